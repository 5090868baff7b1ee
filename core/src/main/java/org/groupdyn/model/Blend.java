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
        MODEL,
        SOURCE_PAIRS,
        SOURCE_INDEPENDENT,
        OVERALL_PAIRS,
        OVERALL_INDEPENDENT,
        RECENT_SOURCE_PAIRS,
        RECENT_SOURCE_INDEPENDENT,
        RECENT_OVERALL_PAIRS,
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

        public double[] weightsOf(String source) {
            return bySource.getOrDefault(source, weights);
        }
    }

    /** All weight on one predictor. */
    public static Blend only(Predictor predictor) {
        return new Blend(Mix.only(predictor), Mix.only(predictor));
    }
}
