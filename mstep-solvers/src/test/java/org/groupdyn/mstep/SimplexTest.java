package org.groupdyn.mstep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import org.groupdyn.model.Vectors;
import org.junit.jupiter.api.Test;

class SimplexTest {
    /** The projection is the point shifted by a constant and cut at the floor; bisection finds that constant. */
    @Test
    void matchesBisection() {
        RandomGenerator random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            double[] point = Vectors.of(1 + random.nextInt(12), k -> random.nextGaussian());
            double floor = trial % 2 * 0.01;
            DoubleFunction<double[]> shifted =
                    shift -> Vectors.of(point.length, k -> Math.max(floor, point[k] - shift));
            double low = -20;
            for (double step = 20; step > 1e-15; step /= 2) {
                low += Vectors.sum(shifted.apply(low + step)) > 1 ? step : 0;
            }

            assertThat(Simplex.project(point, floor)).containsExactly(shifted.apply(low), within(1e-12));
        }
    }
}
