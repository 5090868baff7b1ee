package org.groupdyn.estep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Slice;
import org.groupdyn.estep.chain.JointChain;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Evidence;
import org.groupdyn.spi.Likelihood;

/**
 * The paper's recursive filters for one source. For each joint state of the latest period it keeps the expected
 * statistics given that state, which is the paper's F(statistic * pi) divided by F(pi). A step mixes them by the
 * probability of each earlier state given the new one, and adds the new period.
 *
 * <p>Only states of positive probability are kept, and totals that a step does not change are shared.
 */
final class StatisticsFilter {
    /** A state's totals: periods, the sum of sizes, then the sums of count and of count^2 / size for each cell. */
    private static final int PERIODS = 0;

    private static final int SIZE = 1;
    private static final int CELLS = 2;
    private static final double[] NONE = {};
    /** An earlier state with a smaller share than this is lost in rounding. */
    private static final double NEGLIGIBLE = 1e-18;

    /**
     * Expected statistics. Arrays are never changed once they are here.
     *
     * @param chainCounts the first period's components, then each group's jumps
     * @param totals for each joint state
     */
    private record Expected(double[] chainCounts, double[][] totals) {}

    private final int source;
    private final JointChain chain;
    private final Order order;
    private final JointTracker tracker;
    private final boolean keepsCells;
    private final int[] jumpsAt;
    private final CellTable cellNumbers = new CellTable();
    private int[] live = {};
    private double[] logProbabilities = NONE;
    private List<Expected> expected = List.of();

    /** With {@code keepsCells} false, only the chains' counts are filtered. */
    StatisticsFilter(int source, JointChain chain, Likelihood.Emission emission, boolean keepsCells) {
        this.source = source;
        this.chain = chain;
        this.order = chain.order();
        this.tracker = new JointTracker(source, chain, any -> emission);
        this.keepsCells = keepsCells;
        this.jumpsAt = new int[order.groups() + 1];
        jumpsAt[0] = order.components();
        for (int j = 0; j < order.groups(); j++) {
            jumpsAt[j + 1] = jumpsAt[j] + order.states(j) * order.states(j);
        }
    }

    /** Takes the next period and returns its log density given those before. */
    double step(Slice slice) {
        double logDensity = tracker.step(slice);
        double[] logs = tracker.logProbabilities();
        int[] nowLive = IntStream.range(0, logs.length)
                .filter(l -> logs[l] > Double.NEGATIVE_INFINITY)
                .toArray();
        double[] observed = keepsCells && slice.size() > 0 ? totalsOf(slice) : NONE;
        List<Expected> next = new ArrayList<>();
        for (int l : nowLive) {
            Expected given = live.length == 0 ? first(l) : arriving(l);
            if (observed.length > 0) {
                double[] totals = observed.clone();
                Vectors.add(totals, given.totals[l]);
                given.totals[l] = totals;
            }
            next.add(given);
        }
        live = nowLive;
        logProbabilities = logs;
        expected = next;
        return logDensity;
    }

    double[] probabilities() {
        return tracker.probabilities();
    }

    private double[] totalsOf(Slice slice) {
        for (int c = 0; c < slice.cells(); c++) {
            if (cellNumbers.get(slice.x()[c], slice.y()[c]) == 0) {
                cellNumbers.add(slice.x()[c], slice.y()[c], CELLS + 2.0 * cellNumbers.size());
            }
        }
        double[] totals = new double[CELLS + 2 * cellNumbers.size()];
        totals[PERIODS] = 1;
        totals[SIZE] = slice.size();
        for (int c = 0; c < slice.cells(); c++) {
            int at = (int) cellNumbers.get(slice.x()[c], slice.y()[c]);
            totals[at] = slice.counts()[c];
            totals[at + 1] = slice.counts()[c] * slice.counts()[c] / slice.size();
        }
        return totals;
    }

    private Expected first(int l) {
        double[] chainCounts = new double[jumpsAt[order.groups()]];
        for (int j = 0; j < order.groups(); j++) {
            chainCounts[order.first(j) + chain.state(l, j)] = 1;
        }
        double[][] totals = new double[keepsCells ? chain.size() : 0][];
        Arrays.fill(totals, NONE);
        return new Expected(chainCounts, totals);
    }

    private Expected arriving(int l) {
        double[] shares = Vectors.softmax(
                Vectors.of(live.length, m -> logProbabilities[live[m]] + chain.logTransition(live[m], l)));
        Expected mixed = mix(shares);
        for (int m = 0; m < live.length; m++) {
            for (int j = 0; j < order.groups(); j++) {
                mixed.chainCounts[jumpsAt[j] + chain.state(live[m], j) * order.states(j) + chain.state(l, j)] +=
                        shares[m];
            }
        }
        return mixed;
    }

    private Expected mix(double[] shares) {
        int[] used = IntStream.range(0, shares.length)
                .filter(m -> shares[m] > NEGLIGIBLE)
                .toArray();
        double[][] totals = new double[expected.get(0).totals.length][];
        Arrays.setAll(totals, l -> mix(used, shares, m -> expected.get(m).totals[l]));
        return new Expected(mix(used, shares, m -> expected.get(m).chainCounts).clone(), totals);
    }

    private static double[] mix(int[] used, double[] shares, IntFunction<double[]> values) {
        double[] first = values.apply(used[0]);
        int length = 0;
        boolean same = true;
        for (int m : used) {
            length = Math.max(length, values.apply(m).length);
            same &= values.apply(m) == first;
        }
        if (same) {
            return first;
        }
        double[] mixed = new double[length];
        for (int m : used) {
            double[] part = values.apply(m);
            double share = shares[m];
            for (int at = 0; at < part.length; at++) {
                mixed[at] += share * part[at];
            }
        }
        return mixed;
    }

    private Expected overall() {
        return mix(Vectors.softmax(Vectors.of(live.length, m -> logProbabilities[live[m]])));
    }

    /** Reports the chains' counts, numbering the groups from {@code firstGroup}. */
    void reportChains(int firstGroup, Accumulator into) {
        double[] counts = overall().chainCounts;
        for (int j = 0; j < order.groups(); j++) {
            int states = order.states(j);
            int at = jumpsAt[j];
            into.chain(
                    firstGroup + j,
                    Arrays.copyOfRange(counts, order.first(j), order.end(j)),
                    Matrix.of(states, states, (from, to) -> counts[at + from * states + to]));
        }
    }

    /** Reports the mean slice of each joint state that was occupied for more than {@code negligible} periods. */
    void reportEvidence(double negligible, Accumulator into) {
        int[] x = new int[cellNumbers.size()];
        int[] y = new int[x.length];
        cellNumbers.forEach((k, n, at) -> {
            x[((int) at - CELLS) / 2] = k;
            y[((int) at - CELLS) / 2] = n;
        });
        double[][] all = overall().totals;
        for (int l = 0; l < all.length; l++) {
            double[] totals = all[l];
            if (totals.length > 0 && totals[PERIODS] > negligible) {
                double periods = totals[PERIODS];
                int[] seen = IntStream.range(0, (totals.length - CELLS) / 2)
                        .filter(c -> totals[CELLS + 2 * c] > 0)
                        .toArray();
                Slice mean = new Slice(
                        0,
                        Arrays.stream(seen).map(c -> x[c]).toArray(),
                        Arrays.stream(seen).map(c -> y[c]).toArray(),
                        Vectors.of(seen.length, c -> totals[CELLS + 2 * seen[c]] / periods),
                        totals[SIZE] / periods);
                double[] squares = Vectors.of(seen.length, c -> totals[CELLS + 2 * seen[c] + 1] / periods);
                double[] occupancy = new double[chain.size()];
                occupancy[l] = periods;
                into.evidence(new Evidence(source, mean, squares, chain.weights(occupancy, 0)));
            }
        }
    }
}
