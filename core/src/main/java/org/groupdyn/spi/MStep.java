package org.groupdyn.spi;

import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;

/** Improves the parameters, given what an E-step found. */
public interface MStep {
    /** The sums that an M-step needs. */
    interface Statistics extends Accumulator {
        /** Parameters whose expected log-likelihood plus {@link #logPrior} is at least that of the current ones. */
        Parameters maximize();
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
