package org.groupdyn.sampling;

/**
 * How the stability of a model is measured.
 *
 * @param resamples how many refits are made on a random half of the periods; at least 5
 * @param seeds how many refits are made on all the data, with other seeds
 * @param block how many successive periods stay together; 0 chooses that from the data
 * @param level the share of the intervals that should hold the truth, from 0.5 to 0.99
 */
public record Resampling(int resamples, int seeds, int block, double level) {
    /** 20 resamples, 3 other seeds and 90% intervals. */
    public static final Resampling DEFAULT = new Resampling(20, 3, 0, 0.9);
}
