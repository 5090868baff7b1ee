package org.groupdyn.findings.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.groupdyn.data.Slice;
import org.groupdyn.result.ReportRows;

/** What rose and what fell at the switches of the busiest sources. */
record SwitchShifts(Timelines timelines, List<LabelShifts> sides) {
    private static final int MOST_SWITCHES = 600;
    /** For each column and direction. */
    private static final int MOST_LABELS = 4;

    List<ReportRows.Shift> rows() {
        long limit = MOST_SWITCHES / Math.max(1, timelines.moving().count());
        return timelines
                .moving()
                .boxed()
                .flatMap(j -> timelines.paths(j).stream()
                        .flatMap(path -> StateSwitch.ofSwitches(path).stream())
                        .limit(limit))
                .flatMap(this::rows)
                .toList();
    }

    private Stream<ReportRows.Shift> rows(StateSwitch change) {
        List<Slice> before = timelines.slices(change.sources(), change.start(), change.at());
        List<Slice> after = timelines.slices(change.sources(), change.at(), change.end());
        double eventsBefore = before.stream().mapToDouble(Slice::events).sum();
        double eventsAfter = after.stream().mapToDouble(Slice::events).sum();
        List<ReportRows.Shift> rows = new ArrayList<>();
        for (LabelShifts side : sides) {
            List<LabelShifts.Shift> shifts = side.between(before, after, side.causedBy(change));
            Stream.of(true, false)
                    .flatMap(rose -> shifts.stream()
                            .filter(shift -> shift.rose() == rose)
                            .limit(MOST_LABELS))
                    .forEach(shift -> rows.add(new ReportRows.Shift(
                            timelines.isShared()
                                    ? null
                                    : timelines.model().axes().sources().get(change.sources()[0]),
                            timelines.time(change.at()),
                            change.group() + 1,
                            change.from() + 1,
                            change.to() + 1,
                            timelines.time(change.start()),
                            timelines.time(change.end() - 1),
                            change.sources().length,
                            eventsBefore,
                            eventsAfter,
                            side.side().role(),
                            side.side().labels().get(shift.label()),
                            shift.before(),
                            shift.after(),
                            timelines.model().axes().isCombined() ? side.side().name() : null)));
        }
        return rows.stream();
    }
}
