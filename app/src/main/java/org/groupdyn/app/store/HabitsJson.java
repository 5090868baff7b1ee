package org.groupdyn.app.store;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Labels;
import org.groupdyn.json.JsonWriter;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;

/** The sources' habits in a model or a checkpoint. */
final class HabitsJson {
    private static final String VALUE_STRENGTHS = "value_strengths";

    private HabitsJson() {}

    static Habits read(Json habits, Axes axes, Matrix membership) {
        List<Json> groups = habits.get("groups").items(membership.columns(), "group");
        double burst = positive(habits.get("burst"));
        return new Habits(
                new Parameters(
                        membership,
                        Collections.nCopies(groups.size(), Chain.sticky(1, 1)),
                        StatesJson.read(groups, "x", axes.x(), HabitsJson::positive),
                        StatesJson.read(groups, "y", axes.y(), HabitsJson::positive)),
                positive(habits.get("strength")),
                habits.get("sources").items(axes.sources().size(), "source").stream()
                        .map(source -> CellsJson.read(source, 0, axes))
                        .toList(),
                new Habits.Shrinkage(
                        strengths(groups, "x_strength", axes.x()),
                        strengths(groups, "y_strength", axes.y()),
                        burst,
                        habits.find(VALUE_STRENGTHS)
                                .filter(any -> axes.isCombined())
                                .map(list -> positive(
                                        list, list.amounts(axes.columns().size(), "column")))
                                .orElse(new double[0])));
    }

    private static double[] strengths(List<Json> groups, String key, Labels labels) {
        return IntStream.range(0, labels.columns().size())
                .boxed()
                .flatMapToDouble(c -> groups.stream()
                        .mapToDouble(group -> positive(
                                StatesJson.byColumn(group.get(key), labels).get(c))))
                .toArray();
    }

    private static double positive(Json number) {
        return positive(number, number.number())[0];
    }

    private static double[] positive(Json at, double... values) {
        if (!Arrays.stream(values).allMatch(value -> value > 0 && Double.isFinite(value))) {
            throw at.fault("must be finite and above 0");
        }
        return values;
    }

    static Map<String, Object> write(Habits habits) {
        Habits.Shrinkage shrinkage = habits.shrinkage();
        int groups = habits.usual().order().groups();
        BiFunction<double[], Integer, Object> ofGroup =
                (strengths, j) -> StatesJson.ofColumns(IntStream.range(0, strengths.length / groups)
                        .mapToObj(c -> strengths[c * groups + j])
                        .toList());
        Map<String, Object> json = JsonWriter.object(
                "strength",
                habits.strength(),
                "burst",
                shrinkage.burst(),
                "groups",
                IntStream.range(0, groups)
                        .mapToObj(j -> JsonWriter.object(
                                "x_strength",
                                ofGroup.apply(shrinkage.x(), j),
                                "y_strength",
                                ofGroup.apply(shrinkage.y(), j),
                                "x",
                                StatesJson.write(habits.usual().x(), j),
                                "y",
                                StatesJson.write(habits.usual().y(), j)))
                        .toList(),
                "sources",
                habits.counts().stream().map(CellsJson::write).toList());
        if (shrinkage.values().length > 0) {
            json.put(VALUE_STRENGTHS, shrinkage.values());
        }
        return json;
    }
}
