package org.groupdyn.app.update;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.em.Algorithms;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Learnt;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Evidence;
import org.groupdyn.spi.ImpossibleDataException;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Shares;

/** Extends parameters to sources and labels that they do not know. */
public final class Newcomers {
    private static final int ITERATIONS = 200;
    private static final double SETTLED = 1e-6;

    private Newcomers() {}

    /**
     * A model's parameters on the axes of some counts. A new source starts from the mean membership, and a new label
     * from its share of the events, alike in every state. With habits, a new source gets its membership and habits at once.
     */
    public static Parameters extend(Model model, Counts counts) {
        Parameters known = model.parameters();
        return extend(known, model, counts)
                .withHabits(known.habits()
                        .map(habits -> HabitChanges.extend(
                                habits, model.axes(), extend(habits.usual(), model, counts), counts)));
    }

    private static Parameters extend(Parameters known, Model model, Counts counts) {
        return extend(known, model, counts.axes(), counts::xTotals, counts::yTotals, counts.events());
    }

    /** The same for a model without habits, from the events of each label. */
    public static Parameters extend(Model model, Axes axes, double[] xTotals, double[] yTotals) {
        return extend(model.parameters(), model, axes, () -> xTotals, () -> yTotals, Vectors.sum(xTotals));
    }

    private static Parameters extend(
            Parameters known,
            Model model,
            Axes axes,
            Supplier<double[]> xTotals,
            Supplier<double[]> yTotals,
            double given) {
        int[] sources = axes.sources().indicesIn(model.axes().sources());
        double[] mean = Vectors.normalized(known.membership().columnSums());
        Matrix membership = Matrix.of(
                sources.length,
                mean.length,
                (i, j) -> sources[i] >= 0 ? known.membership().get(sources[i], j) : (mean[j] + 1.0 / mean.length) / 2);
        double events = given + model.basis().map(Basis::events).orElse(0.0);
        return known.withMembership(membership)
                .withLearnt(known.learnt().select(Learnt.Scope.SOURCE, sources))
                .withStates(
                        extend(known.x(), model.axes().x(), axes.x(), xTotals, events),
                        extend(known.y(), model.axes().y(), axes.y(), yTotals, events));
    }

    private static Matrix extend(Matrix states, Labels from, Labels to, Supplier<double[]> totals, double events) {
        if (from.equals(to)) {
            return states;
        }
        Factors known = Factors.of(from, states);
        double[] own = totals.get();
        return new Factors(
                        to,
                        IntStream.range(0, to.columns().size())
                                .mapToObj(c -> extend(
                                        known.get(c),
                                        from.columns().get(c),
                                        to.columns().get(c),
                                        own,
                                        events))
                                .toList())
                .product();
    }

    private static Matrix extend(Matrix factor, LabelColumn from, LabelColumn to, double[] byLabel, double events) {
        int[] rows = to.values().indicesIn(from.values());
        double[] own = to.totals(byLabel);
        return Matrix.of(
                        rows.length,
                        factor.columns(),
                        (k, r) -> rows[k] >= 0 ? factor.get(rows[k], r) : Math.max(own[k], 0.5) / events)
                .normalizeColumns();
    }

    /** A source's membership by EM with all else fixed, from the one that {@code start} gives it. The likelihood must have a multinomial bound. */
    public static double[] membership(Series series, Parameters start, Algorithms algorithms) {
        Likelihood likelihood = algorithms.likelihood();
        Kernel kernel = algorithms.kernel();
        Parameters parameters = likelihood.complete(start);
        // To the multinomial only the source's own labels matter, so the cost does not grow with the model's.
        boolean ownOnly = likelihood.capabilities().contains(Capability.MULTINOMIAL);
        int[] xLabels = ownOnly
                ? labels(series, Slice::x)
                : IntStream.range(0, parameters.x().rows()).toArray();
        int[] yLabels = ownOnly
                ? labels(series, Slice::y)
                : IntStream.range(0, parameters.y().rows()).toArray();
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
            GroupEvents events = new GroupEvents(likelihood, now, kernel, new Shares(now, kernel));
            try {
                algorithms.eStep().bind(now).expect(own, events);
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

    private static int[] labels(Series series, Function<Slice, int[]> side) {
        return series.slices().stream()
                .map(side)
                .flatMapToInt(Arrays::stream)
                .sorted()
                .distinct()
                .toArray();
    }

    private static int[] places(int[] labels, int[] sorted) {
        return Arrays.stream(labels)
                .map(label -> Arrays.binarySearch(sorted, label))
                .toArray();
    }

    private record GroupEvents(Likelihood likelihood, Parameters parameters, Kernel kernel, Shares shares)
            implements Accumulator {
        @Override
        public void evidence(Evidence evidence) {
            likelihood.bound(
                    parameters,
                    evidence,
                    one -> shares.add(0, one.cells(), one.cells().counts(), one.states()));
        }

        @Override
        public void chain(int group, double[] first, Matrix jumps) {}

        @Override
        public Accumulator fork() {
            return new GroupEvents(likelihood, parameters, kernel, new Shares(parameters, kernel));
        }

        @Override
        public void merge(Accumulator other) {
            shares.merge(((GroupEvents) other).shares);
        }
    }
}
