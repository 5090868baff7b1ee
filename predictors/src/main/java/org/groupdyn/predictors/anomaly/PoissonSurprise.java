package org.groupdyn.predictors.anomaly;

import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/** Moments of a Poisson count's surprise, -log P(count), as functions of its mean. Interpolated from a table. */
final class PoissonSurprise {
    private static final double LEAST_LOG_MEAN = -12;
    private static final double MOST_LOG_MEAN = 6;
    private static final double STEP = 0.05;
    /** By log mean: the surprise's mean, its variance, and its covariance with the count; each divided by the mean. */
    private static final double[][] TABLE = IntStream.rangeClosed(
                    0, (int) Math.round((MOST_LOG_MEAN - LEAST_LOG_MEAN) / STEP) + 1)
            .mapToObj(row -> bySummation(Math.exp(LEAST_LOG_MEAN + row * STEP)))
            .toArray(double[][]::new);

    private PoissonSurprise() {}

    private static double[] bySummation(double mean) {
        double entropy = 0;
        double square = 0;
        double withCount = 0;
        double surprise = mean;
        for (int count = 0; count < mean + 10 * Math.sqrt(mean) + 12; surprise += Math.log(++count / mean)) {
            double term = Math.exp(-surprise) * surprise;
            entropy += term;
            square += term * surprise;
            withCount += term * (count - mean);
        }
        return new double[] {entropy / mean, (square - entropy * entropy) / mean, withCount / mean};
    }

    /** Writes the three moments of {@link #TABLE} for a mean. */
    static void perEvent(double mean, double[] moments) {
        double log = Math.log(mean);
        if (log <= LEAST_LOG_MEAN) {
            moments[0] = 1 - log;
            moments[1] = log * log;
            moments[2] = -log;
        } else if (log >= MOST_LOG_MEAN) {
            moments[0] = (Math.log(2 * Math.PI) + 1 + log) / 2 / mean;
            moments[1] = 0.5 / mean;
            moments[2] = 0.5 / mean;
        } else {
            double place = (log - LEAST_LOG_MEAN) / STEP;
            int row = (int) place;
            for (int m = 0; m < moments.length; m++) {
                moments[m] = TABLE[row][m] + (place - row) * (TABLE[row + 1][m] - TABLE[row][m]);
            }
        }
    }

    static double logFactorial(double count) {
        return count == 1 ? 0 : Gamma.logGamma(count + 1);
    }
}
