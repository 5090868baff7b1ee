package org.groupdyn.app.store;

import java.util.List;
import org.groupdyn.data.Counts;

/**
 * What a fit or an update leaves for the next update, so that this can tell what is new from its own data alone.
 *
 * @param totals the counts of the latest periods
 * @param open whether more events of their last period are to come
 * @param coarse whether their rarest sources or labels have been summed into one
 * @param searched false if the totals were cut to size after the finders ran, so that they may show other changes
 * @param told the changes that have been told
 */
public record History(Counts totals, boolean open, boolean coarse, boolean searched, List<Shift> told) {
    /** A value of one of the data's columns. */
    public record Label(String column, String value) {}

    /**
     * One series' move to another level. A step and a drift are one shift, and a spell is two.
     *
     * @param source empty for all sources
     * @param labels none for a volume, or for a source that changed sides
     * @param direction 1 for a rise, -1 for a fall, and 0 for what is neither
     * @param start with {@code end}, the periods in which it moved
     * @param leads whether it is the first row of a change in the latest table
     */
    public record Shift(String source, List<Label> labels, int direction, long start, long end, boolean leads) {
        public Shift notLeading() {
            return new Shift(source, labels, direction, start, end, false);
        }

        public boolean hasSeriesOf(Shift other) {
            return source.equals(other.source) && labels.equals(other.labels);
        }

        /** Whether its series has all the events of another's, and more. */
        public boolean holds(Shift other) {
            return (source.isEmpty() || source.equals(other.source))
                    && other.labels.containsAll(labels)
                    && !hasSeriesOf(other);
        }

        /** How many periods lie between two shifts. */
        public long gapTo(Shift other) {
            return Math.max(0, Math.max(start - other.end, other.start - end));
        }
    }
}
