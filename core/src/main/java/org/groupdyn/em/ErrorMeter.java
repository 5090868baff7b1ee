package org.groupdyn.em;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.groupdyn.data.Series;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.kernel.HabitSums;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.kernel.Strip;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.ValueHabits;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * Measures the paper's squared error on the way to another accumulator. With z = counts / size and p the slice's
 * expected distribution, |z - p|^2 = |z|^2 - 2 z.p + |p|^2. The first two need only the observed cells, and the last
 * only the Gram matrices of X and Y, to which habits add a sum over the source's own pairs.
 */
final class ErrorMeter implements Accumulator {
    private static final int BLOCK = 256;

    private record Habitual(int source, double[] normalisers, Matrix overlaps) {}

    private final Parameters parameters;
    private final Kernel kernel;
    private final List<Matrix> grams;
    private final Matrix overlaps;
    private final Accumulator next;
    private final double[] products;
    /** The sources with many pairs, for all forks, since such a source's slices are dealt among them. */
    private final Map<Integer, Habitual> large;

    /** The latest source with habits, since a source's slices come in a row. */
    private @Nullable Habitual latest;

    private double squaredError;
    private long slices;

    ErrorMeter(Parameters parameters, Kernel kernel, Accumulator next) {
        this(parameters, kernel, grams(parameters, kernel), new ConcurrentHashMap<>(), next);
    }

    private ErrorMeter(
            Parameters parameters, Kernel kernel, List<Matrix> grams, Map<Integer, Habitual> large, Accumulator next) {
        this.large = large;
        this.parameters = parameters;
        this.kernel = kernel;
        this.grams = grams;
        this.overlaps = product(grams);
        this.next = next;
        this.products = new double[parameters.x().stride()];
    }

    /** For each column of x and then of y, the inner products of the components' factors. */
    private static List<Matrix> grams(Parameters parameters, Kernel kernel) {
        return parameters.factors().stream()
                .map(factor -> kernel.gram(factor, factor))
                .toList();
    }

    /** A sum over all pairs of a product over the columns is the product of the sums over each column. */
    private static Matrix product(List<Matrix> grams) {
        return grams.stream()
                .reduce((x, y) -> Matrix.of(x.rows(), x.columns(), (a, b) -> x.get(a, b) * y.get(a, b)))
                .orElseThrow();
    }

    double squaredError() {
        return squaredError;
    }

    long slices() {
        return slices;
    }

    @Override
    public void estimate(Series series, int index, double[] probabilities) {
        next.estimate(series, index, probabilities);
        Slice slice = series.slices().get(index);
        if (slice.size() == 0) {
            return;
        }
        double[] weights = parameters.weights(series.source(), probabilities);
        if (parameters.habits().isEmpty()) {
            add(slice, slice, weights, overlaps);
            return;
        }
        Habitual own = habitual(series.source());
        double[] multiplied =
                parameters.habits().get().steady(series.source(), slice).multiplied();
        Arrays.setAll(weights, r -> weights[r] / own.normalisers[r]);
        add(slice, Slice.of(slice.period(), slice.x(), slice.y(), multiplied), weights, own.overlaps);
    }

    private Habitual habitual(int source) {
        if (latest == null || latest.source != source) {
            boolean isLarge =
                    parameters.habits().orElseThrow().counts().get(source).cells() > overlaps.values().length;
            latest = isLarge ? large.computeIfAbsent(source, this::workOut) : workOut(source);
        }
        return latest;
    }

    private Habitual workOut(int source) {
        Matrix byValue = valueOverlaps(parameters.valueHabits(source));
        Matrix lifted = liftedOverlaps(source);
        return new Habitual(
                source,
                HabitSums.normalisers(parameters, source, kernel),
                Matrix.of(lifted.rows(), lifted.rows(), (a, b) -> byValue.get(a, b) + lifted.get(a, b)));
    }

    /** For each two components, the sum over all pairs of the squared multiplier of their values times the product of their X * Y. */
    private Matrix valueOverlaps(ValueHabits habits) {
        if (habits.isEmpty()) {
            return overlaps;
        }
        List<Matrix> weighted = new ArrayList<>();
        for (Side side : Side.values()) {
            List<Matrix> factors = Factors.listOf(parameters.states(side));
            for (int c = 0; c < factors.size(); c++) {
                ValueHabits.Lifts own = habits.lifts(side, c);
                Matrix rows = factors.get(c)
                        .selectRows(own.values())
                        .scaleRows(at -> Math.sqrt(own.lifts()[at] * (own.lifts()[at] + 2)));
                Matrix plain = grams.get(weighted.size());
                Matrix added = kernel.gram(rows, rows);
                weighted.add(Matrix.of(plain.rows(), plain.rows(), (a, b) -> plain.get(a, b) + added.get(a, b)));
            }
        }
        return product(weighted).scaleRows(any -> habits.scale() * habits.scale());
    }

    /** What the source's own pairs add to that, since it is r that is squared. */
    private Matrix liftedOverlaps(int source) {
        Slice lifts = parameters.habits().orElseThrow().lifts(source);
        ValueHabits byValue = parameters.valueHabits(source);
        int components = parameters.order().components();
        int stride = parameters.x().stride();
        double[] ones = Vectors.of(stride, r -> r < components ? 1 : 0);
        double[] sums = new double[components * stride];
        double[] values = new double[Math.min(BLOCK, lifts.cells()) * stride];
        for (int from = 0; from < lifts.cells(); from += BLOCK) {
            int cells = Math.min(BLOCK, lifts.cells() - from);
            kernel.terms(
                    lifts, from, cells, parameters.x(), parameters.y(), ones, new Strip(values, 0, stride, components));
            for (int c = 0; c < cells; c++) {
                double lift = lifts.counts()[from + c];
                double root =
                        Math.sqrt(lift * (lift + 2 * byValue.multiplier(lifts.x()[from + c], lifts.y()[from + c])));
                for (int r = 0; r < components; r++) {
                    values[c * stride + r] *= root;
                }
            }
            Arrays.fill(values, cells * stride, values.length, 0);
            Matrix terms = Matrix.wrap(values.length / stride, components, values);
            Vectors.add(sums, kernel.gram(terms, terms).values());
        }
        return Matrix.wrap(components, components, sums);
    }

    /** {@code multiplied} is the slice with each count times its habit. */
    private void add(Slice slice, Slice multiplied, double[] weights, Matrix overlaps) {
        kernel.rowProducts(multiplied, parameters.x(), parameters.y(), products);
        double error = 0;
        for (double count : slice.counts()) {
            error += count * count;
        }
        error = error / slice.size() / slice.size();
        for (int a = 0; a < overlaps.rows(); a++) {
            if (weights[a] > 0) {
                double overlap = 0;
                for (int b = 0; b < overlaps.rows(); b++) {
                    overlap += weights[b] * overlaps.get(a, b);
                }
                error += weights[a] * (overlap - 2 * products[a] / slice.size());
            }
        }
        squaredError += Math.max(0, error);
        slices++;
    }

    @Override
    public void evidence(Evidence evidence) {
        next.evidence(evidence);
    }

    @Override
    public void chain(int group, double[] first, Matrix jumps) {
        next.chain(group, first, jumps);
    }

    @Override
    public void jumpsInto(int group, int phase, Matrix jumps) {
        next.jumpsInto(group, phase, jumps);
    }

    @Override
    public Accumulator fork() {
        return new ErrorMeter(parameters, kernel, grams, large, next.fork());
    }

    @Override
    public void merge(Accumulator other) {
        ErrorMeter meter = (ErrorMeter) other;
        squaredError += meter.squaredError;
        slices += meter.slices;
        next.merge(meter.next);
    }
}
