package org.groupdyn.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Vectors;

/** One group in words, for a terminal: its sources, its usual labels, and how each state departs from them. */
record GroupText(Model model, Profile profile, Naming naming, int group) {
    private static final int LABELS = 4;
    private static final int CHANGES = 3;
    private static final int COLUMNS = 3;
    private static final int SOURCES = 6;

    List<String> lines() {
        Order order = model.order();
        int[] led = profile.sourcesLedBy(group);
        int[] shown = led.length > 0
                ? led
                : Vectors.top(model.parameters().membership().column(group), 3);
        List<String> lines = new ArrayList<>();
        lines.add("Group " + (group + 1)
                + model.names()
                        .group(group)
                        .map(name -> " (" + Words.printable(name) + ")")
                        .orElse("") + ": " + Words.percent(profile.groupShare(group)) + " of events");
        lines.add((led.length > 0 ? "  Leads in: " : "  Leads nowhere; strongest in: ") + sources(shown));
        shown().forEach(side -> lines.add("  Usual " + Words.printable(side.name()) + ": " + usual(side)));
        if (order.states(group) > 1) {
            for (int r = order.first(group); r < order.end(group); r++) {
                addState(r, lines);
            }
        }
        return lines;
    }

    /** A column with one value has nothing to show, unless it is the first. */
    private List<Profile.Side> shown() {
        return profile.columns().stream()
                .filter(side -> side.labels().size() > 1
                        || side.equals(profile.columns().get(0)))
                .toList();
    }

    private String sources(int[] sources) {
        return Words.list(
                Arrays.stream(sources)
                        .mapToObj(i -> Words.printable(model.axes().sources().get(i)) + " "
                                + Words.percent(model.parameters().membership().get(i, group)))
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

    private void addState(int r, List<String> lines) {
        int state = r - model.order().first(group) + 1;
        lines.add("  State " + state + " (" + Words.printable(naming.state(r)).replace("→", "->") + "): "
                + Words.percent(profile.stateShare(r) / (profile.groupShare(group) + Double.MIN_NORMAL))
                + " of the group, " + naming.duration(r));
        if (!naming.when(r).isEmpty()) {
            lines.add("    When: " + naming.when(r));
        }
        List<Profile.Side> leading =
                profile.columnsByDeparture(r).stream().limit(COLUMNS).toList();
        shown().stream().filter(leading::contains).forEach(side -> {
            BiConsumer<String, int[]> add = (way, labels) -> {
                if (labels.length > 0) {
                    lines.add("    " + way + " " + Words.printable(side.name()) + ": "
                            + labels(side, labels, k -> Words.factor(side.factor(k, r))));
                }
            };
            add.accept("Rising", side.rising(r, CHANGES));
            add.accept("Falling", side.falling(r, CHANGES));
        });
    }
}
