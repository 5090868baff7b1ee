package org.groupdyn.predict;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Learnt;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Evidence;
import org.groupdyn.spi.ImpossibleDataException;
import org.groupdyn.spi.Shares;

/** Extends parameters to sources and labels that they do not know. */
public final class Newcomers {
    private static final int ITERATIONS = 200;
    private static final double SETTLED = 1e-6;

    private Newcomers() {}

    /**
     * A model's parameters on the axes of some counts. A new source starts from the mean membership, and a new label
     * from its share of the events, alike in every state.
     */
    public static Parameters extend(Model model, Counts counts) {
        Parameters known = model.parameters();
        Axes axes = counts.axes();
        int[] sources = axes.sources().indicesIn(model.axes().sources());
        double[] mean = Vectors.normalized(known.membership().columnSums());
        Matrix membership = Matrix.of(
                sources.length,
                mean.length,
                (i, j) -> sources[i] >= 0 ? known.membership().get(sources[i], j) : (mean[j] + 1.0 / mean.length) / 2);
        double events = counts.events() + model.basis().map(Basis::events).orElse(0.0);
        return known.withMembership(membership)
                .withLearnt(known.learnt().select(Learnt.Scope.SOURCE, sources))
                .withStates(
                        extend(known.x(), model.axes().x(), axes.x(), counts::xTotals, events),
                        extend(known.y(), model.axes().y(), axes.y(), counts::yTotals, events));
    }

    private static Matrix extend(Matrix states, Labels from, Labels to, Supplier<double[]> totals, double events) {
        if (from.equals(to)) {
            return states;
        }
        int[] rows = to.indicesIn(from);
        double[] own = totals.get();
        return Matrix.of(
                        rows.length,
                        states.columns(),
                        (k, r) -> rows[k] >= 0 ? states.get(rows[k], r) : Math.max(own[k], 0.5) / events)
                .normalizeColumns();
    }

    /** A source's membership by EM with all else fixed, from the one that {@code parameters} give it. */
    public static double[] membership(Series series, Parameters parameters, EStep eStep, Kernel kernel) {
        // Only the source's own labels matter, so the cost does not grow with the model's.
        int[] xLabels = series.slices().stream()
                .flatMapToInt(slice -> Arrays.stream(slice.x()))
                .sorted()
                .distinct()
                .toArray();
        int[] yLabels = series.slices().stream()
                .flatMapToInt(slice -> Arrays.stream(slice.y()))
                .sorted()
                .distinct()
                .toArray();
        Series own = new Series(
                0,
                series.slices().stream()
                        .map(slice -> new Slice(
                                slice.period(),
                                places(slice.x(), xLabels),
                                places(slice.y(), yLabels),
                                slice.counts(),
                                slice.size()))
                        .toList());
        Parameters local = parameters.withStates(
                parameters.x().selectRows(xLabels), parameters.y().selectRows(yLabels));
        double[] membership = parameters.membership().row(series.source());
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            Parameters now = local.withMembership(Matrix.ofRows(membership))
                    .withLearnt(parameters.learnt().select(Learnt.Scope.SOURCE, new int[] {series.source()}));
            GroupEvents events = new GroupEvents(now, kernel, new Shares(now, kernel));
            try {
                eStep.bind(now).expect(own, events);
            } catch (ImpossibleDataException e) {
                throw e.ofSource(series.source());
            }
            double[] before = membership;
            membership = Vectors.normalized(
                    Vectors.of(before.length, j -> events.shares.membership().get(0, j) + 1.0 / before.length));
            double[] after = membership;
            if (IntStream.range(0, before.length).allMatch(j -> Math.abs(after[j] - before[j]) < SETTLED)) {
                break;
            }
        }
        return membership;
    }

    private static int[] places(int[] labels, int[] sorted) {
        return Arrays.stream(labels)
                .map(label -> Arrays.binarySearch(sorted, label))
                .toArray();
    }

    private record GroupEvents(Parameters parameters, Kernel kernel, Shares shares) implements Accumulator {
        @Override
        public void evidence(Evidence evidence) {
            shares.add(0, evidence.cells(), evidence.cells().counts(), evidence.states());
        }

        @Override
        public void chain(int group, double[] first, Matrix jumps) {}

        @Override
        public Accumulator fork() {
            return new GroupEvents(parameters, kernel, new Shares(parameters, kernel));
        }

        @Override
        public void merge(Accumulator other) {
            shares.merge(((GroupEvents) other).shares);
        }
    }
}
