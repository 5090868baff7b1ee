package org.groupdyn.init.moves;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.kernel.Lanes;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Seeds;
import org.groupdyn.spi.Workers;

/**
 * A way to split a component in two. Its slices are ordered along the direction in which they differ most from it, and
 * parted where the two sides lie furthest apart.
 *
 * @param gain about how much the split raises the log-likelihood
 * @param secondShare for each slice, the share of the component's weight that goes to the second half
 * @param x the two halves' distributions, as columns; {@code y} likewise
 */
public record StateSplit(int component, double gain, double[] secondShare, Matrix x, Matrix y) {
    private static final int POWER_ITERATIONS = 8;
    /** A slice is used if the component's weight in it is at least this share of its largest weight in any slice. */
    private static final double PRESENT = 0.01;

    /** The same share where only the slices of the component's own sources are wanted. */
    private static final double DOMINANT = 0.5;
    /** Each half keeps this share of the other's slices, and of the old distribution. */
    private static final double BLEND = 0.05;

    /**
     * The best split of each component.
     *
     * @param keepGroups whether to use only the slices in which the component has much weight. Otherwise a half may be
     *     fitted to the sources of another group, and EM would then move those sources into this group.
     */
    public static List<StateSplit> all(
            Counts counts, Decomposition parts, boolean keepGroups, Workers workers, long seed) {
        List<Slice> slices = counts.slices();
        List<double[]> ratios = workers.map(slices.size(), s -> {
            Slice slice = slices.get(s);
            return Vectors.of(
                    slice.cells(),
                    c -> Lanes.ratio(slice.counts()[c], parts.probability(s, slice.x()[c], slice.y()[c])));
        });
        return workers.map(
                parts.rank(),
                r -> new Residuals(slices, parts, ratios, r, keepGroups ? DOMINANT : PRESENT)
                        .split(Seeds.random(seed, r)));
    }

    /** The splits by falling gain. */
    public static List<StateSplit> ranked(List<StateSplit> splits) {
        return splits.stream()
                .sorted(Comparator.comparingDouble(StateSplit::gain).reversed())
                .toList();
    }

    /** One component's expected counts in each slice, by x label and then by y label. */
    private static final class Residuals {
        private final List<Slice> slices;
        private final int component;
        private final int xLabels;
        private final double[] expected;
        private final double[][] parts;
        private final double[] events;

        Residuals(List<Slice> slices, Decomposition of, List<double[]> ratios, int component, double presence) {
            double least = presence
                    * Arrays.stream(of.weights().column(component)).max().orElse(0);
            this.slices = slices;
            this.component = component;
            this.xLabels = of.x().rows();
            this.expected = DoubleStream.concat(
                            Arrays.stream(of.x().column(component)),
                            Arrays.stream(of.y().column(component)))
                    .toArray();
            this.parts = new double[slices.size()][];
            for (int s = 0; s < parts.length; s++) {
                Slice slice = slices.get(s);
                double weight = of.weights().get(s, component);
                parts[s] = new double[weight < least ? 0 : slice.cells()];
                for (int c = 0; c < parts[s].length; c++) {
                    parts[s][c] = ratios.get(s)[c] * weight * expected[slice.x()[c]] * expected[xLabels + slice.y()[c]];
                }
            }
            this.events = Vectors.of(parts.length, s -> Vectors.sum(parts[s]));
        }

        /** The counts by label, with each slice's times a factor. */
        private double[] sum(double[] factors) {
            double[] sums = new double[expected.length];
            for (int s = 0; s < parts.length; s++) {
                int[] x = slices.get(s).x();
                int[] y = slices.get(s).y();
                for (int c = 0; c < parts[s].length; c++) {
                    sums[x[c]] += factors[s] * parts[s][c];
                    sums[xLabels + y[c]] += factors[s] * parts[s][c];
                }
            }
            return sums;
        }

        /** One round of the power method on the slices' chi-squared residuals, as in correspondence analysis. */
        private double[] iterate(double[] scores) {
            double total = Vectors.sum(events) + 1;
            double mean = Vectors.sum(Vectors.of(scores.length, s -> scores[s] * events[s])) / total;
            double[] centred = Vectors.of(scores.length, s -> scores[s] - mean);
            double[] direction = sum(centred);
            // Adding half an event to each label's expected count stops rare labels from dominating the direction.
            Arrays.setAll(direction, k -> direction[k] / (total * expected[k] + 0.5));
            return Vectors.of(scores.length, s -> {
                int[] x = slices.get(s).x();
                int[] y = slices.get(s).y();
                double along = 0;
                for (int c = 0; c < parts[s].length; c++) {
                    along += parts[s][c] * (direction[x[c]] + direction[xLabels + y[c]]);
                }
                return along / (events[s] + 1);
            });
        }

        StateSplit split(RandomGenerator random) {
            double[] scores = Vectors.of(parts.length, s -> random.nextGaussian());
            for (int round = 0; round < POWER_ITERATIONS; round++) {
                scores = iterate(scores);
            }
            double[] second = sides(scores);
            double[] one = sum(Vectors.of(second.length, s -> 1 - second[s]));
            double[] two = sum(second);
            double gain = StateMerge.loss(one, two, 0, xLabels) + StateMerge.loss(one, two, xLabels, expected.length);
            return new StateSplit(
                    component,
                    gain,
                    Vectors.of(second.length, s -> BLEND + (1 - 2 * BLEND) * second[s]),
                    halves(one, two, 0, xLabels),
                    halves(one, two, xLabels, expected.length));
        }

        /** 1 for the slices above the threshold that best parts the scores, else 0. */
        private double[] sides(double[] scores) {
            double total = Vectors.sum(events);
            double moment = Vectors.sum(Vectors.of(scores.length, s -> scores[s] * events[s]));
            double above = 0;
            double aboveMoment = 0;
            double bestSpread = 0;
            double threshold = 0;
            for (int s : Vectors.top(scores, scores.length)) {
                above += events[s];
                aboveMoment += events[s] * scores[s];
                double offset = aboveMoment - moment * above / total;
                double spread = offset * offset / ((above + 1) * (total - above + 1));
                if (spread > bestSpread) {
                    bestSpread = spread;
                    threshold = scores[s];
                }
            }
            double least = threshold;
            return Vectors.of(scores.length, s -> scores[s] >= least ? 1 : 0);
        }

        private Matrix halves(double[] one, double[] two, int from, int to) {
            Matrix counts = Matrix.ofColumns(Arrays.copyOfRange(one, from, to), Arrays.copyOfRange(two, from, to));
            double[] totals = counts.columnSums();
            return Matrix.of(
                            to - from,
                            2,
                            (k, half) -> counts.get(k, half) + (BLEND * totals[half] + 1) * expected[from + k])
                    .normalizeColumns();
        }
    }
}
