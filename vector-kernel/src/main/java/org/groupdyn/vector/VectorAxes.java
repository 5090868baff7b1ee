package org.groupdyn.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.groupdyn.vector.VectorKernel.DOUBLES;
import static org.groupdyn.vector.VectorKernel.LANES;

import jdk.incubator.vector.DoubleVector;
import org.groupdyn.kernel.Axis;
import org.groupdyn.model.Matrix;

/** {@link VectorKernel}'s steps along one group's axis of the joint chain. */
final class VectorAxes {
    private VectorAxes() {}

    static void applyAxis(double[] in, Matrix matrix, Axis axis, double[] out) {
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

    static void addPairs(double[] left, double[] right, Axis axis, double[] sums) {
        if (axis.after() == 1) {
            addLastPairs(left, right, axis, sums);
        } else {
            addInnerPairs(left, right, axis, sums);
        }
    }

    private static void addLastPairs(double[] left, double[] right, Axis axis, double[] sums) {
        int states = axis.states();
        int size = axis.size();
        int stride = Matrix.padded(states);
        for (int to = 0; to < states; to += LANES) {
            for (int row = 0; row < size; row += states) {
                DoubleVector next = fromArray(DOUBLES, right, row + to);
                for (int from = row, at = to; from < row + states; from++, at += stride) {
                    fromArray(DOUBLES, sums, at)
                            .add(broadcast(DOUBLES, left[from]).mul(next))
                            .intoArray(sums, at);
                }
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
