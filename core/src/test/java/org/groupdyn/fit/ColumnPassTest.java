package org.groupdyn.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Workers;
import org.junit.jupiter.api.Test;

class ColumnPassTest {
    @Test
    void sharesTheCountsAsTheProductOfTheFactorsWould() {
        SplittableRandom random = new SplittableRandom(1);
        Axes axes = Simulation.axes(2, new int[] {5}, new int[] {9, 8, 7});
        Simulation drawn = Simulation.draw(
                axes, Simulation.plant(axes, Order.of(2, 1), 2, 0.5, random, random), 3, 600, false, random);
        Counts counts = drawn.counts();
        Decomposition at = drawn.decomposition(counts);
        double[][] byLabel = new double[counts.axes().y().size()][at.rank()];
        double[][] bySlice = new double[counts.slices().size()][at.rank()];
        double logLikelihood = 0;
        for (int s = 0; s < bySlice.length; s++) {
            Slice slice = counts.slices().get(s);
            logLikelihood += at.logLikelihood(s, slice);
            for (int c = 0; c < slice.cells(); c++) {
                for (int r = 0; r < at.rank(); r++) {
                    double part = slice.counts()[c]
                            * at.weights().get(s, r)
                            * at.x().get(slice.x()[c], r)
                            * at.y().get(slice.y()[c], r)
                            / at.probability(s, slice.x()[c], slice.y()[c]);
                    byLabel[slice.y()[c]][r] += part;
                    bySlice[s][r] += part;
                }
            }
        }

        FreeFit.Pass pass = ColumnPass.of(counts, at, new Workers(1));

        assertThat(pass.logLikelihood()).isCloseTo(logLikelihood, within(1e-7));
        assertThat(pass.weights().values())
                .containsExactly(Matrix.ofRows(bySlice).values(), within(1e-9));
        Factors expected = Factors.of(counts.axes().y(), Matrix.ofRows(byLabel));
        for (int c = 0; c < 3; c++) {
            assertThat(Factors.listOf(pass.y()).get(c).values())
                    .containsExactly(expected.get(c).values(), within(1e-9));
        }
    }
}
