package org.groupdyn.init.kmeans;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Order;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.OrderSelector;
import org.groupdyn.spi.Plugin;

/**
 * The paper's order selection: the rule of Pham, Dimov and Nguyen on the degree vectors, first for the groups and then
 * within each group for its states. With S_K the distortion of K clusters in d dimensions, it takes the K with the
 * least f(K) = S_K / (alpha_K * S_(K-1)), if that is under 0.85, and else 1.
 */
public final class Pham implements OrderSelector {
    public static final class Provider extends Plugin<OrderSelector> {
        private static final Option<Integer> MOST =
                Option.integer("max-clusters", 10, 1, 1000, "The most groups, and states in a group, to try.");
        private static final Option<Integer> DIMENSIONS = Option.integer(
                "dimensions",
                4,
                0,
                1000,
                "Principal components to keep, or 0 for all dimensions as in the paper. In many dimensions the rule tends to 1.");

        public Provider() {
            super(
                    SPI_VERSION,
                    OrderSelector.class,
                    "pham",
                    "The paper's rule: Pham's f(K) on degree vectors, for groups and then for states.",
                    MOST,
                    DIMENSIONS,
                    KMeansStarts.POINTS);
        }

        @Override
        public OrderSelector create(Context context) {
            return new Pham(context.option(MOST), context.option(DIMENSIONS), context.option(KMeansStarts.POINTS));
        }
    }

    private static final double THRESHOLD = 0.85;
    private static final int TRIES = 5;
    /** A distortion below this share of the points' squared lengths is rounding, and counts as 0. */
    private static final double ROUNDING = 1e-12;

    private record Choice(KMeans clusters, int count, double[] f) {}

    private final int most;
    private final int kept;
    private final int maxPoints;

    Pham(int most, int kept, int maxPoints) {
        this.most = most;
        this.kept = kept;
        this.maxPoints = maxPoints;
    }

    @Override
    public Selection select(Fitter fitter, OptionalInt groups, long seed) {
        Axes axes = fitter.counts().axes();
        int dimensions = axes.x().size() + axes.y().size();
        List<Point> points = Point.sample(fitter.counts(), maxPoints);
        RandomGenerator random = new SplittableRandom(seed);
        Choice top = choose(points, dimensions, groups, random);
        List<Trial> trials = new ArrayList<>();
        for (int k = 1; k <= top.f.length && groups.isEmpty(); k++) {
            trials.add(new Trial(Order.uniform(k, 1), "f(K) of the groups; least is best", top.f[k - 1]));
        }
        int[] states = Order.uniform(top.count, 1).states();
        for (int j = 0; j < top.count && !(axes.time() instanceof TimeGrid.None); j++) {
            List<Point> members = Arrays.stream(top.clusters.indicesOf(j))
                    .mapToObj(points::get)
                    .toList();
            if (!members.isEmpty()) {
                Choice own = choose(members, dimensions, OptionalInt.empty(), random);
                states[j] = own.count;
                for (int k = 1; k <= own.f.length; k++) {
                    trials.add(
                            new Trial(Order.of(k), "f(K) within cluster " + (j + 1) + "; least is best", own.f[k - 1]));
                }
            }
        }
        return new Selection(Order.of(states).sorted(), trials);
    }

    private Choice choose(List<Point> original, int fullDimensions, OptionalInt given, RandomGenerator random) {
        boolean reduces = kept > 0 && kept < fullDimensions;
        int dimensions = reduces ? kept : fullDimensions;
        List<Point> points = reduces ? Projection.of(original, fullDimensions, kept, random) : original;
        if (given.isPresent()) {
            return new Choice(
                    KMeans.of(points, dimensions, given.getAsInt(), TRIES, random), given.getAsInt(), new double[0]);
        }
        // As many clusters as points would always win, with no distortion at all.
        List<KMeans> clusterings = IntStream.rangeClosed(1, Math.max(1, Math.min(most, points.size() / 2)))
                .mapToObj(k -> KMeans.of(points, dimensions, k, TRIES, random))
                .toList();
        double noise = ROUNDING
                * original.stream()
                        .mapToDouble(point -> Point.squaredNorm(point.values()))
                        .sum();
        double[] f = f(
                clusterings.stream()
                        .mapToDouble(KMeans::distortion)
                        .map(s -> s < noise ? 0 : s)
                        .toArray(),
                dimensions);
        int best = Vectors.argMax(Vectors.of(f.length, k -> -f[k]));
        int count = f[best] < THRESHOLD ? best + 1 : 1;
        return new Choice(clusterings.get(count - 1), count, f);
    }

    /** f(1), f(2), ... from S_1, S_2, ... */
    static double[] f(double[] distortions, int dimensions) {
        double[] f = Vectors.of(distortions.length, k -> 1);
        double alpha = 1 - 3.0 / (4 * dimensions);
        for (int k = 1; k < f.length; k++, alpha += (1 - alpha) / 6) {
            f[k] = distortions[k - 1] == 0 ? 1 : distortions[k] / (alpha * distortions[k - 1]);
        }
        return f;
    }
}
