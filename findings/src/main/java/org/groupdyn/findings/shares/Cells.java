package org.groupdyn.findings.shares;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.findings.series.Columns;
import org.groupdyn.findings.series.Periods;
import org.groupdyn.spi.Change.Label;

/** A log's cells, numbered in order of source and period. */
final class Cells {
    private final boolean symmetric;
    private final int[] sources;
    private final int[] periods;
    private final double[] counts;
    /** By column and cell. A column that is a copy has none. */
    private final int[][] values;

    private final int[] sizes;

    private Cells(Counts log, long cells, int columns) {
        symmetric = log.axes().symmetric();
        sources = new int[Math.toIntExact(cells)];
        periods = new int[sources.length];
        counts = new double[sources.length];
        values = new int[columns][0];
        sizes = new int[columns];
    }

    /** A cell without labels for each source and period. */
    static Cells ofVolumes(Counts log, Periods time) {
        Cells cells = new Cells(
                log, log.slices().stream().filter(slice -> slice.cells() > 0).count(), 0);
        int cell = 0;
        for (Series series : log.series()) {
            for (Slice slice : series.slices()) {
                if (slice.cells() > 0) {
                    cells.sources[cell] = series.source();
                    cells.periods[cell] = time.indexOf(slice.period());
                    cells.counts[cell++] = slice.events();
                }
            }
        }
        return cells;
    }

    static Cells ofLabels(Counts log, Periods time) {
        Columns columns = new Columns(log);
        Cells cells = new Cells(log, log.cells(), columns.count());
        for (int column : columns.distinct()) {
            cells.values[column] = new int[cells.size()];
            cells.sizes[column] = columns.size(column);
        }
        int cell = 0;
        for (Series series : log.series()) {
            for (Slice slice : series.slices()) {
                Arrays.fill(cells.sources, cell, cell + slice.cells(), series.source());
                Arrays.fill(cells.periods, cell, cell + slice.cells(), time.indexOf(slice.period()));
                System.arraycopy(slice.counts(), 0, cells.counts, cell, slice.cells());
                for (int column : columns.distinct()) {
                    System.arraycopy(columns.values(column, slice), 0, cells.values[column], cell, slice.cells());
                }
                cell += slice.cells();
            }
        }
        return cells;
    }

    int size() {
        return counts.length;
    }

    boolean symmetric() {
        return symmetric;
    }

    int columns() {
        return values.length;
    }

    /** How many values a column has; none if it is a copy. */
    int size(int column) {
        return sizes[column];
    }

    /** A column's value in each cell. */
    int[] values(int column) {
        return values[column];
    }

    int source(int cell) {
        return sources[cell];
    }

    double count(int cell) {
        return counts[cell];
    }

    /** Tests whether a cell is among a subject's events. An unordered pair matches either way round. */
    IntPredicate matching(Subject subject) {
        return symmetric ? having(subject).or(having(subject.mirrored())) : having(subject);
    }

    private IntPredicate having(Subject subject) {
        IntPredicate all = cell -> true;
        for (Label label : subject.labels()) {
            int[] own = values[label.column()];
            all = all.and(cell -> own[cell] == label.value());
        }
        return all;
    }

    /** Sums some of a subject's cells, which are in rising order. */
    Tally tally(Subject subject, int[] cells) {
        // An unordered pair is stored as two halves, of which a subject's cells may hold only one.
        IntPredicate hasBoth = having(symmetric ? subject.mirrored() : Subject.ALL);
        int[] ownSources = new int[cells.length];
        int[] offsets = new int[cells.length + 1];
        int[] ownPeriods = new int[cells.length];
        double[] sums = new double[cells.length];
        int places = 0;
        int size = 0;
        for (int cell : cells) {
            boolean otherSource = places == 0 || ownSources[places - 1] != sources[cell];
            if (otherSource) {
                offsets[places] = size;
                ownSources[places++] = sources[cell];
            }
            if (otherSource || ownPeriods[size - 1] != periods[cell]) {
                ownPeriods[size++] = periods[cell];
            }
            sums[size - 1] += symmetric && !hasBoth.test(cell) ? 2 * counts[cell] : counts[cell];
        }
        offsets[places] = size;
        return new Tally(
                subject,
                Arrays.copyOf(ownSources, places),
                Arrays.copyOf(offsets, places + 1),
                Arrays.copyOf(ownPeriods, size),
                Arrays.copyOf(sums, size));
    }
}
