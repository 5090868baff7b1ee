package org.groupdyn.em;

import java.util.Arrays;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.kernel.HabitSums;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.kernel.Strip;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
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
    private final Matrix overlaps;
    private final Accumulator next;
    private final double[] products;
    /** The latest source with habits, since a source's slices come in a row. */
    private @Nullable Habitual latest;

    private double squaredError;
    private long slices;

    ErrorMeter(Parameters parameters, Kernel kernel, Accumulator next) {
        this(parameters, kernel, overlaps(parameters, kernel), next);
    }

    private ErrorMeter(Parameters parameters, Kernel kernel, Matrix overlaps, Accumulator next) {
        this.parameters = parameters;
        this.kernel = kernel;
        this.overlaps = overlaps;
        this.next = next;
        this.products = new double[parameters.x().stride()];
    }

    /** The sum over all pairs of two components' product is the product of such sums over each column. */
    private static Matrix overlaps(Parameters parameters, Kernel kernel) {
        return parameters.factors().stream()
                .map(factor -> kernel.gram(factor, factor))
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
            Matrix lifted = liftedOverlaps(source);
            latest = new Habitual(
                    source,
                    HabitSums.normalisers(parameters, source, kernel),
                    Matrix.of(lifted.rows(), lifted.rows(), (a, b) -> overlaps.get(a, b) + lifted.get(a, b)));
        }
        return latest;
    }

    /** For each two components, the sum over a source's pairs of (r^2 - 1) times the product of their X * Y. */
    private Matrix liftedOverlaps(int source) {
        Slice lifts = parameters.habits().orElseThrow().lifts(source);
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
                double root = Math.sqrt(lift * (lift + 2));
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
        return new ErrorMeter(parameters, kernel, overlaps, next.fork());
    }

    @Override
    public void merge(Accumulator other) {
        ErrorMeter meter = (ErrorMeter) other;
        squaredError += meter.squaredError;
        slices += meter.slices;
        next.merge(meter.next);
    }
}
