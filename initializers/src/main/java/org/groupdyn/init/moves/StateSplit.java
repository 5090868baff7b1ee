package org.groupdyn.init.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.kernel.Lanes;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Factors;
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
                r -> new Residuals(counts, parts, ratios, r, keepGroups ? DOMINANT : PRESENT)
                        .split(Seeds.random(seed, r)));
    }

    /** The splits by falling gain. */
    public static List<StateSplit> ranked(List<StateSplit> splits) {
        return splits.stream()
                .sorted(Comparator.comparingDouble(StateSplit::gain).reversed())
                .toList();
    }

    /** One component's expected counts in each slice. */
    private static final class Residuals {
        private final Axes axes;
        private final List<Slice> slices;
        private final Decomposition of;
        private final int component;
        private final double[][] parts;
        private final double[] events;

        Residuals(Counts counts, Decomposition of, List<double[]> ratios, int component, double presence) {
            double least = presence
                    * Arrays.stream(of.weights().column(component)).max().orElse(0);
            this.axes = counts.axes();
            this.slices = counts.slices();
            this.of = of;
            this.component = component;
            this.parts = new double[slices.size()][];
            double[] x = of.x().column(component);
            double[] y = of.y().column(component);
            for (int s = 0; s < parts.length; s++) {
                Slice slice = slices.get(s);
                double weight = of.weights().get(s, component);
                parts[s] = new double[weight < least ? 0 : slice.cells()];
                for (int c = 0; c < parts[s].length; c++) {
                    parts[s][c] = ratios.get(s)[c] * weight * x[slice.x()[c]] * y[slice.y()[c]];
                }
            }
            this.events = Vectors.of(parts.length, s -> Vectors.sum(parts[s]));
        }

        /** For each of a side's columns, the counts by value, with each slice's times a factor. */
        private List<double[]> sum(Side side, double[] factors) {
            double[] sums = new double[side.of(axes).size()];
            for (int s = 0; s < parts.length; s++) {
                int[] labels = side.of(slices.get(s));
                for (int c = 0; c < parts[s].length; c++) {
                    sums[labels[c]] += factors[s] * parts[s][c];
                }
            }
            return side.of(axes).columns().stream()
                    .map(column -> column.totals(sums))
                    .toList();
        }

        /** The component's distribution over one of a side's columns. */
        private double[] expected(Side side, int column) {
            return Factors.of(side.of(axes), side == Side.X ? of.x() : of.y())
                    .get(column)
                    .column(component);
        }

        /** One round of the power method on the slices' chi-squared residuals, as in correspondence analysis. */
        private double[] iterate(double[] scores) {
            double total = Vectors.sum(events) + 1;
            double mean = Vectors.sum(Vectors.of(scores.length, s -> scores[s] * events[s])) / total;
            double[] centred = Vectors.of(scores.length, s -> scores[s] - mean);
            double[] ofX = direction(Side.X, centred, total);
            double[] ofY = direction(Side.Y, centred, total);
            return Vectors.of(scores.length, s -> {
                int[] x = slices.get(s).x();
                int[] y = slices.get(s).y();
                double along = 0;
                for (int c = 0; c < parts[s].length; c++) {
                    along += parts[s][c] * (ofX[x[c]] + ofY[y[c]]);
                }
                return along / (events[s] + 1);
            });
        }

        /** For each label, the sum of its values' residuals. */
        private double[] direction(Side side, double[] centred, double total) {
            double[] direction = new double[side.of(axes).size()];
            List<double[]> sums = sum(side, centred);
            for (int column = 0; column < sums.size(); column++) {
                int[] valueOf = side.of(axes).columns().get(column).valueOf();
                double[] expected = expected(side, column);
                for (int k = 0; k < direction.length; k++) {
                    // Adding half an event to each expected count stops rare values from dominating the direction.
                    direction[k] += sums.get(column)[valueOf[k]] / (total * expected[valueOf[k]] + 0.5);
                }
            }
            return direction;
        }

        StateSplit split(RandomGenerator random) {
            double[] scores = Vectors.of(parts.length, s -> random.nextGaussian());
            for (int round = 0; round < POWER_ITERATIONS; round++) {
                scores = iterate(scores);
            }
            double[] second = sides(scores);
            double[] first = Vectors.of(second.length, s -> 1 - second[s]);
            double gain = 0;
            List<Matrix> halves = new ArrayList<>();
            for (Side side : Side.values()) {
                List<double[]> one = sum(side, first);
                List<double[]> two = sum(side, second);
                List<Matrix> factors = new ArrayList<>();
                for (int column = 0; column < one.size(); column++) {
                    gain += StateMerge.loss(one.get(column), two.get(column));
                    factors.add(halves(one.get(column), two.get(column), expected(side, column)));
                }
                halves.add(new Factors(side.of(axes), factors).product());
            }
            return new StateSplit(
                    component,
                    gain,
                    Vectors.of(second.length, s -> BLEND + (1 - 2 * BLEND) * second[s]),
                    halves.get(0),
                    halves.get(1));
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

        private static Matrix halves(double[] one, double[] two, double[] expected) {
            Matrix counts = Matrix.ofColumns(one, two);
            double[] totals = counts.columnSums();
            return Matrix.of(one.length, 2, (k, half) -> counts.get(k, half) + (BLEND * totals[half] + 1) * expected[k])
                    .normalizeColumns();
        }
    }
}
