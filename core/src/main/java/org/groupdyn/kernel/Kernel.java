package org.groupdyn.kernel;

import org.groupdyn.data.Slice;
import org.groupdyn.model.Matrix;

/**
 * The loops in which a fit spends its time. Implementations are stateless and give the same bits: vector lanes only
 * ever hold independent sums, and nothing is fused or reordered. Values beyond a stated width are scratch.
 *
 * <p>Plugins get one from their context and call it. They do not implement it: later versions may add loops.
 */
public interface Kernel {
    /** The most cells in a {@link Strip}: few enough that their probabilities multiply without underflow. */
    int BLOCK = 16;

    /** A name for logs and provenance. */
    String name();

    /** {@code terms[c][r] = weights[r] * X[x, r] * Y[y, r]} for {@code cells} cells of a slice, from {@code from}. */
    void terms(Slice slice, int from, int cells, Matrix x, Matrix y, double[] weights, Strip terms);

    /** {@code sums[c][a * right.width + b] = left[c][a] + right[c][b]}. */
    void outerSum(Strip left, Strip right, int cells, Strip sums);

    /** Multiplies product (a, b) by {@code outer[c][a] + inner[c][b]}, which is at most 1, for each cell. */
    void multiply(Strip outer, Strip inner, int cells, Products products);

    /** Adds {@code count * log(product)} to each sum, to about 1e-16 of the logarithm, and empties the products. */
    void addLogs(Products products, double count, double[] sums);

    /** Adds {@code numerators[from + c] / (outer[c][a] + inner[c][b])} to sums laid out as {@link Products}. */
    void addRatios(Strip outer, Strip inner, int cells, double[] numerators, int from, double[] sums);

    /** {@code sums[r] = sum over cells of count * (X[x, r] + Y[y, r])}. */
    void rowSums(Slice slice, Matrix x, Matrix y, double[] sums);

    /** {@code sums[r] = sum over cells of count * X[x, r] * Y[y, r]}. */
    void rowProducts(Slice slice, Matrix x, Matrix y, double[] sums);

    /** The inner products of the columns of {@code left} with those of {@code right}. */
    Matrix gram(Matrix left, Matrix right);

    /**
     * Shares cells among joint states. With {@code p} the sum of {@code terms[row + c]} over a state's rows, adds
     * {@code weight / p}, or {@code weight / p^2} if {@code squared}, to {@code ratios[row + c]} for each of its rows.
     *
     * @param rows the offsets of each state's rows, {@code rows.length / weights.length} for each state
     * @param cells a whole number of vectors
     */
    void share(double[] terms, int[] rows, double[] weights, int cells, boolean squared, double[] ratios);

    /**
     * Adds {@code terms[c][r] * scales[c]} to the sums of each cell's x label, of its y label and of the
     * weights, for {@code cells} cells of a slice from {@code from}.
     */
    void addParts(Slice slice, int from, int cells, Strip terms, double[] scales, Sums sums);

    /** Sums laid out as the values of X, the values of Y and a padded row of weights. */
    record Sums(double[] x, double[] y, double[] weights) {}

    /**
     * {@code out[a][to][b] = sum over from of in[a][from][b] * matrix[from, to]}. Both arrays have {@link Matrix#LANES}
     * zeros after their {@link Axis#size} values.
     */
    void applyAxis(double[] in, Matrix matrix, Axis axis, double[] out);

    /** Adds {@code sum over a of left[a][from][b] * right[a][to][b]} to {@code sums[axis.pairAt(from, to) + b]}. */
    void addPairs(double[] left, double[] right, Axis axis, double[] sums);
}
