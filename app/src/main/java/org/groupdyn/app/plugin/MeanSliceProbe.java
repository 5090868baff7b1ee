package org.groupdyn.app.plugin;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.random.RandomGenerator;
import org.groupdyn.data.Slice;
import org.groupdyn.model.JointWeights;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Evidence;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Seeds;

/**
 * Tests numerically whether a likelihood can be fitted from mean slices, as one that was built before capabilities
 * existed cannot say so. The expected log density of a mean slice must be the mean of the single slices', up to a
 * constant that does not depend on the parameters.
 */
final class MeanSliceProbe {
    private static final int[] X = {0, 0, 1, 1, 2, 2};
    private static final int[] Y = {0, 1, 0, 1, 0, 1};

    /** Two slices of different sizes whose mean has whole counts. */
    private static final double[] FIRST = {41, 3, 12, 1, 7, 26};

    private static final double[] SECOND = {1, 33, 2, 19, 5, 4};
    private static final int TRIALS = 4;
    private static final double TOLERANCE = 1e-9;

    private MeanSliceProbe() {}

    /** A likelihood with a learner fails, since the learner would see only mean slices too. */
    static boolean passes(Likelihood likelihood) {
        if (likelihood.learner().isPresent()) {
            return false;
        }
        JointWeights sure = new JointWeights(new int[] {0}, new double[] {1});
        Evidence first = new Evidence(0, Slice.of(0, X, Y, FIRST), sure);
        Evidence second = new Evidence(0, Slice.of(1, X, Y, SECOND), sure);
        Evidence mean =
                new Evidence(0, Slice.of(0, X, Y, mean(FIRST, SECOND)), mean(first.squares(), second.squares()), sure);
        DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
        double scale = 1;
        for (int trial = 0; trial < TRIALS; trial++) {
            RandomGenerator random = Seeds.random(0, trial);
            Parameters at = Simulation.plant(Simulation.axes(1, 3, 2), Order.of(1), 3, 1, random, random);
            double ofSingles = (expected(likelihood, at, first) + expected(likelihood, at, second)) / 2;
            gaps.accept(expected(likelihood, at, mean) - ofSingles);
            scale = Math.max(scale, Math.abs(ofSingles));
        }
        return Double.isFinite(scale) && gaps.getMax() - gaps.getMin() <= TOLERANCE * scale;
    }

    private static double[] mean(double[] one, double[] other) {
        return Vectors.of(one.length, c -> (one[c] + other[c]) / 2);
    }

    private static double expected(Likelihood likelihood, Parameters at, Evidence evidence) {
        return likelihood
                .gradient()
                .map(own -> own.expected(at, 0, List.of(evidence)))
                .orElseGet(() -> {
                    double[] density = new double[1];
                    likelihood.bind(at).apply(0).logDensities(evidence.cells(), density);
                    return density[0];
                });
    }
}
