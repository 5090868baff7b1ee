package org.groupdyn.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;

/** What a result's groups and states are called: by the user's names, or else by what sets them apart. They count from 0. */
public final class Naming {
    /** A column names a state alone if it departs this many times as far as the next. */
    private static final double DOMINANT = 3;
    /** A pair names a state only if it has this share of the state's events. */
    private static final double LEAST_PAIR = 0.005;

    private final Result result;
    private final Model model;
    private final Profile profile;
    private final Occurrences occurrences;
    private final List<String> descriptions = new ArrayList<>();

    /** Works out the names. */
    public Naming(Result result) {
        this.result = result;
        this.model = result.model();
        this.profile = new Profile(model);
        this.occurrences = new Occurrences(result);
        Order order = model.order();
        for (int r = 0; r < order.components(); r++) {
            String brief = describe(r, true);
            boolean taken =
                    descriptions.subList(order.first(order.groupOf(r)), r).contains(brief);
            descriptions.add(taken ? describe(r, false) : brief);
        }
    }

    /** A group's given name, or else its description. */
    public String group(int group) {
        return model.names().group(group).orElseGet(() -> describeGroup(group));
    }

    /** A component's given name, or else its description. */
    public String state(int component) {
        return model.names().state(component).orElse(describeState(component));
    }

    /** The sources that a group leads in, if their labels are words; else the labels that set it apart. */
    public String describeGroup(int group) {
        List<String> led = Arrays.stream(profile.sourcesLedBy(group))
                .mapToObj(model.axes().sources()::get)
                .toList();
        if (model.order().groups() == 1) {
            return "all events";
        } else if (led.isEmpty() || led.size() == model.axes().sources().size() || !Words.hasLetters(led.get(0))) {
            String role = model.axes().x().size() > 1 || model.axes().symmetric() ? "x" : "y";
            Profile.Side column = profile.columns().stream()
                    .filter(side -> model.axes().isCombined() || side.role().equals(role))
                    .max(Comparator.comparingDouble(side -> side.departureOfGroup(group) * side.legibility()))
                    .orElseThrow();
            return labels(column, column.distinctiveOfGroup(group, 2));
        }
        return Words.list(led, 2);
    }

    /** The labels that a component raises. Two labels stand as a pair only if that pair occurs in it. */
    public String describeState(int component) {
        return descriptions.get(component);
    }

    /** When a component is the likeliest, in words; empty for a group's only state. */
    public String when(int component) {
        return occurrences.when(component);
    }

    /** How long a spell in a component lasts, in words: as it did if there is only one, and else as the chain expects. */
    public String duration(int component) {
        return occurrences.onlySpell(component).orElseGet(() -> profile.duration(component));
    }

    /** The phases of the calendar to which a component keeps; none if it keeps to no calendar. */
    public BitSet phases(int component) {
        return occurrences.phases(component);
    }

    /** Unless {@code brief}, with more labels, because a state before it would have the same name. */
    private String describe(int component, boolean brief) {
        String more = departs(component) ? "more " : "";
        BitSet phases = phases(component);
        String calendar = phases.isEmpty()
                ? ""
                : Words.phases(model.parameters().calendar(), phases)
                                .replaceFirst("^(on|in) ", "")
                                .replaceFirst("^Saturdays and Sundays", "weekends")
                        + " with ";
        List<Profile.Side> columns = profile.columnsByDeparture(component);
        Profile.Side lead = columns.get(0);
        Profile.Side next = columns.get(Math.min(1, columns.size() - 1));
        boolean even = lead.departure(component) * lead.legibility()
                <= DOMINANT * next.departure(component) * next.legibility();
        // A combination of all of several columns is too rare to name a state, so the first two stand side by side.
        boolean combined = model.axes().isCombined();
        Optional<String> pair =
                brief && even && !combined && model.axes().y().size() > 1 ? pair(component) : Optional.empty();
        boolean both = (!brief || (even && combined))
                && !next.equals(lead)
                && next.labels().size() > 1;
        int named = brief ? (both ? 1 : 2) : (both ? 2 : 4);
        return calendar
                + more
                + pair.orElseGet(() -> labels(lead, raised(lead, component, named)))
                + (both ? "; " + labels(next, raised(next, component, 1)) : "");
    }

    /** Whether a component is a departure from its group's usual shares. */
    private boolean departs(int component) {
        return model.parameters().habits().isPresent()
                && model.order().states(model.order().groupOf(component)) > 1;
    }

    private int[] raised(Profile.Side side, int component, int limit) {
        int[] rising = departs(component) ? side.rising(component, limit) : new int[0];
        return rising.length > 0 ? rising : side.distinctive(component, limit);
    }

    private Optional<String> pair(int component) {
        int group = model.order().groupOf(component);
        return result.rows(Table.STATE_PAIRS).stream()
                .filter(row -> row.group() == group + 1
                        && row.state() == component - model.order().first(group) + 1)
                .filter(row -> row.share() >= LEAST_PAIR && Words.hasLetters(row.x()) && Words.hasLetters(row.y()))
                .findFirst()
                .map(row -> row.x() + (model.axes().symmetric() ? " & " : " → ") + row.y());
    }

    /** Bare numbers get their column's name, and so do the values of one of several columns. */
    private String labels(Profile.Side side, int[] picked) {
        String labels = IntStream.of(picked).mapToObj(side.labels()::get).collect(Collectors.joining(", "));
        boolean plain =
                Words.hasLetters(labels) && (!model.axes().isCombined() || labels.startsWith(side.name() + " "));
        return (plain ? "" : side.name() + " ") + labels;
    }
}
