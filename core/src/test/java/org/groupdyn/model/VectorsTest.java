package org.groupdyn.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VectorsTest {
    @Test
    void topMatchesAStableSort() {
        RandomGenerator random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            double[] values = Vectors.of(random.nextInt(40), i -> random.nextInt(8));
            int limit = random.nextInt(45);

            assertThat(Vectors.top(values, limit))
                    .containsExactly(IntStream.range(0, values.length)
                            .boxed()
                            .sorted(Comparator.comparingDouble(i -> -values[i]))
                            .limit(limit)
                            .mapToInt(i -> i)
                            .toArray());
        }
    }
}
