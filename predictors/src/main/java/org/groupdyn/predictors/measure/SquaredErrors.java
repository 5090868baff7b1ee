package org.groupdyn.predictors.measure;

import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.ValueHabits;
import org.groupdyn.model.Vectors;

/** Mean squared errors of distributions, computed without building their cells. {@code gram} is {@link Kernel#gram}. */
record SquaredErrors(BinaryOperator<Matrix> gram) {
    /** The mean over all slices of |p - z|^2, with z from {@code against} and 0 where that has no events. */
    double error(SliceDistributions recovered, Counts slices, Counts against) {
        double sum = 0;
        for (Series series : slices.series()) {
            Map<Long, Slice> others = against.series().get(series.source()).slices().stream()
                    .collect(Collectors.toMap(Slice::period, slice -> slice));
            for (int s = 0; s < series.slices().size(); s++) {
                Slice other = others.getOrDefault(series.slices().get(s).period(), Slice.empty(0, 0));
                for (int c = 0; c < other.cells(); c++) {
                    double z = other.counts()[c] / other.size();
                    sum += z
                            * (z
                                    - 2
                                            * recovered.probability(
                                                    slices.firstSlice(series.source()) + s,
                                                    other.x()[c],
                                                    other.y()[c]));
                }
            }
        }
        return sum / slices.slices().size() + overlap(recovered, recovered);
    }

    double error(SliceDistributions one, SliceDistributions other) {
        return overlap(one, one) - 2 * overlap(one, other) + overlap(other, other);
    }

    /** The mean over slices of the inner product of two distributions. */
    private double overlap(SliceDistributions one, SliceDistributions other) {
        // With v for the habits by value, r r' = v v' + (r - v) r' + v (r' - v'), and the last two terms are sparse.
        double sum = 0;
        for (int s = 0; s < one.sources().length; s++) {
            Slice own = one.lifts(s);
            for (int c = 0; c < own.cells(); c++) {
                int x = own.x()[c];
                int y = own.y()[c];
                sum += own.counts()[c] * one.plain().probability(s, x, y) * other.probability(s, x, y);
            }
            Slice others = other.lifts(s);
            for (int c = 0; c < others.cells(); c++) {
                int x = others.x()[c];
                int y = others.y()[c];
                sum += others.counts()[c]
                        * one.byValue(s).multiplier(x, y)
                        * one.plain().probability(s, x, y)
                        * other.plain().probability(s, x, y);
            }
        }
        return valueOverlap(one, other) + sum / one.sources().length;
    }

    /** The mean over slices of the term with v v'. Without habits by value it is one sum for all slices. */
    private double valueOverlap(SliceDistributions one, SliceDistributions other) {
        int slices = one.sources().length;
        boolean bySource = !one.byValue(0).isEmpty() || !other.byValue(0).isEmpty();
        double sum = 0;
        for (int from = 0, to = 0; from < slices; from = to) {
            while (to < slices && (!bySource || one.sources()[to] == one.sources()[from])) {
                to++;
            }
            int[] rows = IntStream.range(from, to).toArray();
            Matrix weights = gram.apply(
                    one.plain().weights().selectRows(rows),
                    other.plain().weights().selectRows(rows));
            List<Matrix> mine = factors(one, from);
            List<Matrix> theirs = factors(other, from);
            double[] states = IntStream.range(0, mine.size())
                    .mapToObj(c -> gram.apply(mine.get(c), theirs.get(c)).values())
                    .reduce((a, b) -> Vectors.of(a.length, at -> a[at] * b[at]))
                    .orElseThrow();
            sum += one.byValue(from).scale()
                    * other.byValue(from).scale()
                    * Vectors.sum(Vectors.of(states.length, at -> states[at] * weights.values()[at]));
        }
        return sum / slices;
    }

    private static List<Matrix> factors(SliceDistributions of, int slice) {
        ValueHabits habits = of.byValue(slice);
        return Stream.concat(
                        habits.applyTo(Side.X, of.plain().x()).stream(),
                        habits.applyTo(Side.Y, of.plain().y()).stream())
                .toList();
    }
}
