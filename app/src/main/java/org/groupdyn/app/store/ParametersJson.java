package org.groupdyn.app.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Learnt;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;

/** The parameters in a model or a checkpoint. */
final class ParametersJson {
    private static final String LEARNT = "learnt";

    private ParametersJson() {}

    /** The least version of the model format that can hold some parameters. */
    static int version(Parameters parameters) {
        return parameters.learnt().isEmpty() ? 1 : 2;
    }

    static Parameters read(Json root, Axes axes) {
        List<Json> groups = root.get("groups").items();
        List<Chain> chains = new ArrayList<>();
        List<double[]> x = new ArrayList<>();
        List<double[]> y = new ArrayList<>();
        if (groups.isEmpty()) {
            throw root.get("groups").fault("is empty");
        }
        for (Json group : groups) {
            List<Json> states = group.get("states").items();
            chains.add(new Chain(
                    group.get("initial").distribution(states.size(), "state"),
                    rows(group.get("transition"), states.size(), "state", states.size(), "state")));
            for (Json state : states) {
                x.add(state.get("x").distribution(axes.x().size(), "x label"));
                y.add(state.get("y").distribution(axes.y().size(), "y label"));
            }
        }
        Parameters plain = new Parameters(
                rows(root.get("membership"), axes.sources().size(), "source", groups.size(), "group"),
                chains,
                Matrix.ofColumns(x.toArray(double[][]::new)),
                Matrix.ofColumns(y.toArray(double[][]::new)));
        return plain.withLearnt(root.find(LEARNT)
                .map(all -> new Learnt(all.map(one -> learnt(one, plain))))
                .orElse(Learnt.NONE));
    }

    private static Matrix rows(Json matrix, int rows, String eachRow, int columns, String eachColumn) {
        return Matrix.ofRows(matrix.items(rows, eachRow).stream()
                .map(row -> row.distribution(columns, eachColumn))
                .toArray(double[][]::new));
    }

    private static Learnt.Values learnt(Json parameter, Parameters plain) {
        Json name = parameter.get("scope");
        Learnt.Scope scope = Arrays.stream(Learnt.Scope.values())
                .filter(one -> nameOf(one).equals(name.text()))
                .findFirst()
                .orElseThrow(() -> name.fault("must be model, source, group or state"));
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

    private static String nameOf(Learnt.Scope scope) {
        return scope.name().toLowerCase(Locale.ROOT);
    }

    static Map<String, Object> write(Parameters parameters) {
        Order order = parameters.order();
        List<Object> groups = new ArrayList<>();
        for (int j = 0; j < order.groups(); j++) {
            Chain chain = parameters.chains().get(j);
            List<?> states = IntStream.range(order.first(j), order.end(j))
                    .mapToObj(r -> JsonWriter.object(
                            "x", parameters.x().column(r), "y", parameters.y().column(r)))
                    .toList();
            groups.add(JsonWriter.object(
                    "initial", chain.initial(), "transition", toJson(chain.transition()), "states", states));
        }
        Map<String, Object> json = JsonWriter.object("membership", toJson(parameters.membership()), "groups", groups);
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
