package org.groupdyn.app.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.app.plugin.Compatibility;
import org.groupdyn.data.Axes;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.json.JsonWriter;
import org.groupdyn.model.CalendarTransitions;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Learnt;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Timeline;
import org.groupdyn.spi.Capability;

/** The parameters in a model or a checkpoint. */
final class ParametersJson {
    private static final String LEARNT = "learnt";

    private ParametersJson() {}

    /** The least version of the model format that can hold some parameters. */
    static int version(Parameters parameters) {
        Set<Capability> used = Compatibility.usedBy(parameters);
        return used.contains(Capability.COLUMNS) ? 3 : parameters.learnt().isEmpty() && used.isEmpty() ? 1 : 2;
    }

    /** Version 1 passes over the keys that came later, as it does any that it does not know. */
    static Parameters read(Json root, Axes axes, int version) {
        Function<String, Optional<Json>> later = key -> version > 1 ? root.find(key) : Optional.empty();
        Cycle cycle = later.apply("calendar")
                .map(name -> choice(name, Cycle.values()))
                .orElse(Cycle.NONE);
        if (!cycle.suits(axes.time())) {
            throw root.get("calendar").fault("needs a 'time' with dates, and periods that are shorter than its cycle");
        }
        List<Json> groups = root.get("groups").items();
        List<Chain> chains = new ArrayList<>();
        List<Json> components = new ArrayList<>();
        if (groups.isEmpty()) {
            throw root.get("groups").fault("is empty");
        }
        for (Json group : groups) {
            List<Json> states = group.get("states").items();
            chains.add(new Chain(
                    group.get("initial").distribution(states.size(), "state"),
                    square(group.get("transition"), states.size()),
                    calendar(group, cycle, axes.time(), states.size())));
            components.addAll(states);
        }
        Parameters plain = new Parameters(
                rows(root.get("membership"), axes.sources().size(), "source", groups.size(), "group"),
                chains,
                StatesJson.read(components, "x", axes.x(), (at, shares) -> shares),
                StatesJson.read(components, "y", axes.y(), (at, shares) -> shares));
        return plain.withHabits(later.apply("habits").map(habits -> HabitsJson.read(habits, axes, plain.membership())))
                .withTimeline(later.apply("timeline")
                        .map(name -> choice(name, Timeline.values()))
                        .orElse(Timeline.OWN))
                .withLearnt(later.apply(LEARNT)
                        .map(all -> new Learnt(all.map(one -> learnt(one, plain))))
                        .orElse(Learnt.NONE));
    }

    private static Optional<CalendarTransitions> calendar(Json group, Cycle cycle, TimeGrid grid, int states) {
        return cycle == Cycle.NONE
                ? Optional.empty()
                : Optional.of(new CalendarTransitions(
                        cycle,
                        grid,
                        group.get("calendar_transitions").items(cycle.phases(), cycle.toString()).stream()
                                .map(phase -> square(phase, states))
                                .toList(),
                        square(group.get("calendar_centre"), states)));
    }

    private static <E extends Enum<E>> E choice(Json name, E[] values) {
        return Arrays.stream(values)
                .filter(one -> nameOf(one).equals(name.text()))
                .findFirst()
                .orElseThrow(() -> name.fault("must be one of "
                        + Arrays.stream(values).map(ParametersJson::nameOf).collect(Collectors.joining(", "))));
    }

    private static Matrix square(Json matrix, int states) {
        return rows(matrix, states, "state", states, "state");
    }

    private static Matrix rows(Json matrix, int rows, String eachRow, int columns, String eachColumn) {
        return Matrix.ofRows(matrix.items(rows, eachRow).stream()
                .map(row -> row.distribution(columns, eachColumn))
                .toArray(double[][]::new));
    }

    private static Learnt.Values learnt(Json parameter, Parameters plain) {
        Learnt.Scope scope = choice(parameter.get("scope"), Learnt.Scope.values());
        Json values = parameter.get("values");
        int count = switch (scope) {
            case MODEL -> values.items().size();
            case SOURCE -> plain.membership().rows();
            case GROUP -> plain.order().groups();
            case STATE -> plain.order().components();
        };
        values.items(count, nameOf(scope));
        return new Learnt.Values(scope, values.finiteNumbers());
    }

    private static String nameOf(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    static Map<String, Object> write(Parameters parameters) {
        Order order = parameters.order();
        List<Object> groups = new ArrayList<>();
        for (int j = 0; j < order.groups(); j++) {
            Chain chain = parameters.chains().get(j);
            List<?> states = IntStream.range(order.first(j), order.end(j))
                    .mapToObj(r -> JsonWriter.object(
                            "x", StatesJson.write(parameters.x(), r), "y", StatesJson.write(parameters.y(), r)))
                    .toList();
            Map<String, Object> group = JsonWriter.object(
                    "initial", chain.initial(), "transition", toJson(chain.transition()), "states", states);
            chain.calendar()
                    .ifPresent(calendar -> group.putAll(JsonWriter.object(
                            "calendar_transitions",
                                    calendar.byPhase().stream()
                                            .map(ParametersJson::toJson)
                                            .toList(),
                            "calendar_centre", toJson(calendar.centre()))));
            groups.add(group);
        }
        Map<String, Object> json = JsonWriter.object("membership", toJson(parameters.membership()), "groups", groups);
        if (version(parameters) > 1) {
            json.putAll(JsonWriter.object("timeline", parameters.timeline(), "calendar", parameters.calendar()));
        }
        parameters.habits().ifPresent(habits -> json.put("habits", HabitsJson.write(habits)));
        if (!parameters.learnt().isEmpty()) {
            Map<String, Object> learnt = new LinkedHashMap<>();
            parameters
                    .learnt()
                    .byName()
                    .forEach((name, one) ->
                            learnt.put(name, JsonWriter.object("scope", nameOf(one.scope()), "values", one.numbers())));
            json.put(LEARNT, learnt);
        }
        return json;
    }

    private static List<double[]> toJson(Matrix matrix) {
        return IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toList();
    }
}
