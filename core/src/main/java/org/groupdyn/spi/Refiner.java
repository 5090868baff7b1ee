package org.groupdyn.spi;

/** Looks for a better optimum near one that EM has reached. */
public interface Refiner extends Capable {
    /** A run with the same state counts that is at least as good. Where the prior has a hold, groups keep their numbers. */
    Run refine(Fitter fitter, Run run, long seed);
}
