package org.groupdyn.init.kmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.model.Vectors;
import org.junit.jupiter.api.Test;

class PhamTest {
    @Test
    void followsThePublishedFormula() {
        double alpha2 = 1 - 3.0 / 8;
        double alpha3 = alpha2 + (1 - alpha2) / 6;

        assertThat(Pham.f(new double[] {100, 20, 0, 0}, 2))
                .containsExactly(new double[] {1, 20 / (alpha2 * 100), 0 / (alpha3 * 20), 1}, within(1e-15));
        assertThat(Pham.f(new double[] {100, 20, 10}, 2)[2]).isCloseTo(10 / (alpha3 * 20), within(1e-15));
    }

    @Test
    void aProjectionRevealsClustersThatNoiseHidesInManyDimensions() {
        RandomGenerator random = new SplittableRandom(1);
        List<Point> points = IntStream.range(0, 200)
                .mapToObj(p -> Point.dense(Vectors.of(300, k -> (k == p % 4 ? 8 : 0) + random.nextGaussian())))
                .toList();
        BiFunction<List<Point>, Integer, double[]> f = (own, dimensions) -> Pham.f(
                Vectors.of(6, k -> KMeans.of(own, dimensions, k + 1, 5, random).distortion()), dimensions);

        assertThat(Arrays.stream(f.apply(points, 300)).min().orElseThrow()).isGreaterThan(0.85);
        double[] reduced = f.apply(Projection.of(points, 300, 4, random), 4);
        assertThat(Vectors.argMax(Vectors.of(6, k -> -reduced[k])) + 1).isEqualTo(4);
    }
}
