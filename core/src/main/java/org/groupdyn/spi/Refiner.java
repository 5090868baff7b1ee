package org.groupdyn.spi;

/** Looks for a better optimum near one that EM has reached. */
public interface Refiner {
    /**
     * A run with the same state counts that is at least as good as {@code run}.
     *
     * @param keepGroups see {@link Initializer.Starts#settlesGroups}
     */
    Run refine(Fitter fitter, Run run, boolean keepGroups, long seed);
}
