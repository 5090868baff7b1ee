package org.groupdyn.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.groupdyn.data.Slice;
import org.groupdyn.kernel.Axis;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.kernel.Products;
import org.groupdyn.kernel.Strip;
import org.groupdyn.model.Matrix;

/**
 * The kernel with lanes across joint states or components, so that short slices run as fast as long ones.
 *
 * <p>There are no masks, which are slow on JDK 17. A row that ends within a vector is stored whole, and the next row
 * overwrites the excess. No vector passes through a method of this package, however small: once this code is inlined
 * into a large caller the compiler may refuse to inline more, and the vector would be boxed.
 */
final class VectorKernel implements Kernel {
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED.length() > Matrix.LANES
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    static final int LANES = DOUBLES.length();

    /** Rows of a Gram matrix's factors that are worked on together, to stay in the first cache. */
    private static final int GRAM_ROWS = 64;

    @Override
    public String name() {
        return "vector (" + DOUBLES.vectorBitSize() + " bits)";
    }

    @Override
    public void terms(Slice slice, int from, int cells, Matrix x, Matrix y, double[] weights, Strip terms) {
        VectorRows.terms(slice, from, cells, x, y, weights, terms);
    }

    @Override
    public void outerSum(Strip left, Strip right, int cells, Strip sums) {
        double[] lefts = left.values();
        double[] rights = right.values();
        double[] out = sums.values();
        int leftStride = left.stride();
        int rightStride = right.stride();
        int stride = sums.stride();
        for (int a = 0; a < left.width(); a++) {
            for (int b = 0; b < right.width(); b += LANES) {
                int leftAt = left.offset() + a;
                int rightAt = right.offset() + b;
                int at = sums.offset() + a * right.width() + b;
                for (int c = 0; c < cells; c++, leftAt += leftStride, rightAt += rightStride, at += stride) {
                    broadcast(DOUBLES, lefts[leftAt])
                            .add(fromArray(DOUBLES, rights, rightAt))
                            .intoArray(out, at);
                }
            }
        }
    }

    @Override
    public void multiply(Strip outer, Strip inner, int cells, Products products) {
        VectorProducts.multiply(outer, inner, cells, products);
    }

    @Override
    public void addLogs(Products products, double count, double[] sums) {
        VectorProducts.addLogs(products, count, sums);
    }

    @Override
    public void addRatios(Strip outer, Strip inner, int cells, double[] numerators, int from, double[] sums) {
        double[] outers = outer.values();
        double[] inners = inner.values();
        int stride = Matrix.padded(inner.width());
        for (int a = 0; a < outer.width(); a++) {
            for (int b = 0; b < inner.width(); b += LANES) {
                DoubleVector sum = fromArray(DOUBLES, sums, a * stride + b);
                int outerAt = outer.offset() + a;
                int innerAt = inner.offset() + b;
                for (int c = from; c < from + cells; c++, outerAt += outer.stride(), innerAt += inner.stride()) {
                    sum = sum.add(broadcast(DOUBLES, numerators[c])
                            .div(broadcast(DOUBLES, outers[outerAt]).add(fromArray(DOUBLES, inners, innerAt))));
                }
                sum.intoArray(sums, a * stride + b);
            }
        }
    }

    @Override
    public void rowSums(Slice slice, Matrix x, Matrix y, double[] sums) {
        VectorRows.sumCells(slice, x, y, false, sums);
    }

    @Override
    public void rowProducts(Slice slice, Matrix x, Matrix y, double[] sums) {
        VectorRows.sumCells(slice, x, y, true, sums);
    }

    @Override
    public Matrix gram(Matrix left, Matrix right) {
        double[] sums = new double[left.stride() * right.stride()];
        for (int from = 0; from < left.rows(); from += GRAM_ROWS) {
            addGram(left, right, from, Math.min(left.rows(), from + GRAM_ROWS), sums);
        }
        return Matrix.wrap(left.columns(), right.columns(), Arrays.copyOf(sums, left.columns() * right.stride()));
    }

    /** Four rows of the result at a time, since each sum waits for its last addition. */
    private static void addGram(Matrix left, Matrix right, int from, int to, double[] sums) {
        double[] lefts = left.values();
        double[] rights = right.values();
        int leftStride = left.stride();
        int stride = right.stride();
        for (int a = 0; a < left.columns(); a += 4) {
            for (int b = 0; b < right.columns(); b += LANES) {
                int at = a * stride + b;
                DoubleVector sum0 = fromArray(DOUBLES, sums, at);
                DoubleVector sum1 = fromArray(DOUBLES, sums, at + stride);
                DoubleVector sum2 = fromArray(DOUBLES, sums, at + 2 * stride);
                DoubleVector sum3 = fromArray(DOUBLES, sums, at + 3 * stride);
                for (int k = from; k < to; k++) {
                    DoubleVector row = fromArray(DOUBLES, rights, k * stride + b);
                    sum0 = sum0.add(row.mul(broadcast(DOUBLES, lefts[k * leftStride + a])));
                    sum1 = sum1.add(row.mul(broadcast(DOUBLES, lefts[k * leftStride + a + 1])));
                    sum2 = sum2.add(row.mul(broadcast(DOUBLES, lefts[k * leftStride + a + 2])));
                    sum3 = sum3.add(row.mul(broadcast(DOUBLES, lefts[k * leftStride + a + 3])));
                }
                sum0.intoArray(sums, at);
                sum1.intoArray(sums, at + stride);
                sum2.intoArray(sums, at + 2 * stride);
                sum3.intoArray(sums, at + 3 * stride);
            }
        }
    }

    @Override
    public void share(double[] terms, int[] rows, double[] weights, int cells, boolean squared, double[] ratios) {
        VectorShares.share(terms, rows, weights, cells, squared, ratios);
    }

    @Override
    public void addParts(Slice slice, int from, int cells, Strip terms, double[] scales, Sums sums) {
        VectorRows.addParts(slice, from, cells, terms, scales, sums);
    }

    @Override
    public void applyAxis(double[] in, Matrix matrix, Axis axis, double[] out) {
        VectorAxes.applyAxis(in, matrix, axis, out);
    }

    @Override
    public void addPairs(double[] left, double[] right, Axis axis, double[] sums) {
        VectorAxes.addPairs(left, right, axis, sums);
    }
}
