package org.groupdyn.spi;

import java.util.Optional;
import org.groupdyn.data.Series;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;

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
}
