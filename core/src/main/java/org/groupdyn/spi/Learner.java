package org.groupdyn.spi;

import org.groupdyn.model.Learnt;
import org.groupdyn.model.Parameters;

/**
 * Learns a likelihood's own parameters in the M-step. The framework keeps them in {@link Parameters#learnt}, stores
 * them with the model, and adds the sums up over threads and machines.
 */
public interface Learner {
    /** The first values, for parameters that have none. */
    Learnt start(Parameters parameters);

    /** How many sums {@link #add} needs. */
    int sums(Parameters current);

    /** Adds what some evidence says of the learnt parameters to the sums. */
    void add(Parameters current, Evidence evidence, double[] sums);

    /**
     * Better values, given the sums over all evidence. The M-step improves the other parameters at the same time, so
     * the objective is sure to rise only if both steps climb one bound in which the two are separate.
     */
    Learnt maximize(Parameters current, double[] sums);
}
