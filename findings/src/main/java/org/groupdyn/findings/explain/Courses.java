package org.groupdyn.findings.explain;

import static org.groupdyn.spi.Change.Part.ANY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.findings.series.Columns;
import org.groupdyn.findings.series.Periods;
import org.groupdyn.findings.story.Story;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.ReportRows;
import org.groupdyn.spi.Change;

/** The counts over time of the first changes and of the commonest labels. A long log's periods are pooled into bins. */
final class Courses {
    private static final int MOST_BINS = 400;
    private static final int MOST_CHANGES = 200;
    /** The most counts of labels, which the columns share evenly. */
    private static final int MOST_COUNTS = 40_000;

    private static final double LEAST_EVENTS = 20;

    private final Story story;
    private final Counts counts;
    private final Columns columns;
    private final Periods periods;
    private final int width;
    private final int bins;

    Courses(Story story) {
        this.story = story;
        this.counts = story.counts();
        this.columns = new Columns(counts);
        this.periods = new Periods(counts);
        this.width = Math.max(1, (periods.size() + MOST_BINS - 1) / MOST_BINS);
        this.bins = (periods.size() + width - 1) / width;
    }

    /** Of the changes that are listed, apart from those without levels. With 0, all are listed. */
    List<ReportRows.ChangeCount> ofChanges(int top) {
        List<Change> changes = story.changes().stream()
                .limit(top == 0 ? MOST_CHANGES : Math.min(top, MOST_CHANGES))
                .toList();
        double[][] events = count(Stream.concat(
                        changes.stream().map(change -> part(change.lead().source(), List.of())),
                        changes.stream().map(Change::lead))
                .toList());
        List<ReportRows.ChangeCount> rows = new ArrayList<>();
        for (int c = 0; c < changes.size(); c++) {
            Change change = changes.get(c);
            for (int bin = 0; bin < bins && !Double.isNaN(change.lead().before()); bin++) {
                int length = Math.min(width, periods.size() - bin * width);
                if (events[c][bin] > 0 || !change.lead().hasLabel()) {
                    rows.add(new ReportRows.ChangeCount(
                            c + 1,
                            ChangeFindings.part(change.dates(), periods.get(bin * width + length - 1)),
                            time(bin),
                            change.lead().hasLabel() ? events[c][bin] : length,
                            events[changes.size() + c][bin]));
                }
            }
        }
        return rows;
    }

    List<ReportRows.LabelCount> ofLabels() {
        if (bins < 2) {
            return List.of();
        }
        List<Change.Part> parts = new ArrayList<>(List.of(part(ANY, List.of())));
        int told = counts.axes().symmetric() ? 1 : columns.count();
        for (int column = 0; column < told; column++) {
            double[] totals = columns.totals(column);
            for (int value : Vectors.top(totals, MOST_COUNTS / told / bins)) {
                if (totals[value] >= LEAST_EVENTS && totals.length > 1) {
                    parts.add(part(ANY, List.of(new Change.Label(column, value))));
                }
            }
        }
        double[][] events = count(parts);
        List<ReportRows.LabelCount> rows = new ArrayList<>();
        List<String> times = IntStream.range(0, bins).mapToObj(this::time).toList();
        for (int bin = 0; bin < bins; bin++) {
            rows.add(new ReportRows.LabelCount(null, null, times.get(bin), events[0][bin]));
        }
        for (int p = 1; p < parts.size(); p++) {
            Change.Label label = parts.get(p).labels().get(0);
            String column = story.phrases().column(label);
            String name = label.name(counts.axes());
            for (int bin = 0; bin < bins; bin++) {
                if (events[p][bin] > 0) {
                    rows.add(new ReportRows.LabelCount(column, name, times.get(bin), events[p][bin]));
                }
            }
        }
        return rows;
    }

    private static Change.Part part(int source, List<Change.Label> labels) {
        return new Change.Part(source, labels, Double.NaN, Double.NaN);
    }

    private String time(int bin) {
        return counts.axes().time().label(periods.get(bin * width));
    }

    /** Each part's events in each bin, from one pass over the cells. */
    private double[][] count(List<Change.Part> parts) {
        double[][] sums = new double[parts.size()][bins];
        // The parts whose first label is the same form a chain, by column and value.
        int[][] first = new int[columns.count()][];
        int[] next = new int[parts.size()];
        Arrays.setAll(
                first,
                column ->
                        IntStream.range(0, columns.size(column)).map(any -> -1).toArray());
        int[] unlabelled = IntStream.range(0, parts.size())
                .filter(p -> !parts.get(p).hasLabel())
                .toArray();
        for (int p = 0; p < parts.size(); p++) {
            if (parts.get(p).hasLabel()) {
                Change.Label label = parts.get(p).labels().get(0);
                next[p] = first[label.column()][label.value()];
                first[label.column()][label.value()] = p;
            }
        }
        for (Series series : counts.series()) {
            for (Slice slice :
                    series.slices().stream().filter(own -> own.cells() > 0).toList()) {
                int bin = periods.indexOf(slice.period()) / width;
                for (int p : unlabelled) {
                    sums[p][bin] += isOf(parts.get(p), series) ? slice.events() : 0;
                }
                int[][] values = new int[first.length][];
                Arrays.setAll(values, column -> columns.values(column, slice));
                for (int column = 0; column < values.length; column++) {
                    for (int cell = 0; cell < slice.cells(); cell++) {
                        for (int p = first[column][values[column][cell]]; p >= 0; p = next[p]) {
                            Change.Label last = parts.get(p)
                                    .labels()
                                    .get(parts.get(p).labels().size() - 1);
                            if (isOf(parts.get(p), series) && values[last.column()][cell] == last.value()) {
                                // An unordered pair is stored as two halves, of which only one matches.
                                boolean half = counts.axes().symmetric() && slice.x()[cell] != slice.y()[cell];
                                sums[p][bin] += (half ? 2 : 1) * slice.counts()[cell];
                            }
                        }
                    }
                }
            }
        }
        return sums;
    }

    private static boolean isOf(Change.Part part, Series series) {
        return part.source() == ANY || part.source() == series.source();
    }
}
