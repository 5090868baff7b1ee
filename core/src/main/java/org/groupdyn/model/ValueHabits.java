package org.groupdyn.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;

/**
 * One source's steady preferences among the values of each column. With several columns most combinations occur once, so
 * the {@link Habits} of whole pairs say little, and a state would be left to name the source. A value that the source had n
 * times, and whose probability is b under the static model, has the multiplier {@code 1 + n / (strength * b)}. A pair's
 * multiplier is the product of its values' multipliers, scaled so that its mean under the static model is 1.
 */
public final class ValueHabits {
    /** The values of one column that a source has had, in rising order, and their multipliers less 1. Never write to it. */
    public record Lifts(int[] values, double[] lifts) {
        /** The multiplier of a value. */
        public double multiplier(int value) {
            int at = Arrays.binarySearch(values, value);
            return at < 0 ? 1 : 1 + lifts[at];
        }

        /** What the multipliers add to the sum of a component's column. */
        public double added(Matrix factor, int component) {
            double sum = 0;
            for (int at = 0; at < values.length; at++) {
                sum += lifts[at] * factor.get(values[at], component);
            }
            return sum;
        }
    }

    /** No preferences: every multiplier is 1. */
    public static final ValueHabits NONE = new ValueHabits(List.of(), List.of(), 1);

    /** A column's lifts, and the value of each of its side's labels. */
    private record Column(Lifts lifts, IntUnaryOperator valueOf) {}

    private final List<Column> x;
    private final List<Column> y;
    private final double scale;

    private ValueHabits(List<Column> x, List<Column> y, double scale) {
        this.x = x;
        this.y = y;
        this.scale = scale;
    }

    /** From a source's events of all periods, with a strength for each of the {@link Parameters#factors}, or with none. */
    public static ValueHabits of(Parameters usual, int source, Slice pooled, double[] strengths) {
        if (strengths.length == 0) {
            return NONE;
        }
        double[] membership = usual.membership().row(source);
        List<Column> all = new ArrayList<>();
        for (Side side : Side.values()) {
            List<Matrix> factors = Factors.listOf(usual.states(side));
            for (int c = 0; c < factors.size(); c++) {
                IntUnaryOperator valueOf = valueOf(usual.states(side), c);
                TreeMap<Integer, Double> events = new TreeMap<>();
                for (int cell = 0; cell < pooled.cells(); cell++) {
                    events.merge(valueOf.applyAsInt(side.of(pooled)[cell]), pooled.counts()[cell], Double::sum);
                }
                all.add(new Column(lifts(events, factors.get(c), membership, strengths[all.size()]), valueOf));
            }
        }
        int xColumns = Factors.listOf(usual.x()).size();
        ValueHabits unscaled = new ValueHabits(all.subList(0, xColumns), all.subList(xColumns, all.size()), 1);
        double mean = Vectors.sum(Vectors.of(membership.length, j -> membership[j] * unscaled.mean(usual, j)));
        return new ValueHabits(unscaled.x, unscaled.y, 1 / mean);
    }

    private static IntUnaryOperator valueOf(Matrix states, int column) {
        return states.factors()
                .map(own -> own.labels().columns().get(column).valueOf())
                .<IntUnaryOperator>map(values -> label -> values[label])
                .orElse(IntUnaryOperator.identity());
    }

    private static Lifts lifts(SortedMap<Integer, Double> events, Matrix usual, double[] membership, double strength) {
        return new Lifts(
                events.keySet().stream().mapToInt(Integer::intValue).toArray(),
                events.entrySet().stream()
                        .mapToDouble(seen -> seen.getValue()
                                / strength
                                / Vectors.sum(Vectors.of(
                                        membership.length, j -> membership[j] * usual.get(seen.getKey(), j))))
                        .toArray());
    }

    private List<Column> columns(Side side) {
        return side == Side.X ? x : y;
    }

    /** Whether every multiplier is 1. */
    public boolean isEmpty() {
        return x.isEmpty();
    }

    /** The lifts of one of a side's columns. */
    public Lifts lifts(Side side, int column) {
        return isEmpty() ? new Lifts(new int[0], new double[0]) : columns(side).get(column).lifts;
    }

    /** What the product of a pair's values' multipliers is multiplied by. */
    public double scale() {
        return scale;
    }

    /** The multiplier of a pair. */
    public double multiplier(int xLabel, int yLabel) {
        return isEmpty() ? 1 : scale * multiplier(Side.X, xLabel) * multiplier(Side.Y, yLabel);
    }

    /** The product of the multipliers of a label's values. */
    public double multiplier(Side side, int label) {
        double product = 1;
        for (Column column : columns(side)) {
            product *= column.lifts.multiplier(column.valueOf.applyAsInt(label));
        }
        return product;
    }

    /** The mean multiplier of all pairs under a component. */
    public double mean(Parameters parameters, int component) {
        return isEmpty()
                ? 1
                : scale * mean(Side.X, parameters.x(), component) * mean(Side.Y, parameters.y(), component);
    }

    /** The mean of {@link #multiplier(Side, int)} over all combinations, under a component of that side's states. */
    public double mean(Side side, Matrix states, int component) {
        double product = 1;
        for (int c = 0; c < columns(side).size(); c++) {
            product *= 1 + lifts(side, c).added(Factors.listOf(states).get(c), component);
        }
        return product;
    }

    /** The factors of a side's states, with each value's row times its multiplier. */
    public List<Matrix> applyTo(Side side, Matrix states) {
        List<Matrix> factors = Factors.listOf(states);
        return isEmpty()
                ? factors
                : IntStream.range(0, factors.size())
                        .mapToObj(c -> factors.get(c).scaleRows(lifts(side, c)::multiplier))
                        .toList();
    }
}
