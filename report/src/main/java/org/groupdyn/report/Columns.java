package org.groupdyn.report;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.groupdyn.data.Labels;
import org.groupdyn.result.Result;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Table;

/** The time axis that all charts share. Where there are too many periods, each column pools {@code pooled} of them. */
record Columns(Labels periods, int pooled) {
    /** From the first period that has a state to the last, in at most {@code most} columns. */
    static Columns of(Result result, int most) {
        List<String> seen = result.rows(Table.STATES).stream()
                .map(Rows.State::time)
                .distinct()
                .toList();
        List<String> all = result.model()
                .basis()
                .map(basis -> LongStream.rangeClosed(basis.firstPeriod(), basis.lastPeriod())
                        .mapToObj(result.model().axes().time()::label)
                        .toList())
                .orElse(seen);
        Set<String> wanted = Set.copyOf(seen);
        int[] used = IntStream.range(0, all.size())
                .filter(t -> wanted.contains(all.get(t)))
                .toArray();
        List<String> periods = used.length == 0 ? List.of() : all.subList(used[0], used[used.length - 1] + 1);
        return new Columns(Labels.of(periods), Math.max(1, (periods.size() + most - 1) / most));
    }

    int size() {
        return (periods.size() + pooled - 1) / pooled;
    }

    /** A period's column, or -1. */
    int of(String time) {
        return Math.floorDiv(periods.indexOf(time), pooled);
    }

    /** The label of each column's first period. */
    List<String> times() {
        return IntStream.range(0, size())
                .mapToObj(column -> periods.get(column * pooled))
                .toList();
    }
}
