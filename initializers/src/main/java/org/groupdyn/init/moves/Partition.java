package org.groupdyn.init.moves;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Order;
import org.groupdyn.model.Vectors;

/**
 * Finds the groups among free components. A group's states exclude each other, and their weights sum to the source's
 * constant membership. So the right partition minimises the variance over time, within sources, of each group's total.
 */
public final class Partition {
    private static final int TRIES = 30;

    private final Decomposition parts;
    private final double[][] covariance;

    public Partition(Counts counts, Decomposition parts) {
        this.parts = parts;
        int rank = parts.rank();
        this.covariance = new double[rank][rank];
        for (Series series : counts.series()) {
            int first = counts.firstSlice(series.source());
            double[] shares = Vectors.of(
                    series.slices().size(), s -> series.slices().get(s).events());
            double[] mean = new double[rank];
            double events = series.events() + Double.MIN_NORMAL;
            for (int s = 0; s < shares.length; s++) {
                for (int r = 0; r < rank; r++) {
                    mean[r] += shares[s] / events * parts.weights().get(first + s, r);
                }
            }
            for (int s = 0; s < shares.length; s++) {
                double[] weights = parts.weights().row(first + s);
                for (int a = 0; a < rank; a++) {
                    for (int b = 0; b < rank; b++) {
                        covariance[a][b] += shares[s] * (weights[a] - mean[a]) * (weights[b] - mean[b]);
                    }
                }
            }
        }
    }

    /** The best partition with the state counts of an order. */
    public Draft into(Order order, RandomGenerator random) {
        return best(Draft.of(parts, order).groupOf(), false, random);
    }

    /** The best partition into some groups of any sizes. */
    public Draft into(int groups, RandomGenerator random) {
        return best(IntStream.range(0, parts.rank()).map(r -> r % groups).toArray(), true, random);
    }

    private Draft best(int[] pattern, boolean freeSizes, RandomGenerator random) {
        int[] best = pattern;
        for (int attempt = 0; attempt < TRIES; attempt++) {
            int[] groupOf = pattern.clone();
            for (int r = groupOf.length - 1; r > 0; r--) {
                swap(groupOf, r, random.nextInt(r + 1));
            }
            descend(groupOf, freeSizes);
            best = variance(groupOf) < variance(best) ? groupOf : best;
        }
        return new Draft(parts, best);
    }

    private void descend(int[] groupOf, boolean freeSizes) {
        double least = 1e-12
                * IntStream.range(0, groupOf.length)
                        .mapToDouble(r -> covariance[r][r])
                        .sum();
        for (boolean improved = true; improved; ) {
            improved = false;
            for (int a = 0; a < groupOf.length; a++) {
                for (int b = 0; b < groupOf.length; b++) {
                    if (groupOf[a] == groupOf[b]) {
                        continue;
                    }
                    double moveA = ties(groupOf, a, groupOf[b]) - ties(groupOf, a, groupOf[a]);
                    double moveB = ties(groupOf, b, groupOf[a]) - ties(groupOf, b, groupOf[b]);
                    if (freeSizes && moveA < -least && hasCompany(groupOf, a)) {
                        groupOf[a] = groupOf[b];
                        improved = true;
                    } else if (moveA + moveB - 2 * covariance[a][b] < -least) {
                        swap(groupOf, a, b);
                        improved = true;
                    }
                }
            }
        }
    }

    /** The covariance of a component with the others in a group. */
    private double ties(int[] groupOf, int component, int group) {
        double sum = 0;
        for (int r = 0; r < groupOf.length; r++) {
            sum += r != component && groupOf[r] == group ? covariance[component][r] : 0;
        }
        return sum;
    }

    private static boolean hasCompany(int[] groupOf, int component) {
        return Arrays.stream(groupOf).filter(j -> j == groupOf[component]).count() > 1;
    }

    /** Up to a constant. */
    private double variance(int[] groupOf) {
        return Vectors.sum(Vectors.of(groupOf.length, r -> ties(groupOf, r, groupOf[r])));
    }

    private static void swap(int[] values, int a, int b) {
        int kept = values[a];
        values[a] = values[b];
        values[b] = kept;
    }
}
