package org.groupdyn.init.kmeans;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.groupdyn.model.Vectors;

/** Principal components of sparse points, by subspace iteration. */
final class Projection {
    private static final int ITERATIONS = 30;

    private Projection() {}

    /** The points' coordinates along their {@code kept} leading components. */
    static List<Point> of(List<Point> points, int dimensions, int kept, RandomGenerator random) {
        double[] mean = new double[dimensions];
        points.forEach(point -> point.addTo(mean, 1.0 / points.size()));
        Point centre = Point.dense(mean);
        double[][] axes = new double[kept][];
        Arrays.setAll(axes, a -> Vectors.of(dimensions, k -> random.nextGaussian()));
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            for (int a = 0; a < kept; a++) {
                double offset = centre.dot(axes[a]);
                double[] next = new double[dimensions];
                for (Point point : points) {
                    point.addTo(next, point.dot(axes[a]) - offset);
                }
                axes[a] = orthonormal(next, axes, a);
            }
        }
        return points.stream()
                .map(point -> Point.dense(Vectors.of(kept, a -> point.dot(axes[a]))))
                .toList();
    }

    /** A vector's unit part outside the first {@code count} axes; zero if it has none. */
    private static double[] orthonormal(double[] vector, double[][] axes, int count) {
        double before = Point.squaredNorm(vector);
        for (int b = 0; b < count; b++) {
            Point axis = Point.dense(axes[b]);
            axis.addTo(vector, -axis.dot(vector));
        }
        double after = Point.squaredNorm(vector);
        return Vectors.of(vector.length, k -> after > 1e-18 * before ? vector[k] / Math.sqrt(after) : 0);
    }
}
