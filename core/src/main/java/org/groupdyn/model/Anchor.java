package org.groupdyn.model;

/**
 * The prior on one column of the states of a model with habits. With u = state / centre and m the strength of each
 * label, its log density is {@code sum m * log(u / mean of u)}, where the mean is weighted by m. That is a gamma prior
 * on each label's rate with the scale left free, so a rare label stays at its centre and a common one follows the data.
 *
 * @param centre a column for each component
 * @param strength pseudo-events, laid out as the centre
 */
public record Anchor(Matrix centre, Matrix strength) {
    /** The log density of some states, up to a constant. It is 0 at the centre. */
    double logDensity(Matrix states) {
        double sum = 0;
        for (int r = 0; r < states.columns(); r++) {
            double[] weights = strength.column(r);
            double[] ratios = ratios(states, r);
            sum += Vectors.weightedLogSum(weights, ratios) - Vectors.sum(weights) * Math.log(mean(ratios, weights));
        }
        return sum;
    }

    /**
     * States that raise the expected log-likelihood plus this prior. Each probability is multiplied by the t that
     * maximises {@code (observed + m) log t - expected t^2 / 2 - m t u / mean of u}. That is a lower bound which touches
     * at t = 1: it takes the tangents of both logarithms of sums, and bounds tx * ty by (tx^2 + ty^2) / 2, so that both
     * sides can move at once.
     *
     * @param observed the events by label and component
     * @param expected what the present states expect of the same sources in the same states
     */
    public Matrix improve(Matrix states, Matrix observed, Matrix expected) {
        return multiply(states, observed, expected).normalizeColumns();
    }

    /** The same before the states are normalised, so that each t can be read. */
    public Matrix multiply(Matrix states, Matrix observed, Matrix expected) {
        double[] means = Vectors.of(states.columns(), r -> mean(ratios(states, r), strength.column(r)));
        return Matrix.of(states.rows(), states.columns(), (k, r) -> {
            double pull = strength.get(k, r) * states.get(k, r) / centre.get(k, r) / means[r];
            double events = observed.get(k, r) + strength.get(k, r);
            return states.get(k, r) * 2 * events / (pull + Math.sqrt(pull * pull + 4 * expected.get(k, r) * events));
        });
    }

    private double[] ratios(Matrix states, int component) {
        return Vectors.of(states.rows(), k -> states.get(k, component) / centre.get(k, component));
    }

    private static double mean(double[] values, double[] weights) {
        double sum = 0;
        for (int k = 0; k < values.length; k++) {
            sum += weights[k] * values[k];
        }
        return sum / Vectors.sum(weights);
    }
}
