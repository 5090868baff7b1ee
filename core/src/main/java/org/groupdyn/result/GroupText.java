package org.groupdyn.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Timeline;
import org.groupdyn.model.Vectors;

/** One group in words, for a terminal: its sources, its usual labels, and how each state departs from them. */
record GroupText(Result result, Profile profile, int group) {
    private static final int LABELS = 4;
    private static final int CHANGES = 3;
    private static final int SOURCES = 6;
    private static final int VISITS = 3;

    private Model model() {
        return result.model();
    }

    List<String> lines() {
        Order order = model().order();
        int[] led = profile.sourcesLedBy(group);
        int[] shown = led.length > 0
                ? led
                : Vectors.top(model().parameters().membership().column(group), 3);
        List<String> lines = new ArrayList<>();
        lines.add("Group " + (group + 1) + ": " + Words.percent(profile.groupShare(group)) + " of events");
        lines.add((led.length > 0 ? "  Leads in: " : "  Leads nowhere; strongest in: ") + sources(shown));
        forSides((name, side) -> lines.add("  Usual " + name + ": " + usual(side)));
        if (order.states(group) > 1) {
            String source = model().axes().sources().get(shown[0]);
            List<Rows.State> path = result.rows(Table.STATES).stream()
                    .filter(row -> row.group() == group + 1
                            && (isOneTimeline() || row.source().equals(source)))
                    .toList();
            for (int r = order.first(group); r < order.end(group); r++) {
                addState(r, path, isOneTimeline() ? "When" : "When in " + Words.printable(source), lines);
            }
        }
        return lines;
    }

    private boolean isOneTimeline() {
        return model().parameters().timeline() == Timeline.SHARED
                || model().axes().sources().size() == 1;
    }

    private void forSides(BiConsumer<String, Profile.Side> action) {
        action.accept(Words.printable(model().columnName("x")), profile.x());
        if (!model().axes().symmetric()) {
            action.accept(Words.printable(model().columnName("y")), profile.y());
        }
    }

    private String sources(int[] sources) {
        return Words.list(
                Arrays.stream(sources)
                        .mapToObj(i -> Words.printable(model().axes().sources().get(i)) + " "
                                + Words.percent(
                                        model().parameters().membership().get(i, group)))
                        .toList(),
                SOURCES);
    }

    private String usual(Profile.Side side) {
        return labels(side, side.commonest(group, LABELS), k -> Words.number(100 * side.usual(k, group)) + "%");
    }

    private static String labels(Profile.Side side, int[] labels, IntFunction<String> figure) {
        return Arrays.stream(labels)
                .mapToObj(k -> Words.printable(side.labels().get(k)) + " " + figure.apply(k))
                .collect(Collectors.joining(", "));
    }

    private void addState(int r, List<Rows.State> path, String when, List<String> lines) {
        int state = r - model().order().first(group) + 1;
        lines.add("  State " + state + ": "
                + Words.percent(profile.stateShare(r) / (profile.groupShare(group) + Double.MIN_NORMAL))
                + " of the group, " + profile.duration(r));
        visits(path, state).ifPresent(visits -> lines.add("    " + when + ": " + visits));
        forSides((name, side) -> {
            BiConsumer<String, int[]> add = (way, labels) -> {
                if (labels.length > 0) {
                    lines.add("    " + way + " " + name + ": "
                            + labels(side, labels, k -> Words.factor(side.factor(k, r))));
                }
            };
            add.accept("Rising", side.rising(r, CHANGES));
            add.accept("Falling", side.falling(r, CHANGES));
        });
    }

    /** The runs of periods in which a state is the likeliest; if there are many, their span and their usual phases. */
    private Optional<String> visits(List<Rows.State> path, int state) {
        Set<String> times = path.stream()
                .filter(row -> row.state() == state)
                .map(Rows.State::time)
                .collect(Collectors.toSet());
        TimeGrid grid = model().axes().time();
        long[] periods = model().basis().stream()
                .flatMapToLong(basis -> LongStream.rangeClosed(basis.firstPeriod(), basis.lastPeriod()))
                .filter(period -> times.contains(grid.label(period)))
                .toArray();
        BiFunction<Integer, Integer, String> span =
                (from, to) -> grid.label(periods[from]) + (to > from ? " to " + grid.label(periods[to]) : "");
        List<String> runs = new ArrayList<>();
        for (int from = 0, to = 0; to < periods.length; to++) {
            if (to + 1 == periods.length || periods[to + 1] > periods[to] + 1) {
                runs.add(span.apply(from, to));
                from = to + 1;
            }
        }
        return Optional.of(
                        runs.size() <= VISITS
                                ? String.join(", ", runs)
                                : Words.number(runs.size()) + " times from " + span.apply(0, periods.length - 1)
                                        + phases(periods))
                .filter(text -> !text.isEmpty());
    }

    /** The phases that have at least half their even share of some periods, unless that is all of them. */
    private String phases(long[] periods) {
        Cycle cycle = model().parameters().calendar();
        int[] counts = new int[cycle.phases()];
        Arrays.stream(periods)
                .forEach(period -> counts[cycle.phase(model().axes().time(), period)]++);
        List<String> usual = IntStream.range(0, counts.length)
                .filter(phase -> 2.0 * counts[phase] * counts.length >= periods.length)
                .mapToObj(cycle::describe)
                .toList();
        return usual.size() == counts.length ? "" : ", mostly " + String.join(", ", usual);
    }
}
