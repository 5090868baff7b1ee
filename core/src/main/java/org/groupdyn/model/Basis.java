package org.groupdyn.model;

/**
 * How much data is behind a fitted model, so that an update can weigh it against new data.
 *
 * @param smoothing the strength of the {@link Prior}
 * @param held whether the prior had a {@linkplain Prior#hold hold}
 * @param sourceEvents the events of each source
 * @param stateEvents the expected events of each component
 * @param statePeriods the expected source-periods of each component
 */
public record Basis(
        long firstPeriod,
        long lastPeriod,
        double smoothing,
        boolean held,
        double[] sourceEvents,
        double[] stateEvents,
        double[] statePeriods) {
    /** The events of all sources. */
    public double events() {
        return Vectors.sum(sourceEvents);
    }
}
