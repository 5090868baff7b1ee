package org.groupdyn.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Combination;
import org.groupdyn.data.Counts;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Series;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Seeds;

/** Seeded problems with several columns on a side. */
final class ColumnCases {
    private ColumnCases() {}

    /** Planted counts in three or four columns, in which not every combination occurs, and other parameters to start from. */
    static Cases.Case unfitted(long seed, int periods, int events) {
        RandomGenerator random = Seeds.random(seed, 4);
        Axes axes = seed % 2 == 0
                ? Simulation.axes(3, new int[] {3}, new int[] {9, 8})
                : Simulation.axes(3, new int[] {2, 3}, new int[] {7, 9});
        Order order = Order.of(2, 2);
        Counts counts = Simulation.draw(
                        axes, Simulation.plant(axes, order, 0.3, 0.7, random, random), periods, events, false, random)
                .counts();
        return new Cases.Case(counts, Simulation.plant(counts.axes(), order, 5, 0.6, random, random));
    }

    /** The same problem with one column a side, in which every possible combination is a label. */
    static Cases.Case spelledOut(Cases.Case problem) {
        Axes from = problem.counts().axes();
        Axes to = new Axes(from.sources(), every(from.x()), every(from.y()), from.time(), false);
        Parameters parameters = spelledOut(problem.parameters(), from, to);
        return new Cases.Case(
                problem.counts().on(to),
                parameters.withHabits(parameters.habits().map(habits -> {
                    List<Series> bySource = IntStream.range(0, from.sources().size())
                            .mapToObj(i -> new Series(i, List.of(habits.counts().get(i))))
                            .toList();
                    double[] unused = new double[parameters.order().groups()];
                    return new Habits(
                            spelledOut(habits.usual(), from, to),
                            habits.strength(),
                            new Counts(from, bySource).on(to).pooled().slices(),
                            new Habits.Shrinkage(
                                    unused, unused, habits.shrinkage().burst()));
                })));
    }

    private static Parameters spelledOut(Parameters parameters, Axes from, Axes to) {
        return parameters.withStates(
                spelledOut(parameters.x(), from.x(), to.x()), spelledOut(parameters.y(), from.y(), to.y()));
    }

    private static Matrix spelledOut(Matrix states, Labels from, Labels to) {
        return Matrix.of(to.size(), states.columns(), (k, r) -> {
            List<String> values = Combination.split(to.get(k));
            double product = 1;
            for (int c = 0; c < values.size(); c++) {
                product *= Factors.listOf(states)
                        .get(c)
                        .get(from.columns().get(c).values().indexOf(values.get(c)), r);
            }
            return product;
        });
    }

    private static Labels every(Labels labels) {
        List<List<String>> all = List.of(List.of());
        for (LabelColumn column : labels.columns()) {
            List<List<String>> longer = new ArrayList<>();
            for (List<String> start : all) {
                for (String value : column.values().names()) {
                    List<String> values = new ArrayList<>(start);
                    values.add(value);
                    longer.add(values);
                }
            }
            all = longer;
        }
        return Labels.of(all.stream().map(Combination::join).toList());
    }
}
