package org.groupdyn.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Combination;
import org.groupdyn.data.Counts;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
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
                parameters.withHabits(parameters.habits().map(habits -> spelledOut(habits, from, to))));
    }

    /** Only the ratios of a source's multipliers matter, so any can be written as 1 + n / b with made-up counts n. */
    private static Habits spelledOut(Habits habits, Axes from, Axes to) {
        Parameters usual = spelledOut(habits.usual(), from, to);
        int width = to.y().size();
        int[] x = IntStream.range(0, to.x().size() * width)
                .map(cell -> cell / width)
                .toArray();
        int[] y = IntStream.range(0, x.length).map(cell -> cell % width).toArray();
        List<Slice> counts = new ArrayList<>();
        for (int i = 0; i < from.sources().size(); i++) {
            double[] weights = usual.weights(i);
            Slice own = habits.counts().get(i);
            double[] b = Vectors.of(x.length, c -> usual.probability(weights, x[c], y[c]));
            double[] n = new double[x.length];
            for (int c = 0; c < own.cells(); c++) {
                n[
                                to.x().indexOf(from.x().get(own.x()[c])) * width
                                        + to.y().indexOf(from.y().get(own.y()[c]))] +=
                        own.counts()[c];
            }
            List<List<String>> values = IntStream.range(0, x.length)
                    .mapToObj(c ->
                            Combination.split(to.x().get(x[c]) + " + " + to.y().get(y[c])))
                    .toList();
            double[] byValue = byValue(values, n, b, habits.shrinkage().values());
            double[] r = Vectors.of(x.length, c -> byValue[c] + n[c] / (habits.strength() * b[c]));
            double least = Arrays.stream(r).min().orElseThrow();
            counts.add(Slice.of(0, x, y, Vectors.of(x.length, c -> (r[c] / least - 1) * b[c])));
        }
        double[] unused = new double[usual.order().groups()];
        return new Habits(usual, 1, counts, new Habits.Shrinkage(unused, unused, 1));
    }

    /** Each cell's multiplier by value, from the values, the count n and the static probability b of every cell. */
    private static double[] byValue(List<List<String>> values, double[] n, double[] b, double[] strengths) {
        double[] product = Vectors.of(n.length, c -> 1);
        for (int column = 0; column < strengths.length; column++) {
            Map<String, Double> seen = new HashMap<>();
            Map<String, Double> usual = new HashMap<>();
            for (int c = 0; c < n.length; c++) {
                seen.merge(values.get(c).get(column), n[c], Double::sum);
                usual.merge(values.get(c).get(column), b[c], Double::sum);
            }
            for (int c = 0; c < n.length; c++) {
                String value = values.get(c).get(column);
                product[c] *= 1 + seen.getOrDefault(value, 0.0) / (strengths[column] * usual.getOrDefault(value, 0.0));
            }
        }
        double mean = Vectors.sum(Vectors.of(n.length, c -> product[c] * b[c]));
        return Vectors.of(n.length, c -> product[c] / mean);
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
