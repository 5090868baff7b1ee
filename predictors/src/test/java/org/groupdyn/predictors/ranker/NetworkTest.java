package org.groupdyn.predictors.ranker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.groupdyn.model.Vectors;
import org.junit.jupiter.api.Test;

class NetworkTest {
    private static final double STEP = 1e-3;

    /** A question with two features, and candidates with six, one and three. */
    private final Features features =
            new Features(new int[] {0, 2, 8, 9, 12}, new byte[] {0, 1, 2, 3, 4, 5, 6, 7, 3, 2, 4, 7}, new float[] {
                1, 0.3f, 0.5f, -1, 2, 0.7f, 0.1f, 1.2f, 0.9f, -0.4f, 1, 0.6f
            });

    private final double[] offsets = {0.2, -1, 0.5};
    private final double[] targets = {2, 0, 1};

    private double loss(double[] weights, int at, double change) {
        double[] moved = weights.clone();
        moved[at] += change;
        return -Vectors.weightedLogSum(targets, Network.of(moved).probabilities(features, offsets));
    }

    @Test
    void theGradientIsThatOfFiniteDifferences() {
        Random random = new Random(1);
        double[] weights = Vectors.of(Network.zero().numbers().length, at -> 0.3 * random.nextGaussian());
        Network gradient = Network.zero();

        Network.of(weights).addGradient(features, offsets, targets, gradient);

        // A step may cross a unit's kink on one side, so the slope lies between those of the two sides.
        double[] slopes = gradient.numbers();
        double here = loss(weights, 0, 0);
        for (int at = 0; at < weights.length; at++) {
            double left = (here - loss(weights, at, -STEP)) / STEP;
            double right = (loss(weights, at, STEP) - here) / STEP;
            assertThat(slopes[at]).isBetween(Math.min(left, right) - 2e-3, Math.max(left, right) + 2e-3);
        }
    }
}
