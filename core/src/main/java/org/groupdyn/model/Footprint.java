package org.groupdyn.model;

import java.io.Serializable;
import java.util.List;

/**
 * What a model keeps of its events, so that an update can tell a repeat of them from new ones.
 *
 * @param lastPeriodEvents the events of the model's last period
 * @param threshold the sample holds every cell whose key times its age is at most this; the last period has age 1
 * @param sample cells drawn by their keys alone, so that the same ones are drawn from a repeat
 */
public record Footprint(End end, double lastPeriodEvents, double threshold, List<Cell> sample) implements Serializable {
    /**
     * Where some rows end.
     *
     * @param time the latest time in them: the number itself, or seconds since 1970 on the periods' clock; 0 without time
     * @param amount the sum of the counts of the rows with that time
     */
    public record End(double time, double amount) implements Serializable {
        /** The end of no rows. */
        public static final End NONE = new End(-Double.MAX_VALUE, 0);

        /** The end of these rows and others together. */
        public End plus(End other) {
            return time == other.time ? new End(time, amount + other.amount) : time > other.time ? this : other;
        }
    }

    /** The events of one pair in a source's period. {@code key} is a hash of all four, of 40 bits. */
    public record Cell(long key, int source, long period, double count) implements Serializable {}
}
