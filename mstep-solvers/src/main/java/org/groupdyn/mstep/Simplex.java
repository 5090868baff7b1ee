package org.groupdyn.mstep;

import java.util.stream.IntStream;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Vectors;

/** Euclidean projection onto the distributions whose entries are at least a floor. */
final class Simplex {
    private Simplex() {}

    /** Michelot's algorithm: shift the free entries to the right sum, and fix those that fall below the floor. */
    static double[] project(double[] point, double floor) {
        double shift = Double.NEGATIVE_INFINITY;
        for (int before = point.length + 1; ; ) {
            int free = 0;
            double sum = 0;
            for (double value : point) {
                if (value - shift > floor) {
                    free++;
                    sum += value;
                }
            }
            if (free >= before || free == 0) {
                break;
            }
            before = free;
            shift = (sum + (point.length - free) * floor - 1) / free;
        }
        double settled = shift;
        return Vectors.of(point.length, k -> Math.max(floor, point[k] - settled));
    }

    /** Projects each column; the floor is {@code relativeFloor} times the uniform share. */
    static Matrix projectColumns(Matrix points, double relativeFloor) {
        return Matrix.ofColumns(IntStream.range(0, points.columns())
                .mapToObj(r -> project(points.column(r), relativeFloor / points.rows()))
                .toArray(double[][]::new));
    }
}
