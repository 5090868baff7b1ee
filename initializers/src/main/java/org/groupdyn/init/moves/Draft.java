package org.groupdyn.init.moves;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;

/**
 * Components with weights in every slice, each assigned to a group: the form in which models are edited.
 *
 * @param groupOf a group for each component; the numbers need not be in order or without gaps
 */
public record Draft(Decomposition parts, int[] groupOf) {
    /** The share of a uniform distribution that is mixed in, so that EM can still move every weight. */
    private static final double LOOSENESS = 0.02;

    public static Draft of(Decomposition parts, Order order) {
        return new Draft(
                parts,
                IntStream.range(0, order.components()).map(order::groupOf).toArray());
    }

    /** All components in one group. */
    public static Draft ungrouped(Decomposition parts) {
        return new Draft(parts, new int[parts.rank()]);
    }

    public int rank() {
        return groupOf.length;
    }

    /** The components of each group. */
    public List<int[]> groups() {
        return Arrays.stream(groupOf)
                .distinct()
                .sorted()
                .mapToObj(j ->
                        IntStream.range(0, rank()).filter(r -> groupOf[r] == j).toArray())
                .toList();
    }

    public Order order() {
        return Order.of(groups().stream().mapToInt(own -> own.length).toArray());
    }

    /** Component {@code b} joined to {@code a}; later components move down by one. */
    public Draft merge(int a, int b, double[] events) {
        double share = (events[b] + Double.MIN_NORMAL) / (events[a] + events[b] + 2 * Double.MIN_NORMAL);
        int[] kept = IntStream.range(0, rank()).filter(r -> r != b).toArray();
        UnaryOperator<Matrix> merged =
                states -> combine(states, a, 1 - share, b, share).selectColumns(kept);
        return new Draft(
                new Decomposition(
                        combine(parts.weights(), a, 1, b, 1).selectColumns(kept),
                        Factors.map(parts.x(), merged),
                        Factors.map(parts.y(), merged)),
                Arrays.stream(kept).map(r -> groupOf[r]).toArray());
    }

    private static Matrix combine(Matrix matrix, int a, double ofA, int b, double ofB) {
        return Matrix.of(
                matrix.rows(),
                matrix.columns(),
                (k, r) -> r == a ? ofA * matrix.get(k, a) + ofB * matrix.get(k, b) : matrix.get(k, r));
    }

    /** A component cut in two; the second half becomes the last component, in the same group. */
    public Draft split(StateSplit split) {
        int old = split.component();
        int added = rank();
        Matrix weights = Matrix.of(
                parts.weights().rows(),
                added + 1,
                (s, r) -> r == added
                        ? parts.weights().get(s, old) * split.secondShare()[s]
                        : parts.weights().get(s, r) * (r == old ? 1 - split.secondShare()[s] : 1));
        int[] groups = Arrays.copyOf(groupOf, added + 1);
        groups[added] = groupOf[old];
        BinaryOperator<Matrix> cut = (states, halves) -> halves(states, old, halves);
        return new Draft(
                new Decomposition(
                        weights, Factors.zip(parts.x(), split.x(), cut), Factors.zip(parts.y(), split.y(), cut)),
                groups);
    }

    private static Matrix halves(Matrix matrix, int old, Matrix halves) {
        int added = matrix.columns();
        return Matrix.of(
                matrix.rows(),
                added + 1,
                (k, r) -> r == added ? halves.get(k, 1) : r == old ? halves.get(k, 0) : matrix.get(k, r));
    }

    /** The decomposition with no weight near 0, as a start for a free fit. */
    public Decomposition loosened() {
        Matrix weights = parts.weights();
        return new Decomposition(
                Matrix.of(weights.rows(), rank(), (s, r) -> weights.get(s, r) + LOOSENESS / rank())
                        .normalizeRows(),
                parts.x(),
                parts.y());
    }

    /** A model with these states, and with the memberships and chains that the weights suggest. */
    public Parameters toParameters(Counts counts) {
        List<int[]> groups = groups();
        Matrix membership = Matrix.of(counts.series().size(), groups.size(), (i, j) -> {
                    Series series = counts.series().get(i);
                    double events = 0;
                    for (int s = 0; s < series.slices().size(); s++) {
                        events += series.slices().get(s).events()
                                * Vectors.sum(weights(counts.firstSlice(i) + s, groups.get(j)));
                    }
                    return events + LOOSENESS * (series.events() + 1) / groups.size();
                })
                .normalizeRows();
        int[] columns = groups.stream().flatMapToInt(Arrays::stream).toArray();
        return new Parameters(
                membership,
                groups.stream().map(own -> chain(counts, own)).toList(),
                Factors.map(parts.x(), states -> positive(states, columns)),
                Factors.map(parts.y(), states -> positive(states, columns)));
    }

    /** Without smoothing a state can hold exact zeros, which might make the data impossible once states are regrouped. */
    private static Matrix positive(Matrix states, int[] columns) {
        return Matrix.of(
                states.rows(), columns.length, (k, r) -> Math.max(states.get(k, columns[r]), 1e-12 / states.rows()));
    }

    private double[] weights(int slice, int[] components) {
        return Vectors.of(components.length, q -> parts.weights().get(slice, components[q]));
    }

    private Chain chain(Counts counts, int[] own) {
        double[][] jumps = new double[own.length][own.length];
        for (Series series : counts.series()) {
            for (int s = 1; s < series.slices().size(); s++) {
                double[] before = weights(counts.firstSlice(series.source()) + s - 1, own);
                double[] after = Vectors.normalized(weights(counts.firstSlice(series.source()) + s, own));
                for (int from = 0; from < own.length; from++) {
                    for (int to = 0; to < own.length; to++) {
                        jumps[from][to] += before[from] * after[to];
                    }
                }
            }
        }
        return new Chain(
                Vectors.of(own.length, q -> 1.0 / own.length),
                Matrix.of(own.length, own.length, (from, to) -> jumps[from][to] + 0.5)
                        .normalizeRows());
    }
}
