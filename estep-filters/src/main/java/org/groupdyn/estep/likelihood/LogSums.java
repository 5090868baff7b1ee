package org.groupdyn.estep.likelihood;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.kernel.Products;
import org.groupdyn.kernel.Strip;
import org.groupdyn.model.Matrix;

/**
 * Sums {@code count * log p} over a slice's cells for a table of probabilities {@code p = outer[a] + inner[b]}. It
 * multiplies probabilities and takes one logarithm for each run of equal counts. Not thread-safe.
 */
public final class LogSums {
    /** Fills the outer and the inner strip for {@code cells} cells from cell {@code from} on. */
    @FunctionalInterface
    public interface Filler {
        void fill(int from, int cells);
    }

    private final Kernel kernel;
    private final Strip outer;
    private final Strip inner;
    private final int stride;
    private final Products products;
    private final double[] sums;

    public LogSums(Kernel kernel, Strip outer, Strip inner) {
        this.kernel = kernel;
        this.outer = outer;
        this.inner = inner;
        this.stride = Matrix.padded(inner.width());
        this.sums = new double[outer.width() * stride];
        this.products = new Products(sums.length);
    }

    /** Writes the sum of (a, b) to {@code out[a * inner.width + b]}. */
    public void compute(double[] counts, Filler filler, double[] out) {
        Arrays.fill(sums, 0);
        for (int from = 0; from < counts.length; ) {
            double count = counts[from];
            int end = from + 1;
            while (end < counts.length && counts[end] == count) {
                end++;
            }
            for (; from < end; from = Math.min(end, from + Kernel.BLOCK)) {
                int cells = Math.min(Kernel.BLOCK, end - from);
                filler.fill(from, cells);
                kernel.multiply(outer, inner, cells, products);
            }
            kernel.addLogs(products, count, sums);
        }
        if (copyOut(out)) {
            redoUnderflows(counts, filler, out);
        }
    }

    /** Writes the sums of {@code numerator / p}, laid out as by {@link #compute}. */
    void ratios(double[] numerators, Filler filler, double[] out) {
        Arrays.fill(sums, 0);
        for (int from = 0; from < numerators.length; from += Kernel.BLOCK) {
            int cells = Math.min(Kernel.BLOCK, numerators.length - from);
            filler.fill(from, cells);
            kernel.addRatios(outer, inner, cells, numerators, from, sums);
        }
        copyOut(out);
    }

    /** Returns whether any sum is NaN. */
    private boolean copyOut(double[] out) {
        boolean underflow = false;
        for (int a = 0, l = 0; a < outer.width(); a++) {
            for (int b = 0; b < inner.width(); b++, l++) {
                out[l] = sums[a * stride + b];
                underflow |= Double.isNaN(out[l]);
            }
        }
        return underflow;
    }

    /** One logarithm for each cell, where zeros or tiny probabilities broke a product. */
    private void redoUnderflows(double[] counts, Filler filler, double[] out) {
        int[] broken = IntStream.range(0, outer.width() * inner.width())
                .filter(l -> Double.isNaN(out[l]))
                .toArray();
        for (int l : broken) {
            out[l] = 0;
        }
        for (int from = 0; from < counts.length; from += Kernel.BLOCK) {
            int cells = Math.min(Kernel.BLOCK, counts.length - from);
            filler.fill(from, cells);
            for (int l : broken) {
                for (int c = 0; c < cells && out[l] > Double.NEGATIVE_INFINITY; c++) {
                    double p = outer.get(c, l / inner.width()) + inner.get(c, l % inner.width());
                    out[l] += counts[from + c] * Math.log(p);
                }
            }
        }
    }
}
