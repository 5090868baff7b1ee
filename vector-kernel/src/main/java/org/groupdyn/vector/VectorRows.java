package org.groupdyn.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.groupdyn.vector.VectorKernel.DOUBLES;
import static org.groupdyn.vector.VectorKernel.LANES;

import jdk.incubator.vector.DoubleVector;
import org.groupdyn.data.Slice;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.kernel.Strip;
import org.groupdyn.model.Matrix;

/**
 * {@link VectorKernel}'s loops over the rows of X and Y that a slice's cells name. They wait on memory, so the busiest
 * take two vectors of a row at a time.
 */
final class VectorRows {
    private VectorRows() {}

    static void terms(Slice slice, int from, int cells, Matrix x, Matrix y, double[] weights, Strip terms) {
        double[] xs = x.values();
        double[] ys = y.values();
        int[] xOf = slice.x();
        int[] yOf = slice.y();
        double[] out = terms.values();
        int stride = x.stride();
        int outStride = terms.stride();
        int r = 0;
        for (; r + LANES < x.columns(); r += 2 * LANES) {
            DoubleVector first = fromArray(DOUBLES, weights, r);
            DoubleVector second = fromArray(DOUBLES, weights, r + LANES);
            for (int c = from, at = terms.offset() + r; c < from + cells; c++, at += outStride) {
                int xAt = xOf[c] * stride + r;
                int yAt = yOf[c] * stride + r;
                first.mul(fromArray(DOUBLES, xs, xAt))
                        .mul(fromArray(DOUBLES, ys, yAt))
                        .intoArray(out, at);
                second.mul(fromArray(DOUBLES, xs, xAt + LANES))
                        .mul(fromArray(DOUBLES, ys, yAt + LANES))
                        .intoArray(out, at + LANES);
            }
        }
        if (r < x.columns()) {
            DoubleVector last = fromArray(DOUBLES, weights, r);
            for (int c = from, at = terms.offset() + r; c < from + cells; c++, at += outStride) {
                last.mul(fromArray(DOUBLES, xs, xOf[c] * stride + r))
                        .mul(fromArray(DOUBLES, ys, yOf[c] * stride + r))
                        .intoArray(out, at);
            }
        }
    }

    /** Sums {@code count * (X + Y)}, or {@code count * X * Y}, over the cells. An odd last vector is done twice. */
    static void sumCells(Slice slice, Matrix x, Matrix y, boolean multiplies, double[] sums) {
        double[] xs = x.values();
        double[] ys = y.values();
        int[] xOf = slice.x();
        int[] yOf = slice.y();
        double[] counts = slice.counts();
        int stride = x.stride();
        for (int r = 0; r < x.columns(); r += 2 * LANES) {
            int s = Math.min(r + LANES, stride - LANES);
            DoubleVector first = broadcast(DOUBLES, 0.0);
            DoubleVector second = broadcast(DOUBLES, 0.0);
            for (int c = 0; c < counts.length; c++) {
                DoubleVector count = broadcast(DOUBLES, counts[c]);
                DoubleVector x0 = fromArray(DOUBLES, xs, xOf[c] * stride + r);
                DoubleVector x1 = fromArray(DOUBLES, xs, xOf[c] * stride + s);
                DoubleVector y0 = fromArray(DOUBLES, ys, yOf[c] * stride + r);
                DoubleVector y1 = fromArray(DOUBLES, ys, yOf[c] * stride + s);
                first = first.add((multiplies ? x0.mul(y0) : x0.add(y0)).mul(count));
                second = second.add((multiplies ? x1.mul(y1) : x1.add(y1)).mul(count));
            }
            first.intoArray(sums, r);
            second.intoArray(sums, s);
        }
    }

    static void addParts(Slice slice, int from, int cells, Strip terms, double[] scales, Kernel.Sums sums) {
        int r = 0;
        for (; r + LANES < terms.width(); r += 2 * LANES) {
            addTwoParts(slice, from, cells, terms, r, scales, sums);
        }
        if (r < terms.width()) {
            addOnePart(slice, from, cells, terms, r, scales, sums);
        }
    }

    /** A run of cells with one x keeps its sum in registers, as reloading an unaligned store stalls. */
    private static void addTwoParts(
            Slice slice, int from, int cells, Strip terms, int r, double[] scales, Kernel.Sums sums) {
        double[] xs = sums.x();
        double[] ys = sums.y();
        double[] parts = terms.values();
        int[] xOf = slice.x();
        int[] yOf = slice.y();
        int stride = sums.weights().length;
        int partStride = terms.stride();
        DoubleVector total0 = fromArray(DOUBLES, sums.weights(), r);
        DoubleVector total1 = fromArray(DOUBLES, sums.weights(), r + LANES);
        int c = 0;
        int at = terms.offset() + r;
        while (c < cells) {
            int x = xOf[from + c];
            DoubleVector x0 = fromArray(DOUBLES, xs, x * stride + r);
            DoubleVector x1 = fromArray(DOUBLES, xs, x * stride + r + LANES);
            do {
                DoubleVector scale = broadcast(DOUBLES, scales[c]);
                DoubleVector part0 = fromArray(DOUBLES, parts, at).mul(scale);
                DoubleVector part1 = fromArray(DOUBLES, parts, at + LANES).mul(scale);
                int yAt = yOf[from + c] * stride + r;
                DoubleVector y0 = fromArray(DOUBLES, ys, yAt).add(part0);
                DoubleVector y1 = fromArray(DOUBLES, ys, yAt + LANES).add(part1);
                y0.intoArray(ys, yAt);
                y1.intoArray(ys, yAt + LANES);
                x0 = x0.add(part0);
                x1 = x1.add(part1);
                total0 = total0.add(part0);
                total1 = total1.add(part1);
                at += partStride;
            } while (++c < cells && xOf[from + c] == x);
            x0.intoArray(xs, x * stride + r);
            x1.intoArray(xs, x * stride + r + LANES);
        }
        total0.intoArray(sums.weights(), r);
        total1.intoArray(sums.weights(), r + LANES);
    }

    private static void addOnePart(
            Slice slice, int from, int cells, Strip terms, int r, double[] scales, Kernel.Sums sums) {
        int stride = sums.weights().length;
        DoubleVector total = fromArray(DOUBLES, sums.weights(), r);
        for (int c = 0, at = terms.offset() + r; c < cells; c++, at += terms.stride()) {
            DoubleVector part = fromArray(DOUBLES, terms.values(), at).mul(broadcast(DOUBLES, scales[c]));
            int xAt = slice.x()[from + c] * stride + r;
            int yAt = slice.y()[from + c] * stride + r;
            fromArray(DOUBLES, sums.x(), xAt).add(part).intoArray(sums.x(), xAt);
            fromArray(DOUBLES, sums.y(), yAt).add(part).intoArray(sums.y(), yAt);
            total = total.add(part);
        }
        total.intoArray(sums.weights(), r);
    }
}
