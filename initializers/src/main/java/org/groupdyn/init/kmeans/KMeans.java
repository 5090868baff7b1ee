package org.groupdyn.init.kmeans;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.model.Vectors;

/** Lloyd's algorithm from k-means++ seeds, on sparse points. A cluster may stay empty; it then keeps its seed. */
final class KMeans {
    private static final int MOST_ITERATIONS = 50;

    private final List<Point> points;
    private final double[][] centres;
    private final double[] squaredNorms;
    private final int[] labels;

    private KMeans(List<Point> points, int dimensions, int k, RandomGenerator random) {
        this.points = points;
        this.centres = new double[k][dimensions];
        this.squaredNorms = new double[k];
        this.labels = new int[points.size()];
        seed(random);
        for (int iteration = 0; iteration < MOST_ITERATIONS && (assign() || iteration == 0); iteration++) {
            recentre();
        }
    }

    /** The best of some tries at clustering at least one point. */
    static KMeans of(List<Point> points, int dimensions, int k, int tries, RandomGenerator random) {
        return Stream.generate(() -> new KMeans(points, dimensions, k, random))
                .limit(k == 1 ? 1 : tries)
                .min(Comparator.comparingDouble(KMeans::distortion))
                .orElseThrow();
    }

    private void seed(RandomGenerator random) {
        double[] nearest = new double[points.size()];
        for (int c = 0; c < centres.length; c++) {
            points.get(Vectors.draw(Vectors.normalized(nearest), random)).addTo(centres[c], 1);
            squaredNorms[c] = Point.squaredNorm(centres[c]);
            for (int p = 0; p < nearest.length; p++) {
                double distance = squaredDistance(points.get(p), c);
                nearest[p] = c == 0 ? distance : Math.min(nearest[p], distance);
            }
        }
    }

    private boolean assign() {
        int[] before = labels.clone();
        Arrays.setAll(labels, p -> nearest(points.get(p)));
        return !Arrays.equals(before, labels);
    }

    private void recentre() {
        for (int c = 0; c < centres.length; c++) {
            List<Point> members = members(c);
            if (!members.isEmpty()) {
                double[] centre = centres[c];
                Arrays.fill(centre, 0);
                members.forEach(point -> point.addTo(centre, 1.0 / members.size()));
                squaredNorms[c] = Point.squaredNorm(centre);
            }
        }
    }

    private double squaredDistance(Point point, int cluster) {
        return Math.max(0, Point.squaredNorm(point.values()) - 2 * point.dot(centres[cluster]) + squaredNorms[cluster]);
    }

    int nearest(Point point) {
        return Vectors.argMax(Vectors.of(centres.length, c -> 2 * point.dot(centres[c]) - squaredNorms[c]));
    }

    int[] indicesOf(int cluster) {
        return IntStream.range(0, labels.length)
                .filter(p -> labels[p] == cluster)
                .toArray();
    }

    List<Point> members(int cluster) {
        return Arrays.stream(indicesOf(cluster)).mapToObj(points::get).toList();
    }

    double[] centre(int cluster) {
        return centres[cluster];
    }

    /** The sum of a cluster's squared distances to its centre. */
    double distortion(int cluster) {
        return members(cluster).stream()
                .mapToDouble(point -> squaredDistance(point, cluster))
                .sum();
    }

    double distortion() {
        return IntStream.range(0, centres.length).mapToDouble(this::distortion).sum();
    }
}
