package org.groupdyn.spi;

import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;

/** Reads states off a model. Results have a row for each period of a series' span, empty periods included. */
public interface Decoder {
    /**
     * The states given the whole series.
     *
     * @param probabilities by period and component
     * @param switches by period and group: the probability that the state differs from the period before
     */
    record Smoothed(double[][] probabilities, double[][] switches) {}

    /** Follows one source a period at a time, in constant memory. Not thread-safe. */
    interface Tracker {
        /** Takes the next period, which has size 0 if it is empty; returns its log density given those before. */
        double step(Slice slice);

        /** On a shared timeline, takes another source's slice of the period that the next {@link #step} ends. */
        default void observe(int source, Slice slice) {
            throw new UnsupportedOperationException("this tracker follows one source alone");
        }

        /** Each component's probability in the latest period, given the periods so far. */
        double[] probabilities();
    }

    /** The states of a series that is not empty. */
    Smoothed smooth(Series series);

    /** The likeliest path, as a component for each period and group. */
    int[][] viterbi(Series series);

    /** A filter at a source's first period. */
    Tracker track(int source);
}
