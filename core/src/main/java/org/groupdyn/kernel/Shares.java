package org.groupdyn.kernel;

import java.util.Arrays;
import org.groupdyn.data.Slice;
import org.groupdyn.model.JointWeights;
import org.groupdyn.model.Matrix;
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
    private final Kernel kernel;
    private final double[] x;
    private final double[] y;
    private final double[] membership;
    private final double[] terms;
    private final double[] ratios;

    /** Empty sums. */
    public Shares(Parameters parameters, Kernel kernel) {
        this.parameters = parameters;
        this.kernel = kernel;
        x = new double[parameters.x().values().length];
        y = new double[parameters.y().values().length];
        membership = new double[parameters.membership().values().length];
        terms = new double[parameters.order().components() * BLOCK];
        ratios = new double[terms.length];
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
        if (states.size() == 0) {
            return;
        }
        boolean[] used = new boolean[parameters.order().components()];
        int[] rows = new int[states.components().length];
        for (int at = 0; at < rows.length; at++) {
            used[states.components()[at]] = true;
            rows[at] = states.components()[at] * BLOCK;
        }
        for (int from = 0; from < cells.cells(); from += BLOCK) {
            int size = Math.min(BLOCK, cells.cells() - from);
            for (int r = 0; r < used.length; r++) {
                if (used[r]) {
                    gather(source, cells, from, size, r);
                }
            }
            kernel.share(terms, rows, states.weights(), Matrix.padded(size), squared, ratios);
            for (int r = 0; r < used.length; r++) {
                if (used[r]) {
                    scatter(source, cells, amounts, from, size, r);
                }
            }
        }
    }

    private void gather(int source, Slice cells, int from, int size, int r) {
        double weight = parameters.membership().get(source, parameters.order().groupOf(r));
        double[] xs = parameters.x().values();
        double[] ys = parameters.y().values();
        int stride = parameters.x().stride();
        int[] xOf = cells.x();
        int[] yOf = cells.y();
        int row = r * BLOCK;
        for (int c = 0; c < size; c++) {
            terms[row + c] = weight * xs[xOf[from + c] * stride + r] * ys[yOf[from + c] * stride + r];
        }
        Arrays.fill(terms, row + size, row + Matrix.padded(size), 1);
        Arrays.fill(ratios, row, row + Matrix.padded(size), 0);
    }

    private void scatter(int source, Slice cells, double[] amounts, int from, int size, int r) {
        int stride = parameters.x().stride();
        int[] xOf = cells.x();
        int[] yOf = cells.y();
        int row = r * BLOCK;
        double total = 0;
        for (int c = 0; c < size; c++) {
            double part = terms[row + c] * ratios[row + c] * amounts[from + c];
            x[xOf[from + c] * stride + r] += part;
            y[yOf[from + c] * stride + r] += part;
            total += part;
        }
        membership[
                source * parameters.membership().stride() + parameters.order().groupOf(r)] += total;
    }

    public void merge(Shares other) {
        Vectors.add(x, other.x);
        Vectors.add(y, other.y);
        Vectors.add(membership, other.membership);
    }

    /** The sums by x label and component. Add nothing once sums have been read. */
    public Matrix x() {
        return like(parameters.x(), x);
    }

    /** The sums by y label and component. */
    public Matrix y() {
        return like(parameters.y(), y);
    }

    /** The mean of {@link #x} and {@link #y}, for Y = X. */
    public Matrix pooled() {
        return like(parameters.x(), Vectors.of(x.length, at -> (x[at] + y[at]) / 2));
    }

    /** The sums by source and group. */
    public Matrix membership() {
        return like(parameters.membership(), membership);
    }

    private static Matrix like(Matrix shape, double[] values) {
        return Matrix.wrap(shape.rows(), shape.columns(), values);
    }
}
