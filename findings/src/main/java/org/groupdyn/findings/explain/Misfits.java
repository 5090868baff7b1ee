package org.groupdyn.findings.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.ReportRows;
import org.groupdyn.text.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * How far each source's events are from what its groups give it. Habits are left out, because they remember a source's
 * own events and so fit every source.
 */
final class Misfits {
    /** A source fits badly if its misfit is this large, and its odds are this many times the median source's. */
    private static final double BAD = 0.1;

    private static final double TIMES_MEDIAN = 2;
    /** A source with less excess than this has too few events to judge. */
    private static final double LEAST_BURSTS = 5;
    /** Chance explains a count up to this many standard deviations, and one burst more. */
    private static final double DEVIATIONS = 2;

    /**
     * The events beyond chance in the cells of an x column and a y column, and the cell with most of them. A side that plays
     * no part has -1 for its column and its value.
     */
    private record Excess(double events, int xColumn, int yColumn, int x, int y, double seen, double expected) {}

    private final Timelines timelines;
    private final Model model;
    private final Parameters plain;
    private final Factors xFactors;
    private final Factors yFactors;
    private final double burst;

    private Misfits(Timelines timelines) {
        this.timelines = timelines;
        this.model = timelines.model();
        this.plain = model.parameters().habits().map(Habits::usual).orElse(model.parameters());
        this.xFactors = Factors.of(model.axes().x(), plain.x());
        this.yFactors = Factors.of(model.axes().y(), plain.y());
        this.burst = model.parameters()
                .habits()
                .map(habits -> habits.shrinkage().burst())
                .orElse(1.0);
    }

    /** A row for each source with events, the worst first. */
    static List<ReportRows.Misfit> of(Timelines timelines) {
        Misfits misfits = new Misfits(timelines);
        List<Series> all = Arrays.stream(timelines.active())
                .mapToObj(timelines.counts().series()::get)
                .toList();
        List<Excess> excesses = all.stream().map(misfits::excess).toList();
        double[] shares = Vectors.of(
                all.size(), at -> excesses.get(at).events / all.get(at).events());
        double median = all.isEmpty() ? 0 : Vectors.median(shares);
        double bad = Math.max(BAD, TIMES_MEDIAN * median / (1 + (TIMES_MEDIAN - 1) * median));
        Model model = timelines.model();
        return Arrays.stream(Vectors.top(shares, shares.length))
                .mapToObj(at -> {
                    Excess excess = excesses.get(at);
                    // An unordered pair is stored as half an event in each direction.
                    int halves = model.axes().symmetric() && excess.x != excess.y ? 2 : 1;
                    return new ReportRows.Misfit(
                            model.axes().sources().get(all.get(at).source()),
                            all.get(at).events(),
                            shares[at],
                            shares[at] >= bad && excess.events >= LEAST_BURSTS * misfits.burst,
                            excess.x < 0
                                    ? null
                                    : model.axes()
                                            .x()
                                            .columns()
                                            .get(excess.xColumn)
                                            .values()
                                            .get(excess.x),
                            excess.y < 0
                                    ? null
                                    : model.axes()
                                            .y()
                                            .columns()
                                            .get(excess.yColumn)
                                            .values()
                                            .get(excess.y),
                            halves * excess.seen,
                            halves * excess.expected,
                            misfits.columnName(excess.xColumn, 0),
                            misfits.columnName(
                                    excess.yColumn, model.axes().x().columns().size()));
                })
                .toList();
    }

    private @Nullable String columnName(int column, int first) {
        return column < 0 || !model.axes().isCombined()
                ? null
                : new Vocabulary(model.axes().time(), model.settings()).column(model.axes(), first + column);
    }

    /** The largest of the excesses in each column's values, and in the pairs of an x column's value with a y column's. */
    private Excess excess(Series series) {
        double[] events = componentEvents(series);
        List<Excess> singles = new ArrayList<>();
        List<Excess> pairs = new ArrayList<>();
        for (int a = 0; a < xFactors.byColumn().size(); a++) {
            for (int b = 0; b < yFactors.byColumn().size(); b++) {
                CellTable pooled = pooled(series, a, b);
                if (b == 0) {
                    CellTable byX = new CellTable();
                    pooled.forEach((x, y, count) -> byX.add(x, 0, count));
                    singles.add(excess(byX, events, a, -1));
                }
                if (a == 0) {
                    CellTable byY = new CellTable();
                    pooled.forEach((x, y, count) -> byY.add(0, y, count));
                    singles.add(excess(byY, events, -1, b));
                }
                pairs.add(excess(pooled, events, a, b));
            }
        }
        return Stream.concat(singles.stream(), pairs.stream())
                .max(Comparator.comparingDouble(Excess::events))
                .orElseThrow();
    }

    private CellTable pooled(Series series, int xColumn, int yColumn) {
        int[] x = model.axes().x().columns().get(xColumn).valueOf();
        int[] y = model.axes().y().columns().get(yColumn).valueOf();
        CellTable pooled = new CellTable();
        for (Slice slice : series.slices()) {
            for (int c = 0; c < slice.cells(); c++) {
                pooled.add(x[slice.x()[c]], y[slice.y()[c]], slice.counts()[c]);
            }
        }
        return pooled;
    }

    private Excess excess(CellTable table, double[] events, int xColumn, int yColumn) {
        boolean hasX = xColumn >= 0;
        boolean hasY = yColumn >= 0;
        Slice cells = table.unsorted();
        IntToDoubleFunction expected = c -> {
            double sum = 0;
            for (int r = 0; r < events.length; r++) {
                sum += events[r]
                        * (hasX ? xFactors.get(xColumn).get(cells.x()[c], r) : 1)
                        * (hasY ? yFactors.get(yColumn).get(cells.y()[c], r) : 1);
            }
            return sum;
        };
        double[] beyond = Vectors.of(cells.cells(), c -> {
            double mean = cells.counts()[c] > burst ? expected.applyAsDouble(c) : 0;
            return Math.max(0, cells.counts()[c] - mean - DEVIATIONS * Math.sqrt(burst * mean) - burst);
        });
        int worst = Vectors.argMax(beyond);
        return beyond[worst] > 0
                ? new Excess(
                        Vectors.sum(beyond),
                        xColumn,
                        yColumn,
                        hasX ? cells.x()[worst] : -1,
                        hasY ? cells.y()[worst] : -1,
                        cells.counts()[worst],
                        expected.applyAsDouble(worst))
                : new Excess(0, -1, -1, -1, -1, 0, 0);
    }

    /** How many of a source's events each component of the model without habits should make. */
    private double[] componentEvents(Series series) {
        double[] events = new double[plain.order().components()];
        for (Slice slice : series.slices()) {
            for (int j = 0; j < plain.order().groups(); j++) {
                int state = plain.order().states(j) > 1 ? timelines.state(series.source(), j, slice.period()) : 0;
                events[plain.order().first(j) + state] +=
                        slice.events() * plain.membership().get(series.source(), j);
            }
        }
        return events;
    }
}
