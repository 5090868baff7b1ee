package org.groupdyn.spi;

import org.groupdyn.data.Counts;
import org.groupdyn.model.Parameters;

/** Runs an E-step over all sources. */
public interface Engine extends Capable {
    /**
     * Runs {@code inference} on each series that is not empty. The result must not depend on the number of threads.
     *
     * @return the sum of the log-likelihoods
     */
    double expect(Counts counts, Parameters parameters, EStep.Inference inference, Accumulator into);
}
