package org.groupdyn.report;

import static org.groupdyn.json.JsonWriter.object;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.groupdyn.model.Order;
import org.groupdyn.result.Naming;
import org.groupdyn.result.Profile;
import org.groupdyn.result.Result;
import org.groupdyn.result.Table;
import org.jspecify.annotations.Nullable;

/** A group and its states, with their stability if that was measured. */
record GroupData(Result result, Profile profile, Naming naming, int group) {
    Map<String, Object> toJson() {
        return object(
                "name", naming.group(group),
                "share", profile.groupShare(group),
                "verdicts", verdicts(null),
                "states",
                        IntStream.rangeClosed(1, result.model().order().states(group))
                                .mapToObj(this::state)
                                .toList());
    }

    private Map<String, Object> state(int state) {
        Order order = result.model().order();
        int r = order.first(group) + state - 1;
        return object(
                "component",
                r,
                "name",
                naming.state(r),
                "when",
                naming.when(r),
                "share",
                profile.stateShare(r) / (profile.groupShare(group) + Double.MIN_NORMAL),
                "sides",
                profile.columnsByDeparture(r).stream()
                        .map(profile.columns()::indexOf)
                        .toList(),
                "duration",
                naming.duration(r),
                "next",
                result.model().parameters().chains().get(group).transition().row(state - 1),
                "nextIntervals",
                result.rows(Table.TRANSITION_INTERVALS).stream()
                        .filter(row -> row.group() == group + 1 && row.from() == state)
                        .map(row -> List.of(row.low(), row.high()))
                        .toList(),
                "pairs",
                result.rows(Table.STATE_PAIRS).stream()
                        .filter(row -> row.group() == group + 1 && row.state() == state)
                        .map(row -> List.of(row.x(), row.y(), row.events()))
                        .toList(),
                "verdicts",
                verdicts(state));
    }

    /** The one verdict on a state, or with null on the group; none before stability is measured. */
    private List<?> verdicts(@Nullable Integer state) {
        return result.rows(Table.STABILITY).stream()
                .filter(row -> row.group() == group + 1 && Objects.equals(row.state(), state))
                .map(row -> object(
                        "stability",
                        row.stability(),
                        "stable",
                        row.stable(),
                        "confusedWith",
                        Objects.requireNonNullElse(row.confusedWith(), 0)))
                .toList();
    }
}
