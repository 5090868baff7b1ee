package org.groupdyn.spi;

import org.groupdyn.data.Series;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;

/** Collects what an E-step finds. One thread uses it at a time; parallel work forks it and merges the forks. */
public interface Accumulator extends Workers.Mergeable<Accumulator> {
    /** Takes cells that a source showed, with the weights of the joint states that showed them. */
    void evidence(Evidence evidence);

    /**
     * Takes one source's counts for one group's chain.
     *
     * @param first the probability of each state in the source's first period
     * @param jumps the expected number of jumps, from row to column
     */
    void chain(int group, double[] first, Matrix jumps);

    /** Takes the part of a group's jumps that led into periods of one phase, if the chains follow a calendar. */
    default void jumpsInto(int group, int phase, Matrix jumps) {}

    /** Takes the E-step's estimate of each component's probability in slice {@code slice} of a series. */
    default void estimate(Series series, int slice, double[] probabilities) {}

    /** Work, counted in cells, so small that a fork for it would not pay. */
    static double grain(Parameters parameters) {
        int rows = parameters.x().rows()
                + parameters.y().rows()
                + parameters.membership().rows();
        return Math.max(16_000, 8.0 * rows);
    }
}
