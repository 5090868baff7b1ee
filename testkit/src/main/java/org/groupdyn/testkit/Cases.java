package org.groupdyn.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.CalendarTransitions;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.PairDistribution;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Timeline;
import org.groupdyn.model.Vectors;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Capable;
import org.groupdyn.spi.Seeds;

/** Seeded problems for the contracts. */
final class Cases {
    private static final List<Order> ORDERS =
            List.of(Order.of(3), Order.of(2, 3), Order.of(2, 1, 2), Order.of(1), Order.of(2, 2, 2));

    record Case(Counts counts, Parameters parameters) {}

    private Cases() {}

    /** Small enough to enumerate, with gaps and series of unequal length; counts are multiplied by {@code scale}. */
    static Case tiny(long seed, double scale, boolean zeros) {
        RandomGenerator random = Seeds.random(seed, 0);
        Order order = ORDERS.get((int) (seed % ORDERS.size()));
        Axes axes = Simulation.axes(3, 3, 4);
        Parameters drawn = Simulation.plant(axes, order, 1, random.nextDouble(0.2, 0.9), random, random);
        Parameters parameters = zeros ? withZeros(drawn, random) : drawn;
        int periods = order.jointStates() > 6 ? 4 : 5;
        Counts full =
                Simulation.draw(axes, parameters, periods, 6, true, random).counts();
        List<Series> series = full.series().stream()
                .map(one -> new Series(
                        one.source(),
                        one.slices().stream()
                                .filter(slice -> one.source() == 0
                                        ? slice.period() != 2
                                        : one.source() == 1 ? slice.period() > 2 : slice.period() == 3)
                                .map(slice -> Slice.of(
                                        slice.period(),
                                        slice.x(),
                                        slice.y(),
                                        Vectors.of(slice.cells(), c -> scale * slice.counts()[c])))
                                .toList()))
                .toList();
        return new Case(new Counts(axes, series), parameters);
    }

    /** A case with those of habits, a calendar and a shared timeline that are among some capabilities. */
    static Case extended(Case plain, Set<Capability> with, double burst, long seed) {
        RandomGenerator random = Seeds.random(seed, 2);
        Parameters parameters = plain.parameters;
        int groups = parameters.order().groups();
        if (with.contains(Capability.HABITS)) {
            Parameters usual = Simulation.plant(plain.counts.axes(), Order.uniform(groups, 1), 2, 0.5, random, random);
            Function<Labels, double[]> strengths =
                    side -> Vectors.of(groups * side.columns().size(), at -> 0.5 + at);
            parameters = parameters.withHabits(Optional.of(new Habits(
                    usual,
                    4,
                    plain.counts.during(period -> period % 2 == 1).pooled().slices(),
                    new Habits.Shrinkage(
                            strengths.apply(plain.counts.axes().x()),
                            strengths.apply(plain.counts.axes().y()),
                            burst,
                            Vectors.of(
                                    plain.counts.axes().isCombined()
                                            ? usual.factors().size()
                                            : 0,
                                    c -> 3 + c)))));
        }
        if (with.contains(Capability.CALENDAR)) {
            parameters = parameters.withChains(parameters.chains().stream()
                    .map(chain -> new Chain(
                            chain.initial(),
                            chain.transition(),
                            Optional.of(CalendarTransitions.of(
                                            Cycle.WEEKDAY,
                                            new TimeGrid.Calendar(TimeGrid.Unit.DAY, 1, seed),
                                            chain.transition())
                                    .with(phase -> Matrix.of(
                                                    chain.states(),
                                                    chain.states(),
                                                    (from, to) ->
                                                            chain.transition().get(from, to) * random.nextExponential())
                                            .normalizeRows()))))
                    .toList());
        }
        return new Case(
                plain.counts,
                with.contains(Capability.SHARED_TIMELINE) ? parameters.withTimeline(Timeline.SHARED) : parameters);
    }

    /** Events from any kind of model, in slices of the periods and sizes that some counts have. */
    static Counts drawn(Counts like, Parameters parameters, long seed) {
        RandomGenerator random = Seeds.random(seed, 3);
        Order order = parameters.order();
        int columns = like.axes().y().size();
        List<Series> series = new ArrayList<>();
        for (Series one : like.series()) {
            RandomGenerator chain = Seeds.random(seed, parameters.timeline() == Timeline.SHARED ? 4 : 4 + one.source());
            PairDistribution pairs = parameters.pairs(one.source());
            List<Slice> slices = new ArrayList<>();
            double[] next = parameters.initial();
            for (Slice slice : one.everyPeriod()) {
                double[] states = new double[order.components()];
                for (int j = 0; j < order.groups(); j++) {
                    states[
                            order.first(j)
                                    + Vectors.draw(Arrays.copyOfRange(next, order.first(j), order.end(j)), chain)] = 1;
                }
                double[] weights = pairs.weights(states);
                double[] shares = Vectors.of(
                        like.axes().x().size() * columns, c -> pairs.probability(weights, c / columns, c % columns));
                CellTable cells = new CellTable();
                for (int n = 0; n < slice.size(); n++) {
                    int cell = Vectors.draw(shares, random);
                    cells.add(cell / columns, cell % columns, 1);
                }
                slices.add(cells.toSlice(slice.period()));
                next = parameters.advance(states, slice.period(), 1);
            }
            series.add(new Series(one.source(), slices));
        }
        return new Counts(like.axes(), series);
    }

    /** Every non-empty set of habits, a calendar and a shared timeline that an algorithm declares. */
    static List<Set<Capability>> declaredBy(Capable algorithm) {
        List<Capability> own = Capability.BEYOND_THE_PAPER.stream()
                .filter(algorithm.capabilities()::contains)
                .sorted()
                .toList();
        return IntStream.range(1, 1 << own.size())
                .mapToObj(bits -> own.stream()
                        .filter(one -> (bits >> own.indexOf(one) & 1) == 1)
                        .collect(Collectors.toSet()))
                .toList();
    }

    private static Parameters withZeros(Parameters parameters, RandomGenerator random) {
        UnaryOperator<Matrix> thinRows = matrix -> Matrix.of(
                        matrix.rows(),
                        matrix.columns(),
                        (row, column) -> column != Vectors.argMax(matrix.row(row)) && random.nextInt(3) == 0
                                ? 0
                                : matrix.get(row, column))
                .normalizeRows();
        return new Parameters(
                thinRows.apply(parameters.membership()),
                parameters.chains().stream()
                        .map(chain -> new Chain(
                                thinRows.apply(Matrix.ofRows(chain.initial())).row(0),
                                thinRows.apply(chain.transition())))
                        .toList(),
                thinRows.apply(parameters.x().transposed()).transposed(),
                thinRows.apply(parameters.y().transposed()).transposed());
    }

    /** Planted counts, with other random parameters to start from. */
    static Case unfitted(long seed, int sources, int periods, boolean symmetric) {
        RandomGenerator random = Seeds.random(seed, 1);
        Axes plain = Simulation.axes(sources, 7, 6);
        Axes axes = symmetric ? new Axes(plain.sources(), plain.x(), plain.x(), plain.time(), true) : plain;
        Order order = Order.of(2, 3);
        Counts counts = Simulation.draw(
                        axes, Simulation.plant(axes, order, 2, 0.7, random, random), periods, 150, true, random)
                .counts();
        return new Case(counts, Simulation.plant(axes, order, 5, 0.6, random, random));
    }

    /** Counts that leave little to learn: one period, one source, one x label, identical periods. */
    static List<Counts> degenerate() {
        return List.of(repeated(3, 1, 4), repeated(1, 12, 4), repeated(2, 12, 1), repeated(1, 1, 1));
    }

    private static Counts repeated(int sources, int periods, int xLabels) {
        CellTable cells = new CellTable();
        IntStream.range(0, 4).forEach(n -> cells.add(n % xLabels, n, n + 1));
        List<Slice> slices =
                LongStream.range(0, periods).mapToObj(cells::toSlice).toList();
        return new Counts(
                Simulation.axes(sources, xLabels, 4),
                IntStream.range(0, sources).mapToObj(i -> new Series(i, slices)).toList());
    }
}
