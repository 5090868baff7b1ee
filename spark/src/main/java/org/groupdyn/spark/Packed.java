package org.groupdyn.spark;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.wiring.Jobs;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.tally.LabelColumns;
import org.groupdyn.model.CalendarTransitions;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Learnt;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Timeline;
import org.groupdyn.spi.Monitor;
import org.jspecify.annotations.Nullable;

/** The model and the data as plain arrays, to send between machines. */
final class Packed {
    private Packed() {}

    /** A source's slice. */
    record Cells(int source, long period, int[] x, int[] y, double[] counts) implements Serializable {
        static Cells of(int source, Slice slice) {
            return new Cells(source, slice.period(), slice.x(), slice.y(), slice.counts());
        }

        Slice slice() {
            return Slice.of(period, x, y, counts);
        }
    }

    /** Counts from slices that are sorted by source and period. */
    static Counts counts(Axes axes, List<Cells> sorted) {
        List<List<Slice>> slices = Stream.<List<Slice>>generate(ArrayList::new)
                .limit(axes.sources().size())
                .toList();
        sorted.forEach(cells -> slices.get(cells.source).add(cells.slice()));
        return new Counts(
                axes,
                IntStream.range(0, slices.size())
                        .mapToObj(i -> new Series(i, slices.get(i)))
                        .toList());
    }

    /** The slices of some counts that have events, sorted by source and period. */
    static Stream<Cells> cells(Counts counts) {
        return counts.series().stream()
                .flatMap(series -> series.slices().stream()
                        .filter(slice -> slice.cells() > 0)
                        .map(slice -> Cells.of(series.source(), slice)));
    }

    /** A time grid; {@code unit} is null for numeric time, and {@code step} too for none. */
    record Grid(TimeGrid.@Nullable Unit unit, @Nullable BigDecimal step, BigDecimal origin) implements Serializable {
        static Grid of(TimeGrid grid) {
            if (grid instanceof TimeGrid.Calendar calendar) {
                return new Grid(
                        calendar.unit(),
                        BigDecimal.valueOf(calendar.multiple()),
                        BigDecimal.valueOf(calendar.origin()));
            }
            return grid instanceof TimeGrid.Numeric numeric
                    ? new Grid(null, numeric.step(), numeric.origin())
                    : new Grid(null, null, BigDecimal.ZERO);
        }

        TimeGrid grid() {
            return step == null
                    ? new TimeGrid.None()
                    : unit == null
                            ? new TimeGrid.Numeric(origin, step)
                            : new TimeGrid.Calendar(unit, step.intValue(), origin.longValue());
        }
    }

    /** Axes, unpacked once in each process. */
    static final class Names implements Serializable {
        private static final long serialVersionUID = 1;

        private final String[][] labels;
        private final LabelColumns columns;
        private final Grid grid;
        private final boolean symmetric;
        private transient @Nullable Axes axes;

        Names(Axes axes) {
            this.labels = Stream.of(axes.sources(), axes.x(), axes.y())
                    .map(own -> own.names().toArray(String[]::new))
                    .toArray(String[][]::new);
            this.columns = new LabelColumns(axes.x().columnNames(), axes.y().columnNames());
            this.grid = Grid.of(axes.time());
            this.symmetric = axes.symmetric();
        }

        synchronized Axes axes() {
            if (axes == null) {
                axes = new Axes(
                        Labels.of(List.of(labels[0])),
                        Labels.combinations(columns.x(), List.of(labels[1])),
                        Labels.combinations(columns.y(), List.of(labels[2])),
                        grid.grid(),
                        symmetric);
            }
            return axes;
        }
    }

    record Values(int rows, int columns, double[] values) implements Serializable {
        static Values of(Matrix matrix) {
            return new Values(matrix.rows(), matrix.columns(), matrix.values());
        }

        Matrix matrix() {
            return Matrix.wrap(rows, columns, values);
        }
    }

    /** One side of the states, as a matrix for each of its columns. */
    record States(Values[] factors) implements Serializable {
        static States of(Matrix states) {
            return new States(Factors.listOf(states).stream().map(Values::of).toArray(Values[]::new));
        }

        Matrix matrix(Labels labels) {
            return new Factors(
                            labels, Arrays.stream(factors).map(Values::matrix).toList())
                    .product();
        }
    }

    /** One of the likelihood's own parameters. */
    record Own(String name, Learnt.Scope scope, double[] numbers) implements Serializable {}

    record Phases(Cycle cycle, Grid grid, Values[] byPhase, Values centre) implements Serializable {
        static Phases of(CalendarTransitions calendar) {
            return new Phases(
                    calendar.cycle(),
                    Grid.of(calendar.grid()),
                    calendar.byPhase().stream().map(Values::of).toArray(Values[]::new),
                    Values.of(calendar.centre()));
        }

        CalendarTransitions calendar() {
            return new CalendarTransitions(
                    cycle,
                    grid.grid(),
                    Arrays.stream(byPhase).map(Values::matrix).toList(),
                    centre.matrix());
        }
    }

    record Moves(
            double[] initial, Values transition, @Nullable Phases phases) implements Serializable {
        static Moves of(Chain chain) {
            return new Moves(
                    chain.initial(),
                    Values.of(chain.transition()),
                    chain.calendar().map(Phases::of).orElse(null));
        }

        Chain chain() {
            return new Chain(
                    initial, transition.matrix(), Optional.ofNullable(phases).map(Phases::calendar));
        }
    }

    /** Habits without the sources' own counts. */
    record Usual(Numbers model, double strength, double[] x, double[] y, double burst, double[] values)
            implements Serializable {
        static Usual of(Habits habits) {
            Habits.Shrinkage shrinkage = habits.shrinkage();
            return new Usual(
                    Numbers.of(habits.usual()),
                    habits.strength(),
                    shrinkage.x(),
                    shrinkage.y(),
                    shrinkage.burst(),
                    shrinkage.values());
        }

        Habits habits(Axes axes, List<Slice> pooled) {
            return new Habits(model.parameters(axes), strength, pooled, new Habits.Shrinkage(x, y, burst, values));
        }
    }

    /** Parameters without their habits. */
    record Numbers(Values membership, Moves[] chains, States x, States y, Own[] learnt, Timeline timeline)
            implements Serializable {
        static Numbers of(Parameters parameters) {
            return new Numbers(
                    Values.of(parameters.membership()),
                    parameters.chains().stream().map(Moves::of).toArray(Moves[]::new),
                    States.of(parameters.x()),
                    States.of(parameters.y()),
                    parameters.learnt().byName().entrySet().stream()
                            .map(one -> new Own(
                                    one.getKey(),
                                    one.getValue().scope(),
                                    one.getValue().numbers()))
                            .toArray(Own[]::new),
                    parameters.timeline());
        }

        Parameters parameters(Axes axes) {
            return new Parameters(
                            membership.matrix(),
                            Arrays.stream(chains).map(Moves::chain).toList(),
                            x.matrix(axes.x()),
                            y.matrix(axes.y()))
                    .withTimeline(timeline)
                    .withLearnt(new Learnt(Arrays.stream(learnt)
                            .collect(Collectors.toMap(Own::name, one -> new Learnt.Values(one.scope, one.numbers)))));
        }
    }

    /** Settings, whose plugins are created once in each process. Each task runs on one thread. */
    record Setup(TreeMap<String, String> values) implements Serializable {
        private static final Map<List<Object>, Object> JOBS = new ConcurrentHashMap<>();

        static Setup of(Settings settings) {
            return new Setup(new TreeMap<>(settings.without(Keys.OUTPUT)
                    .without(List.of(Keys.START))
                    .with(Keys.THREADS, 1)
                    .values()));
        }

        <J> J job(Class<J> type) {
            return type.cast(JOBS.computeIfAbsent(
                    List.of(this, type), any -> Jobs.create(type, Settings.of(values), Monitor.SILENT)));
        }

        ExecutorJob executor() {
            return job(ExecutorJob.class);
        }
    }
}
