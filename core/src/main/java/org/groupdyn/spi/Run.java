package org.groupdyn.spi;

import java.util.List;
import org.groupdyn.model.Parameters;

/** A point on EM's way from one start. Immutable. */
public interface Run {
    /**
     * The state after an iteration; iteration 0 is the start.
     *
     * @param objective the log-likelihood plus the log prior
     * @param mse the paper's mean squared error: the mean over slices of |counts / size - p|^2
     */
    record Step(int iteration, double objective, double logLikelihood, double mse, double seconds) {}

    /** The parameters of the last step. */
    Parameters parameters();

    /** Every step so far, from the start on. */
    List<Step> trace();

    /** Whether the objective has stopped rising, within the run's tolerance. */
    boolean converged();

    /** Goes on for at most {@code iterations} more; stops early on convergence or at the run's own limit. */
    Run advance(int iterations);

    /** Goes on to convergence or the limit. */
    default Run finish() {
        return advance(Integer.MAX_VALUE);
    }

    /** The latest step. */
    default Step last() {
        return trace().get(trace().size() - 1);
    }

    /** The latest log-likelihood plus log prior. */
    default double objective() {
        return last().objective();
    }
}
