package org.groupdyn.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.groupdyn.vector.VectorKernel.DOUBLES;
import static org.groupdyn.vector.VectorKernel.LANES;

import jdk.incubator.vector.DoubleVector;

/** {@link VectorKernel#share}, with lanes across cells. The loop over two or three groups is unrolled for speed. */
final class VectorShares {
    private VectorShares() {}

    static void share(double[] terms, int[] rows, double[] weights, int cells, boolean squared, double[] ratios) {
        int groups = rows.length / weights.length;
        for (int l = 0, first = 0; l < weights.length; l++, first += groups) {
            if (squared) {
                shareSquared(terms, rows, first, first + groups, weights[l], cells, ratios);
            } else if (groups == 2) {
                shareTwo(terms, rows[first], rows[first + 1], weights[l], cells, ratios);
            } else if (groups == 3) {
                shareThree(terms, rows[first], rows[first + 1], rows[first + 2], weights[l], cells, ratios);
            } else {
                sharePlain(terms, rows, first, first + groups, weights[l], cells, ratios);
            }
        }
    }

    private static void shareTwo(double[] terms, int r, int s, double weight, int cells, double[] ratios) {
        for (int c = 0; c < cells; c += LANES) {
            DoubleVector p = broadcast(DOUBLES, Double.MIN_NORMAL)
                    .add(fromArray(DOUBLES, terms, r + c))
                    .add(fromArray(DOUBLES, terms, s + c));
            DoubleVector ratio = broadcast(DOUBLES, weight).div(p);
            fromArray(DOUBLES, ratios, r + c).add(ratio).intoArray(ratios, r + c);
            fromArray(DOUBLES, ratios, s + c).add(ratio).intoArray(ratios, s + c);
        }
    }

    private static void shareThree(double[] terms, int r, int s, int t, double weight, int cells, double[] ratios) {
        for (int c = 0; c < cells; c += LANES) {
            DoubleVector p = broadcast(DOUBLES, Double.MIN_NORMAL)
                    .add(fromArray(DOUBLES, terms, r + c))
                    .add(fromArray(DOUBLES, terms, s + c))
                    .add(fromArray(DOUBLES, terms, t + c));
            DoubleVector ratio = broadcast(DOUBLES, weight).div(p);
            fromArray(DOUBLES, ratios, r + c).add(ratio).intoArray(ratios, r + c);
            fromArray(DOUBLES, ratios, s + c).add(ratio).intoArray(ratios, s + c);
            fromArray(DOUBLES, ratios, t + c).add(ratio).intoArray(ratios, t + c);
        }
    }

    private static void sharePlain(
            double[] terms, int[] rows, int first, int end, double weight, int cells, double[] ratios) {
        for (int c = 0; c < cells; c += LANES) {
            DoubleVector p = broadcast(DOUBLES, Double.MIN_NORMAL);
            for (int j = first; j < end; j++) {
                p = p.add(fromArray(DOUBLES, terms, rows[j] + c));
            }
            DoubleVector ratio = broadcast(DOUBLES, weight).div(p);
            for (int j = first; j < end; j++) {
                fromArray(DOUBLES, ratios, rows[j] + c).add(ratio).intoArray(ratios, rows[j] + c);
            }
        }
    }

    private static void shareSquared(
            double[] terms, int[] rows, int first, int end, double weight, int cells, double[] ratios) {
        for (int c = 0; c < cells; c += LANES) {
            DoubleVector p = broadcast(DOUBLES, Double.MIN_NORMAL);
            for (int j = first; j < end; j++) {
                p = p.add(fromArray(DOUBLES, terms, rows[j] + c));
            }
            DoubleVector ratio = broadcast(DOUBLES, weight).div(p).div(p);
            for (int j = first; j < end; j++) {
                fromArray(DOUBLES, ratios, rows[j] + c).add(ratio).intoArray(ratios, rows[j] + c);
            }
        }
    }
}
