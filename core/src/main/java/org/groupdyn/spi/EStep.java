package org.groupdyn.spi;

import java.util.Optional;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Timeline;

/** Infers the hidden states, and reports what they imply for the parameters. */
public interface EStep extends Capable {
    /** An E-step that is ready for some parameters. Thread-safe. */
    @FunctionalInterface
    interface Inference {
        /**
         * Reports one source's evidence, chain counts and state estimates.
         *
         * @param series not empty
         * @return the source's log-likelihood
         * @throws ImpossibleDataException if the parameters give the series probability 0
         */
        double expect(Series series, Accumulator into);
    }

    /** Does the work that all sources share. */
    Inference bind(Parameters parameters);

    /** About how much working memory one source needs. A run that would not fit is refused before it starts. */
    default double bytes(Series series, Order order) {
        return 0;
    }

    /** About how many terms one cell costs. Searches bound their work with it. */
    default double termsPerCell(Order order) {
        return order.jointStates();
    }

    /** Whether the log-likelihood and the statistics are exact for an order. */
    default boolean isExact(Order order) {
        return true;
    }

    /** Reads the states off a model. Commands use the {@code auto} E-step in place of one that has no decoder. */
    default Optional<Decoder> decoder(Parameters parameters) {
        return Optional.empty();
    }

    /** Reads the states of some counts off a model. With a shared timeline, each source's states rest on all the counts. */
    default Optional<Decoder> decoder(Parameters parameters, Counts counts) {
        return parameters.timeline() == Timeline.OWN
                ? decoder(parameters)
                : Optional.of(inferShared(parameters, counts));
    }

    /** Inference for a shared timeline. An E-step that declares {@link Capability#SHARED_TIMELINE} must override it. */
    default SharedTimeline shared(Parameters parameters, long firstPeriod, long lastPeriod) {
        throw new UnsupportedOperationException("this E-step has no shared timeline");
    }

    /** The shared states of counts that are all on this machine. */
    default SharedTimeline.Inferred inferShared(Parameters parameters, Counts counts) {
        SharedTimeline timeline = shared(parameters, counts.firstPeriod(), counts.lastPeriod());
        return timeline.infer(timeline.logDensities(counts));
    }
}
