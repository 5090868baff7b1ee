package org.groupdyn.kernel;

import java.util.Arrays;
import java.util.List;
import org.groupdyn.data.Slice;
import org.groupdyn.model.JointWeights;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;

/**
 * Splits cells among the groups of joint states, in proportion to their terms in p, and sums the parts by x label, y
 * label and source. With counts as the amounts these are EM's expected counts. They are also the derivatives of {@code
 * sum amount * log p} by the logarithm of each parameter, so gradients use them too. Not thread-safe.
 */
public final class Shares {
    private static final int BLOCK = 64;

    private final Parameters parameters;
    private final Order order;
    private final Kernel kernel;
    private final Kernel.Sums sums;
    private final double[] membership;
    /** A block's terms by cell, and the same by component, which is how joint states add them up. */
    private final Strip byCell;

    private final double[] byComponent;
    private final double[] ratios;

    /** Empty sums. */
    public Shares(Parameters parameters, Kernel kernel) {
        this.parameters = parameters;
        this.order = parameters.order();
        this.kernel = kernel;
        int stride = parameters.x().stride();
        sums = new Kernel.Sums(
                new double[parameters.x().values().length],
                new double[parameters.y().values().length],
                new double[stride]);
        membership = new double[parameters.membership().values().length];
        byCell = new Strip(new double[BLOCK * stride], 0, stride, order.components());
        byComponent = new double[order.components() * BLOCK];
        ratios = new double[byComponent.length];
    }

    /** Adds {@code weight * amount * term / p} for each cell, joint state and group. */
    public void add(int source, Slice cells, double[] amounts, JointWeights states) {
        add(source, cells, amounts, states, false);
    }

    /** Adds {@code weight * amount * term / p^2}: the same derivatives of {@code -sum amount / p}. */
    public void addSquared(int source, Slice cells, double[] amounts, JointWeights states) {
        add(source, cells, amounts, states, true);
    }

    private void add(int source, Slice cells, double[] amounts, JointWeights states, boolean squared) {
        double[] weights = new double[byCell.stride()];
        int[] rows = new int[states.components().length];
        for (int at = 0; at < rows.length; at++) {
            weights[states.components()[at]] = 1;
            rows[at] = states.components()[at] * BLOCK;
        }
        int[] used = new int[order.components()];
        int usedCount = 0;
        for (int r = 0; r < used.length; r++) {
            if (weights[r] > 0) {
                weights[r] = parameters.membership().get(source, order.groupOf(r));
                used[usedCount++] = r;
            }
        }
        for (int from = 0; from < cells.cells() && usedCount > 0; from += BLOCK) {
            int size = Math.min(BLOCK, cells.cells() - from);
            kernel.terms(cells, from, size, parameters.x(), parameters.y(), weights, byCell);
            for (int at = 0; at < usedCount; at++) {
                transpose(used[at], size);
            }
            kernel.share(byComponent, rows, states.weights(), Matrix.padded(size), squared, ratios);
            for (int at = 0; at < usedCount; at++) {
                applyRatios(used[at], size);
            }
            kernel.addParts(cells, from, size, byCell, amounts, from, sums);
        }
        for (int at = 0; at < usedCount; at++) {
            membership[source * parameters.membership().stride() + order.groupOf(used[at])] += sums.weights()[used[at]];
        }
        Arrays.fill(sums.weights(), 0);
    }

    private void transpose(int r, int size) {
        double[] terms = byCell.values();
        int stride = byCell.stride();
        int row = r * BLOCK;
        for (int c = 0, at = r; c < size; c++, at += stride) {
            byComponent[row + c] = terms[at];
        }
        Arrays.fill(ratios, row, row + Matrix.padded(size), 0);
    }

    private void applyRatios(int r, int size) {
        double[] terms = byCell.values();
        int stride = byCell.stride();
        int row = r * BLOCK;
        for (int c = 0, at = r; c < size; c++, at += stride) {
            terms[at] *= ratios[row + c];
        }
    }

    /** The arrays that hold the sums, which a caller may add to. */
    public List<double[]> arrays() {
        return List.of(sums.x(), sums.y(), membership);
    }

    public void merge(Shares other) {
        Vectors.add(sums.x(), other.sums.x());
        Vectors.add(sums.y(), other.sums.y());
        Vectors.add(membership, other.membership);
    }

    /** The sums by x label and component. Add nothing once sums have been read. */
    public Matrix x() {
        return like(parameters.x(), sums.x());
    }

    /** The sums by y label and component. */
    public Matrix y() {
        return like(parameters.y(), sums.y());
    }

    /** The mean of {@link #x} and {@link #y}, for Y = X. */
    public Matrix pooled() {
        return x().mean(y());
    }

    /** The sums by source and group. */
    public Matrix membership() {
        return like(parameters.membership(), membership);
    }

    private static Matrix like(Matrix shape, double[] values) {
        return Matrix.wrap(shape.rows(), shape.columns(), values);
    }
}
