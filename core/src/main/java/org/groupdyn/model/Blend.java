package org.groupdyn.model;

import java.util.Map;

/**
 * How predictions mix the model with past frequencies.
 *
 * @param within for periods up to the data's last
 * @param ahead for later periods
 */
public record Blend(Mix within, Mix ahead) {
    /** The distributions that are mixed. Recent ones weigh a period by its distance from the one predicted. */
    public enum Predictor {
        /** The fitted model. */
        MODEL,
        /** The pair's share of the source's events. */
        SOURCE_PAIRS,
        /** The product of the two labels' shares in the source. */
        SOURCE_INDEPENDENT,
        /** The pair's share of all events. */
        OVERALL_PAIRS,
        /** The product of the two labels' shares of all events. */
        OVERALL_INDEPENDENT,
        /** {@link #SOURCE_PAIRS}, weighted by recency. */
        RECENT_SOURCE_PAIRS,
        /** {@link #SOURCE_INDEPENDENT}, weighted by recency. */
        RECENT_SOURCE_INDEPENDENT,
        /** {@link #OVERALL_PAIRS}, weighted by recency. */
        RECENT_OVERALL_PAIRS,
        /** {@link #OVERALL_INDEPENDENT}, weighted by recency. */
        RECENT_OVERALL_INDEPENDENT
    }

    /**
     * Weights on the {@link Predictor}s, in their order.
     *
     * @param halfLife the distance in periods at which a period counts half
     * @param weights for sources that have none of their own
     */
    public record Mix(double halfLife, double[] weights, Map<String, double[]> bySource) {
        /** All weight on one predictor. */
        public static Mix only(Predictor predictor) {
            Predictor[] all = Predictor.values();
            return new Mix(1, Vectors.of(all.length, e -> all[e] == predictor ? 1 : 0), Map.of());
        }

        /** Whether only the model has weight. */
        public boolean isBare() {
            return weights[0] == 1 && bySource.isEmpty();
        }

        /** A source's own weights, or else the shared ones. */
        public double[] weightsOf(String source) {
            return bySource.getOrDefault(source, weights);
        }
    }

    /** All weight on one predictor. */
    public static Blend only(Predictor predictor) {
        return new Blend(Mix.only(predictor), Mix.only(predictor));
    }
}
