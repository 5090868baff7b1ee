package org.groupdyn.model;

import java.util.Objects;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;

/**
 * A distribution for every slice of some counts: {@code p(x, y) = sum_r weights[slice, r] * X[x, r] * Y[y, r]}. A
 * model and its state posteriors make one, and so does a free non-negative tensor decomposition.
 *
 * @param weights a row for each of {@link Counts#slices}; rows sum to 1
 */
public record Decomposition(Matrix weights, Matrix x, Matrix y) {
    /** The number of components. */
    public int rank() {
        return x.columns();
    }

    /** The probability of a pair in a slice, given by its place in {@link Counts#slices}. */
    public double probability(int slice, int xLabel, int yLabel) {
        return Matrix.product(
                weights.values(), Objects.checkIndex(slice, weights.rows()) * weights.stride(), x, xLabel, y, yLabel);
    }

    /** The sum of count * log p over a slice's cells. */
    public double logLikelihood(int index, Slice slice) {
        return Vectors.weightedLogSum(
                slice.counts(), Vectors.of(slice.cells(), c -> probability(index, slice.x()[c], slice.y()[c])));
    }

    /** How many of the events each component is expected to make. */
    public double[] events(Counts counts) {
        double[] events = new double[rank()];
        for (int s = 0; s < weights.rows(); s++) {
            for (int r = 0; r < rank(); r++) {
                events[r] += weights.get(s, r) * counts.slices().get(s).events();
            }
        }
        return events;
    }
}
