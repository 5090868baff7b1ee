package org.groupdyn.spi;

import java.util.Optional;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;

/** Improves the parameters, given what an E-step found. */
public interface MStep extends Capable {
    /** The sums that an M-step needs. */
    interface Statistics extends Accumulator {
        /** Parameters whose expected log-likelihood plus {@link #logPrior} is at least that of the current ones. */
        Parameters maximize();

        /** These statistics as numbers that add up across machines, if they have such a form. Spark needs it. */
        default Optional<double[]> toSums() {
            return Optional.empty();
        }

        /** Adds what {@link #toSums} gave for other sources at the same parameters. */
        default void addSums(double[] sums) {
            throw new UnsupportedOperationException("these statistics are no sums");
        }
    }

    /** Empty sums for an E-step at {@code current}. */
    Statistics begin(Parameters current, Prior prior);

    /** The penalty that this M-step adds to the log-likelihood to make the objective. */
    default double logPrior(Parameters parameters, Prior prior) {
        return prior.logDensity(parameters);
    }

    /** Moves a start into the region where this M-step works. */
    default Parameters admit(Parameters start) {
        return start;
    }
}
