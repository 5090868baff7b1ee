package org.groupdyn.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.groupdyn.kernel.Products.CARRY_AT_ROOT_TWO;
import static org.groupdyn.kernel.Products.LOG_2;
import static org.groupdyn.kernel.Products.MANTISSA;
import static org.groupdyn.kernel.Products.MANTISSA_BITS;
import static org.groupdyn.kernel.Products.ONE;
import static org.groupdyn.kernel.Products.TWO_TO_52;
import static org.groupdyn.kernel.Products.UNDERFLOW;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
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
 * overwrites the excess. No vector passes through a method of this class, however small: once this code is inlined
 * into a large caller the compiler may refuse to inline more, and the vector would be boxed.
 */
final class VectorKernel implements Kernel {
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED.length() > Matrix.LANES
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
    static final int LANES = DOUBLES.length();

    /** Rows of a Gram matrix's factors that are worked on together, to stay in the first cache. */
    private static final int GRAM_ROWS = 64;

    @Override
    public String name() {
        return "vector (" + DOUBLES.vectorBitSize() + " bits)";
    }

    @Override
    public void terms(Slice slice, int from, int cells, Matrix x, Matrix y, double[] weights, Strip terms) {
        double[] xs = x.values();
        double[] ys = y.values();
        int[] xOf = slice.x();
        int[] yOf = slice.y();
        double[] out = terms.values();
        int stride = x.stride();
        for (int r = 0; r < x.columns(); r += LANES) {
            DoubleVector weight = fromArray(DOUBLES, weights, r);
            for (int c = from, at = terms.offset() + r; c < from + cells; c++, at += terms.stride()) {
                weight.mul(fromArray(DOUBLES, xs, xOf[c] * stride + r))
                        .mul(fromArray(DOUBLES, ys, yOf[c] * stride + r))
                        .intoArray(out, at);
            }
        }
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
        int stride = Matrix.padded(inner.width());
        int b = 0;
        for (; b + 3 * LANES < inner.width(); b += 4 * LANES) {
            multiplyFour(outer, inner, b, cells, products.mantissas(), stride);
        }
        for (; b < inner.width(); b += LANES) {
            multiplyOne(outer, inner, b, cells, products.mantissas(), stride);
        }
        peelExponents(products.mantissas(), products.exponents());
        products.countBlock();
    }

    /** Four vectors at once: enough independent products to hide the latency of a multiplication. */
    private static void multiplyFour(Strip outer, Strip inner, int b, int cells, double[] products, int stride) {
        double[] outers = outer.values();
        double[] inners = inner.values();
        int outerStride = outer.stride();
        int innerStride = inner.stride();
        for (int a = 0, at = b; a < outer.width(); a++, at += stride) {
            DoubleVector p0 = fromArray(DOUBLES, products, at);
            DoubleVector p1 = fromArray(DOUBLES, products, at + LANES);
            DoubleVector p2 = fromArray(DOUBLES, products, at + 2 * LANES);
            DoubleVector p3 = fromArray(DOUBLES, products, at + 3 * LANES);
            int outerAt = outer.offset() + a;
            int innerAt = inner.offset() + b;
            for (int c = 0; c < cells; c++, outerAt += outerStride, innerAt += innerStride) {
                DoubleVector first = broadcast(DOUBLES, outers[outerAt]);
                p0 = p0.mul(first.add(fromArray(DOUBLES, inners, innerAt)));
                p1 = p1.mul(first.add(fromArray(DOUBLES, inners, innerAt + LANES)));
                p2 = p2.mul(first.add(fromArray(DOUBLES, inners, innerAt + 2 * LANES)));
                p3 = p3.mul(first.add(fromArray(DOUBLES, inners, innerAt + 3 * LANES)));
            }
            p0.intoArray(products, at);
            p1.intoArray(products, at + LANES);
            p2.intoArray(products, at + 2 * LANES);
            p3.intoArray(products, at + 3 * LANES);
        }
    }

    private static void multiplyOne(Strip outer, Strip inner, int b, int cells, double[] products, int stride) {
        double[] outers = outer.values();
        double[] inners = inner.values();
        int outerStride = outer.stride();
        int innerStride = inner.stride();
        for (int a = 0, at = b; a < outer.width(); a++, at += stride) {
            DoubleVector product = fromArray(DOUBLES, products, at);
            int outerAt = outer.offset() + a;
            int innerAt = inner.offset() + b;
            for (int c = 0; c < cells; c++, outerAt += outerStride, innerAt += innerStride) {
                product = product.mul(broadcast(DOUBLES, outers[outerAt]).add(fromArray(DOUBLES, inners, innerAt)));
            }
            product.intoArray(products, at);
        }
    }

    private static void peelExponents(double[] mantissas, long[] exponents) {
        for (int at = 0; at < mantissas.length; at += LANES) {
            LongVector bits = fromArray(DOUBLES, mantissas, at).reinterpretAsLongs();
            LongVector exponent = bits.lanewise(LSHR, MANTISSA_BITS);
            LongVector.fromArray(LONGS, exponents, at)
                    .add(exponent)
                    .or(exponent.sub(1).and(UNDERFLOW))
                    .intoArray(exponents, at);
            bits.and(MANTISSA).or(ONE).reinterpretAsDoubles().intoArray(mantissas, at);
        }
    }

    /** In three passes: the compiler gives up inlining in a method with too many vector operations. */
    @Override
    public void addLogs(Products products, double count, double[] sums) {
        double[] mantissas = products.mantissas();
        centre(mantissas, products.exponents());
        logNearOne(mantissas);
        addAndEmpty(mantissas, products.exponents(), products.takeBias(), count, sums);
    }

    private static void centre(double[] mantissas, long[] exponents) {
        for (int at = 0; at < mantissas.length; at += LANES) {
            LongVector bits =
                    fromArray(DOUBLES, mantissas, at).reinterpretAsLongs().add(CARRY_AT_ROOT_TWO);
            LongVector.fromArray(LONGS, exponents, at)
                    .add(bits.lanewise(LSHR, MANTISSA_BITS))
                    .or(TWO_TO_52)
                    .intoArray(exponents, at);
            bits.and(MANTISSA)
                    .add(ONE - CARRY_AT_ROOT_TWO)
                    .reinterpretAsDoubles()
                    .intoArray(mantissas, at);
        }
    }

    private static void logNearOne(double[] values) {
        DoubleVector one = broadcast(DOUBLES, 1.0);
        for (int at = 0; at < values.length; at += LANES) {
            DoubleVector nearOne = fromArray(DOUBLES, values, at);
            DoubleVector s = nearOne.sub(one).div(nearOne.add(one));
            DoubleVector square = s.mul(s);
            square.mul(broadcast(DOUBLES, 2.0 / 19))
                    .add(broadcast(DOUBLES, 2.0 / 17))
                    .mul(square)
                    .add(broadcast(DOUBLES, 2.0 / 15))
                    .mul(square)
                    .add(broadcast(DOUBLES, 2.0 / 13))
                    .mul(square)
                    .add(broadcast(DOUBLES, 2.0 / 11))
                    .mul(square)
                    .add(broadcast(DOUBLES, 2.0 / 9))
                    .mul(square)
                    .add(broadcast(DOUBLES, 2.0 / 7))
                    .mul(square)
                    .add(broadcast(DOUBLES, 2.0 / 5))
                    .mul(square)
                    .add(broadcast(DOUBLES, 2.0 / 3))
                    .mul(square)
                    .add(broadcast(DOUBLES, 2.0))
                    .mul(s)
                    .intoArray(values, at);
        }
    }

    private static void addAndEmpty(double[] logs, long[] exponents, double bias, double count, double[] sums) {
        for (int at = 0; at < logs.length; at += LANES) {
            DoubleVector exponent = LongVector.fromArray(LONGS, exponents, at)
                    .reinterpretAsDoubles()
                    .sub(broadcast(DOUBLES, bias));
            fromArray(DOUBLES, logs, at)
                    .add(exponent.mul(broadcast(DOUBLES, LOG_2)))
                    .mul(broadcast(DOUBLES, count))
                    .add(fromArray(DOUBLES, sums, at))
                    .intoArray(sums, at);
            broadcast(DOUBLES, 1.0).intoArray(logs, at);
        }
        Arrays.fill(exponents, 0);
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
        double[] xs = x.values();
        double[] ys = y.values();
        int[] xOf = slice.x();
        int[] yOf = slice.y();
        double[] counts = slice.counts();
        int stride = x.stride();
        for (int r = 0; r < x.columns(); r += LANES) {
            DoubleVector sum = broadcast(DOUBLES, 0.0);
            for (int c = 0; c < counts.length; c++) {
                sum = sum.add(fromArray(DOUBLES, xs, xOf[c] * stride + r)
                        .add(fromArray(DOUBLES, ys, yOf[c] * stride + r))
                        .mul(broadcast(DOUBLES, counts[c])));
            }
            sum.intoArray(sums, r);
        }
    }

    @Override
    public void rowProducts(Slice slice, Matrix x, Matrix y, double[] sums) {
        double[] xs = x.values();
        double[] ys = y.values();
        int[] xOf = slice.x();
        int[] yOf = slice.y();
        double[] counts = slice.counts();
        int stride = x.stride();
        for (int r = 0; r < x.columns(); r += LANES) {
            DoubleVector sum = broadcast(DOUBLES, 0.0);
            for (int c = 0; c < counts.length; c++) {
                sum = sum.add(fromArray(DOUBLES, xs, xOf[c] * stride + r)
                        .mul(fromArray(DOUBLES, ys, yOf[c] * stride + r))
                        .mul(broadcast(DOUBLES, counts[c])));
            }
            sum.intoArray(sums, r);
        }
    }

    @Override
    public Matrix gram(Matrix left, Matrix right) {
        double[] sums = new double[left.columns() * right.stride()];
        for (int from = 0; from < left.rows(); from += GRAM_ROWS) {
            addGram(left, right, from, Math.min(left.rows(), from + GRAM_ROWS), sums);
        }
        return Matrix.wrap(left.columns(), right.columns(), sums);
    }

    private static void addGram(Matrix left, Matrix right, int from, int to, double[] sums) {
        double[] lefts = left.values();
        double[] rights = right.values();
        int leftStride = left.stride();
        int stride = right.stride();
        for (int a = 0; a < left.columns(); a++) {
            for (int b = 0; b < right.columns(); b += LANES) {
                DoubleVector sum = fromArray(DOUBLES, sums, a * stride + b);
                for (int k = from; k < to; k++) {
                    sum = sum.add(fromArray(DOUBLES, rights, k * stride + b)
                            .mul(broadcast(DOUBLES, lefts[k * leftStride + a])));
                }
                sum.intoArray(sums, a * stride + b);
            }
        }
    }

    @Override
    public void share(double[] terms, int[] rows, double[] weights, int cells, boolean squared, double[] ratios) {
        VectorShares.share(terms, rows, weights, cells, squared, ratios);
    }

    @Override
    public void addParts(Slice slice, int from, int cells, Strip terms, double[] scales, int firstScale, Sums sums) {
        double[] xs = sums.x();
        double[] ys = sums.y();
        double[] parts = terms.values();
        int[] xOf = slice.x();
        int[] yOf = slice.y();
        int stride = Matrix.padded(terms.width());
        for (int r = 0; r < terms.width(); r += LANES) {
            DoubleVector total = fromArray(DOUBLES, sums.weights(), r);
            // A run of cells with one x keeps its sum in a register, as reloading an unaligned store stalls.
            int c = 0;
            while (c < cells) {
                int x = xOf[from + c];
                DoubleVector xSum = fromArray(DOUBLES, xs, x * stride + r);
                do {
                    DoubleVector part = fromArray(DOUBLES, parts, terms.offset() + c * terms.stride() + r)
                            .mul(broadcast(DOUBLES, scales[firstScale + c]));
                    int yAt = yOf[from + c] * stride + r;
                    fromArray(DOUBLES, ys, yAt).add(part).intoArray(ys, yAt);
                    xSum = xSum.add(part);
                    total = total.add(part);
                } while (++c < cells && xOf[from + c] == x);
                xSum.intoArray(xs, x * stride + r);
            }
            total.intoArray(sums.weights(), r);
        }
    }

    @Override
    public void applyAxis(double[] in, Matrix matrix, Axis axis, double[] out) {
        if (axis.after() == 1) {
            applyLastAxis(in, matrix, axis.before(), out);
        } else {
            applyInnerAxis(in, matrix, axis, out);
        }
        broadcast(DOUBLES, 0.0).intoArray(out, axis.size());
    }

    private static void applyLastAxis(double[] in, Matrix matrix, int before, double[] out) {
        double[] entries = matrix.values();
        int states = matrix.rows();
        int stride = matrix.stride();
        for (int row = 0; row < before * states; row += states) {
            for (int to = 0; to < states; to += LANES) {
                DoubleVector sum = broadcast(DOUBLES, 0.0);
                for (int from = 0; from < states; from++) {
                    sum = sum.add(
                            broadcast(DOUBLES, in[row + from]).mul(fromArray(DOUBLES, entries, from * stride + to)));
                }
                sum.intoArray(out, row + to);
            }
        }
    }

    private static void applyInnerAxis(double[] in, Matrix matrix, Axis axis, double[] out) {
        double[] entries = matrix.values();
        int states = axis.states();
        int after = axis.after();
        int stride = matrix.stride();
        for (int block = 0; block < axis.size(); block += states * after) {
            for (int to = 0; to < states; to++) {
                for (int b = block; b < block + after; b += LANES) {
                    DoubleVector sum = broadcast(DOUBLES, 0.0);
                    for (int from = 0; from < states; from++) {
                        sum = sum.add(fromArray(DOUBLES, in, b + from * after)
                                .mul(broadcast(DOUBLES, entries[from * stride + to])));
                    }
                    sum.intoArray(out, b + to * after);
                }
            }
        }
    }

    @Override
    public void addPairs(double[] left, double[] right, Axis axis, double[] sums) {
        if (axis.after() == 1) {
            addLastPairs(left, right, axis, sums);
        } else {
            addInnerPairs(left, right, axis, sums);
        }
    }

    private static void addLastPairs(double[] left, double[] right, Axis axis, double[] sums) {
        int states = axis.states();
        int size = axis.size();
        for (int from = 0; from < states; from++) {
            for (int to = 0; to < states; to += LANES) {
                int at = axis.pairAt(from, to);
                DoubleVector sum = fromArray(DOUBLES, sums, at);
                for (int a = 0, row = 0; a < size / states; a++, row += states) {
                    sum = sum.add(broadcast(DOUBLES, left[row + from]).mul(fromArray(DOUBLES, right, row + to)));
                }
                sum.intoArray(sums, at);
            }
        }
    }

    private static void addInnerPairs(double[] left, double[] right, Axis axis, double[] sums) {
        int states = axis.states();
        int after = axis.after();
        int stride = Matrix.padded(after);
        for (int block = 0; block < axis.size(); block += states * after) {
            for (int b = 0; b < after; b += LANES) {
                for (int from = 0; from < states; from++) {
                    DoubleVector first = fromArray(DOUBLES, left, block + from * after + b);
                    for (int to = 0, at = from * states * stride + b; to < states; to++, at += stride) {
                        fromArray(DOUBLES, sums, at)
                                .add(first.mul(fromArray(DOUBLES, right, block + to * after + b)))
                                .intoArray(sums, at);
                    }
                }
            }
        }
    }
}
