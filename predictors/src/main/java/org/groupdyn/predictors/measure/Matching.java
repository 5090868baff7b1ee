package org.groupdyn.predictors.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;

/** Pairs fitted groups and states with the true ones, at the least total distance between the states. */
final class Matching {
    /** Up to this many items are matched exactly, and more greedily. */
    private static final int EXACT = 16;

    private static final double FORBIDDEN = 1e9;

    private Matching() {}

    /** For each true component, the fitted one. The two must have the same state counts. */
    static int[] components(Parameters truth, Parameters fitted) {
        Order own = truth.order();
        Order other = fitted.order();
        Matrix distances = Matrix.of(own.components(), other.components(), (a, b) -> distance(truth, a, fitted, b));
        BiFunction<Integer, Integer, Matrix> between = (j, k) -> Matrix.of(
                own.states(j), other.states(k), (q, p) -> distances.get(own.first(j) + q, other.first(k) + p));
        int[] groups = assign(Matrix.of(own.groups(), own.groups(), (j, k) -> {
            if (own.states(j) != other.states(k)) {
                return FORBIDDEN;
            }
            Matrix costs = between.apply(j, k);
            int[] states = assign(costs);
            return Vectors.sum(Vectors.of(states.length, q -> costs.get(q, states[q])));
        }));
        return IntStream.range(0, own.groups())
                .flatMap(j -> Arrays.stream(assign(between.apply(j, groups[j]))).map(p -> other.first(groups[j]) + p))
                .toArray();
    }

    /** The mean of the total variation distances of all columns. */
    static double distance(Parameters one, int a, Parameters other, int b) {
        List<Matrix> own = one.factors();
        List<Matrix> others = other.factors();
        return Vectors.sum(Vectors.of(
                        own.size(),
                        c -> variation(own.get(c).column(a), others.get(c).column(b))))
                / own.size();
    }

    static double variation(double[] one, double[] other) {
        return Vectors.sum(Vectors.of(one.length, k -> Math.abs(one[k] - other[k]))) / 2;
    }

    /** A column for each row of a square matrix, at the least total cost: dynamic programming over sets of columns. */
    static int[] assign(Matrix costs) {
        int size = costs.rows();
        int[] columns = new int[size];
        if (size > EXACT) {
            BitSet taken = new BitSet();
            for (int row = 0; row < size; row++) {
                double[] own = costs.row(row);
                columns[row] = Vectors.argMax(
                        Vectors.of(size, column -> taken.get(column) ? Double.NEGATIVE_INFINITY : -own[column]));
                taken.set(columns[row]);
            }
            return columns;
        }
        double[] least = new double[1 << size];
        int[] last = new int[least.length];
        for (int set = 1; set < least.length; set++) {
            least[set] = Double.POSITIVE_INFINITY;
            for (int column = 0; column < size; column++) {
                double cost = (set >> column & 1) == 0
                        ? Double.POSITIVE_INFINITY
                        : least[set ^ (1 << column)] + costs.get(Integer.bitCount(set) - 1, column);
                if (cost < least[set]) {
                    least[set] = cost;
                    last[set] = column;
                }
            }
        }
        for (int row = size - 1, set = least.length - 1; row >= 0; set ^= 1 << columns[row--]) {
            columns[row] = last[set];
        }
        return columns;
    }
}
