package org.groupdyn.model;

import java.util.Optional;

/**
 * How much data is behind a fitted model, so that an update can weigh it against new data.
 *
 * @param smoothing the strength of the {@link Prior}
 * @param held whether the prior had a {@linkplain Prior#hold hold}
 * @param sourceEvents the events of each source
 * @param stateEvents the expected events of each component
 * @param statePeriods the expected source-periods of each component
 * @param footprint by which an update knows the events again
 */
public record Basis(
        long firstPeriod,
        long lastPeriod,
        double smoothing,
        boolean held,
        double[] sourceEvents,
        double[] stateEvents,
        double[] statePeriods,
        Optional<Footprint> footprint) {
    /** A basis without a footprint. */
    public Basis(
            long firstPeriod,
            long lastPeriod,
            double smoothing,
            boolean held,
            double[] sourceEvents,
            double[] stateEvents,
            double[] statePeriods) {
        this(firstPeriod, lastPeriod, smoothing, held, sourceEvents, stateEvents, statePeriods, Optional.empty());
    }

    /** This basis with a footprint. */
    public Basis withFootprint(Footprint other) {
        return new Basis(
                firstPeriod, lastPeriod, smoothing, held, sourceEvents, stateEvents, statePeriods, Optional.of(other));
    }

    /** The events of all sources. */
    public double events() {
        return Vectors.sum(sourceEvents);
    }
}
