package org.groupdyn.init.kmeans;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Initializer;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Seeds;

/**
 * The paper's start. k-means on the slices' degree vectors gives the groups, k-means within each group gives its
 * states, and a source's membership follows how many of its slices fell in each group.
 */
public final class KMeansStarts implements Initializer {
    static final Option<Integer> POINTS = Option.integer(
            "max-points",
            10_000,
            10,
            Integer.MAX_VALUE,
            "The most source-periods to cluster; more are sampled evenly.");

    public static final class Provider extends Plugin<Initializer> {
        private static final Option<Integer> MEMBERSHIPS = Option.integer(
                "memberships", 1, 1, 1000, "Membership matrices to try, keeping the one with the least MSE.");

        public Provider() {
            super(
                    SPI_VERSION,
                    Initializer.class,
                    "kmeans",
                    "The paper's start: k-means on degree vectors, for groups and then for states.",
                    MEMBERSHIPS,
                    POINTS);
        }

        @Override
        public Initializer create(Context context) {
            return new KMeansStarts(context.option(MEMBERSHIPS), context.option(POINTS));
        }
    }

    /** The share of jittered overall frequencies in a state, which keeps it positive and equal centres apart. */
    private static final double BLEND = 0.05;

    private final int memberships;
    private final int maxPoints;

    KMeansStarts(int memberships, int maxPoints) {
        this.memberships = memberships;
        this.maxPoints = maxPoints;
    }

    @Override
    public Starts prepare(Fitter fitter, Order order, long seed) {
        List<Point> sample = Point.sample(fitter.counts(), maxPoints);
        double[] overall = DoubleStream.concat(
                        Arrays.stream(fitter.prior().xShares()),
                        Arrays.stream(fitter.prior().yShares()))
                .toArray();
        List<Point> points = sample.isEmpty() ? List.of(Point.dense(overall)) : sample;
        return index -> start(fitter, points, overall, order.sorted(), Seeds.random(seed, index));
    }

    private Parameters start(Fitter fitter, List<Point> points, double[] overall, Order order, RandomGenerator random) {
        KMeans groups = KMeans.of(points, overall.length, order.groups(), 1, random);
        // The widest cluster gets the most states.
        int[] clusterOf = Vectors.top(Vectors.of(order.groups(), groups::distortion), order.groups());
        List<double[]> centres = new ArrayList<>();
        for (int j = 0; j < order.groups(); j++) {
            List<Point> members = groups.members(clusterOf[j]);
            KMeans states = KMeans.of(members.isEmpty() ? points : members, overall.length, order.states(j), 1, random);
            IntStream.range(0, order.states(j)).mapToObj(states::centre).forEach(centres::add);
        }
        int xLabels = fitter.counts().axes().x().size();
        Matrix.Entries entries = (k, r) -> centres.get(r)[k] + 2 * BLEND * overall[k] * (0.01 + random.nextDouble());
        Matrix votes = votes(fitter.counts(), groups, order.groups()).selectColumns(clusterOf);
        Parameters counted = new Parameters(
                votes.normalizeRows(),
                Arrays.stream(order.states())
                        .mapToObj(states -> Chain.sticky(states, 0.7))
                        .toList(),
                Matrix.of(xLabels, centres.size(), entries).normalizeColumns(),
                Matrix.of(overall.length - xLabels, centres.size(), (n, r) -> entries.at(xLabels + n, r))
                        .normalizeColumns());
        if (memberships == 1) {
            return counted;
        }
        return IntStream.range(0, memberships)
                .mapToObj(attempt -> attempt == 0 ? counted : counted.withMembership(varied(votes, random)))
                .map(start -> Map.entry(start, fitter.start(start).last().mse()))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** How many of each source's slices lie in each cluster, and a few more everywhere. */
    private static Matrix votes(Counts counts, KMeans groups, int clusters) {
        double[][] votes = new double[counts.series().size()][clusters];
        for (Series series : counts.series()) {
            Arrays.fill(votes[series.source()], (1 + 0.1 * series.slices().size()) / clusters);
            for (Slice slice : series.slices()) {
                votes[series.source()][
                        groups.nearest(Point.degrees(slice, counts.axes().x().size()))] += slice.cells() > 0 ? 1 : 0;
            }
        }
        return Matrix.ofRows(votes);
    }

    /** Memberships in the order of the votes, made sharper or flatter at random. */
    private static Matrix varied(Matrix votes, RandomGenerator random) {
        double[] powers = Vectors.of(votes.rows(), i -> 2 * random.nextDouble());
        return Matrix.of(votes.rows(), votes.columns(), (i, j) -> Math.pow(votes.get(i, j), powers[i]))
                .normalizeRows();
    }
}
