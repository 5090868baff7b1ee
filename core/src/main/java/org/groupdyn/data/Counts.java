package org.groupdyn.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sparse tensor of events by source, period, x and y. Immutable; memory follows the distinct cells. */
public final class Counts {
    private final Axes axes;
    private final List<Series> series;
    private final List<Team> teams;
    private final List<Slice> slices;
    private final int[] firstSlice;
    private final long cells;
    private final double events;

    /** Counts with one series for each source, in order. A series may be empty. */
    public Counts(Axes axes, List<Series> series) {
        this(axes, series, List.of());
    }

    /** Counts that are the pairs of {@code teams}, which are sorted by source and period. */
    public Counts(Axes axes, List<Series> series, List<Team> teams) {
        if (series.size() != axes.sources().size()) {
            throw new IllegalArgumentException(
                    series.size() + " series for " + axes.sources().size() + " sources");
        }
        this.axes = axes;
        this.series = List.copyOf(series);
        this.teams = List.copyOf(teams);
        this.firstSlice = new int[series.size()];
        List<Slice> all = new ArrayList<>();
        for (int i = 0; i < series.size(); i++) {
            if (series.get(i).source() != i) {
                throw new IllegalArgumentException(
                        "series " + i + " is of source " + series.get(i).source());
            }
            firstSlice[i] = all.size();
            all.addAll(series.get(i).slices());
        }
        this.slices = List.copyOf(all);
        this.cells = series.stream().mapToLong(Series::cells).sum();
        this.events = series.stream().mapToDouble(Series::events).sum();
    }

    /** What the sources, periods and labels stand for. */
    public Axes axes() {
        return axes;
    }

    /** One series for each source. */
    public List<Series> series() {
        return series;
    }

    /** The rows behind the pairs, if they came from member lists; else empty. */
    public List<Team> teams() {
        return teams;
    }

    /** All slices, source after source. */
    public List<Slice> slices() {
        return slices;
    }

    /** Where a source's slices start in {@link #slices}. */
    public int firstSlice(int source) {
        return firstSlice[source];
    }

    /** The number of cells in all slices. */
    public long cells() {
        return cells;
    }

    /** The sum of all counts. */
    public double events() {
        return events;
    }

    /** The sum of the sources' spans. */
    public long steps() {
        return series.stream().mapToLong(Series::span).sum();
    }

    /** The earliest period with a slice, or 0. */
    public long firstPeriod() {
        return slices.stream().mapToLong(Slice::period).min().orElse(0);
    }

    /** The latest period with a slice, or 0. */
    public long lastPeriod() {
        return slices.stream().mapToLong(Slice::period).max().orElse(0);
    }

    /** The events of each x label. */
    public double[] xTotals() {
        return totals(axes.x().size(), Slice::x);
    }

    /** The events of each y label. */
    public double[] yTotals() {
        return totals(axes.y().size(), Slice::y);
    }

    private double[] totals(int size, Function<Slice, int[]> side) {
        double[] totals = new double[size];
        for (Slice slice : slices) {
            int[] labels = side.apply(slice);
            for (int c = 0; c < labels.length; c++) {
                totals[labels[c]] += slice.counts()[c];
            }
        }
        return totals;
    }

    /** The same counts numbered by other axes. Events with a label that those lack are left out. */
    public Counts on(Axes other) {
        int[] sourceFrom = other.sources().indicesIn(axes.sources());
        int[] sourceTo = axes.sources().indicesIn(other.sources());
        int[] xTo = axes.x().indicesIn(other.x());
        int[] yTo = axes.y().indicesIn(other.y());
        boolean sameLabels = axes.x().equals(other.x()) && axes.y().equals(other.y());
        List<Series> moved = new ArrayList<>();
        for (int from : sourceFrom) {
            Stream<Slice> old = from < 0 ? Stream.of() : series.get(from).slices().stream();
            moved.add(new Series(
                    moved.size(),
                    old.map(slice -> sameLabels ? slice : renumber(slice, xTo, yTo))
                            .filter(slice -> slice.size() > 0)
                            .toList()));
        }
        List<Team> movedTeams = teams.stream()
                .map(team -> new Team(
                        sourceTo[team.source()],
                        team.period(),
                        Arrays.stream(team.members())
                                .map(m -> xTo[m])
                                .filter(m -> m >= 0)
                                .toArray(),
                        team.rows(),
                        team.pairWeight()))
                .filter(team -> team.source() >= 0 && team.members().length > 1)
                .sorted(Comparator.comparingInt(Team::source))
                .toList();
        return new Counts(other, moved, movedTeams);
    }

    private static Slice renumber(Slice slice, int[] xTo, int[] yTo) {
        if (slice.cells() == 0) {
            return slice;
        }
        CellTable table = new CellTable();
        table.add(slice, 1);
        return table.toSlice(slice.period(), k -> xTo[k], n -> yTo[n]);
    }

    /** These counts without the sources and labels that have no events. */
    public Counts compact() {
        double[] sourceTotals = series.stream().mapToDouble(Series::events).toArray();
        Axes used = axes.withSources(used(axes.sources(), sourceTotals))
                .withLabels(used(axes.x(), xTotals()), used(axes.y(), yTotals()));
        return used.equals(axes) && slices.stream().allMatch(slice -> slice.size() > 0) ? this : on(used);
    }

    private static Labels used(Labels labels, double[] totals) {
        return labels.withNames(IntStream.range(0, totals.length)
                .filter(k -> totals[k] > 0)
                .mapToObj(labels::get)
                .toList());
    }

    /** The counts of the periods that pass a test, on the same axes. */
    public Counts during(LongPredicate periods) {
        return new Counts(
                axes,
                series.stream()
                        .map(one -> new Series(
                                one.source(),
                                one.slices().stream()
                                        .filter(slice -> periods.test(slice.period()))
                                        .toList()))
                        .toList(),
                teams.stream().filter(team -> periods.test(team.period())).toList());
    }

    /** Time summed out: one slice for each source, as the static model sees the data. */
    public Counts pooled() {
        List<Series> pooled = new ArrayList<>();
        for (Series one : series) {
            CellTable table = new CellTable();
            one.slices().forEach(slice -> table.add(slice, 1));
            pooled.add(new Series(one.source(), List.of(table.toSlice(0))));
        }
        return new Counts(new Axes(axes.sources(), axes.x(), axes.y(), new TimeGrid.None(), axes.symmetric()), pooled);
    }
}
