package org.groupdyn.data;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * One source's slices, in rising order of period. Its chains run from the first slice to the last; a period between
 * them without a slice is elapsed time with no observation.
 */
public record Series(int source, List<Slice> slices) {
    /** Checks the order of the slices. */
    public Series {
        slices = List.copyOf(slices);
        for (int s = 1; s < slices.size(); s++) {
            if (slices.get(s - 1).period() >= slices.get(s).period()) {
                throw new IllegalArgumentException(
                        "slices are out of order at period " + slices.get(s).period());
            }
        }
    }

    /** A series without events, of source 0, that runs from one period to another. */
    public static Series spanning(long firstPeriod, long lastPeriod) {
        return new Series(
                0,
                LongStream.of(firstPeriod, lastPeriod)
                        .distinct()
                        .mapToObj(period -> Slice.empty(period, 0))
                        .toList());
    }

    /** Whether there are no slices. */
    public boolean isEmpty() {
        return slices.isEmpty();
    }

    /** The period of the first slice, which must exist. */
    public long firstPeriod() {
        return slices.get(0).period();
    }

    /** The period of the last slice, which must exist. */
    public long lastPeriod() {
        return slices.get(slices.size() - 1).period();
    }

    /** The number of periods from the first to the last, empty ones included. */
    public int span() {
        return isEmpty() ? 0 : Math.toIntExact(lastPeriod() - firstPeriod() + 1);
    }

    /** How many periods after the first a slice lies. */
    public int stepOf(Slice slice) {
        return (int) (slice.period() - firstPeriod());
    }

    /** The number of cells in all slices. */
    public long cells() {
        long cells = 0;
        for (Slice slice : slices) {
            cells += slice.cells();
        }
        return cells;
    }

    /** The sum of all counts. */
    public double events() {
        double events = 0;
        for (Slice slice : slices) {
            events += slice.events();
        }
        return events;
    }

    /** A slice for every period of the span; an empty period has size 0. */
    public List<Slice> everyPeriod() {
        List<Slice> all = new ArrayList<>();
        for (Slice slice : slices) {
            while (all.size() < stepOf(slice)) {
                all.add(Slice.empty(firstPeriod() + all.size(), 0));
            }
            all.add(slice);
        }
        return all;
    }
}
