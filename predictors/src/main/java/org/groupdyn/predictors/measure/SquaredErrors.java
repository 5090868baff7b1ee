package org.groupdyn.predictors.measure;

import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;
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
        // r r' = 1 + (r - 1) r' + (r' - 1), and the last two terms are sparse.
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
                        * one.plain().probability(s, x, y)
                        * other.plain().probability(s, x, y);
            }
        }
        return overlap(one.plain(), other.plain()) + sum / one.sources().length;
    }

    /** Over all combinations, the inner products of states are the products of those of their factors. */
    private Matrix overlap(Matrix one, Matrix other) {
        return IntStream.range(0, Factors.listOf(one).size())
                .mapToObj(c -> gram.apply(
                        Factors.listOf(one).get(c), Factors.listOf(other).get(c)))
                .reduce((a, b) -> Matrix.of(a.rows(), a.columns(), (r, s) -> a.get(r, s) * b.get(r, s)))
                .orElseThrow();
    }

    private double overlap(Decomposition one, Decomposition other) {
        Matrix x = overlap(one.x(), other.x());
        Matrix y = overlap(one.y(), other.y());
        Matrix weights = gram.apply(one.weights(), other.weights());
        return Vectors.sum(Vectors.of(x.values().length, at -> x.values()[at] * y.values()[at] * weights.values()[at]))
                / one.weights().rows();
    }
}
