package org.groupdyn.init.states;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Series;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Parameters;

/**
 * One group's share of the events. A state only changes the rates of labels, so a slice is kept as its totals by the
 * values of each column. Slices are numbered by source and period.
 *
 * @param sources for each slice, its source, numbered among the group's own
 * @param sides the columns of x and of y; only x if pairs are unordered
 */
record GroupCounts(int[] sources, long[] periods, int[] folds, List<LabelCounts> sides) {
    /** A group's part of a source or of a cell is left out below this share. */
    private static final double SLIGHT = 0.02;

    private record Column(Side side, LabelColumn labels, SparseRows.Builder totals) {}

    /** Splits each cell among the groups of a static model, and keeps one group's parts. */
    static GroupCounts of(Counts counts, Parameters usual, int group, Folds folds) {
        Axes axes = counts.axes();
        List<Column> columns = (axes.symmetric() ? Stream.of(Side.X) : Stream.of(Side.values()))
                .flatMap(side -> side.of(axes).columns().stream()
                        .map(column -> new Column(
                                side,
                                column,
                                new SparseRows.Builder(column.values().size()))))
                .toList();
        IntStream.Builder sources = IntStream.builder();
        LongStream.Builder periods = LongStream.builder();
        int source = 0;
        for (Series series : counts.series()) {
            double[] weights = usual.weights(series.source());
            int kept = 0;
            for (Slice slice : weights[group] < SLIGHT ? List.<Slice>of() : series.slices()) {
                if (addParts(slice, usual, weights, group, columns)) {
                    sources.add(source);
                    periods.add(slice.period());
                    kept++;
                }
            }
            source += kept > 0 ? 1 : 0;
        }
        int[] sourceOf = sources.build().toArray();
        long[] periodOf = periods.build().toArray();
        int[] foldOf = Arrays.stream(periodOf).mapToInt(folds::of).toArray();
        List<LabelCounts> sides = columns.stream()
                .map(column -> LabelCounts.of(
                        column.totals.build(), column.labels.values().size(), sourceOf, foldOf))
                .toList();
        return new GroupCounts(sourceOf, periodOf, foldOf, sides);
    }

    private static boolean addParts(Slice slice, Parameters usual, double[] weights, int group, List<Column> columns) {
        boolean any = false;
        for (int c = 0; c < slice.cells(); c++) {
            int k = slice.x()[c];
            int n = slice.y()[c];
            double share = weights[group]
                    * usual.x().get(k, group)
                    * usual.y().get(n, group)
                    / usual.probability(weights, k, n);
            if (share >= SLIGHT) {
                for (Column column : columns) {
                    column.totals.add(
                            column.labels.valueOf()[column.side == Side.X ? k : n], share * slice.counts()[c]);
                }
                any = true;
            }
        }
        if (any) {
            columns.forEach(column -> column.totals.endRow());
        }
        return any;
    }

    int slices() {
        return sources.length;
    }

    /** How many witnesses a slice has, in all columns together. */
    double witnesses(int slice) {
        double sum = 0;
        for (LabelCounts side : sides) {
            sum += side.totals()[slice];
        }
        return sum;
    }

    /** The slices of those that are given which pass a test of their fold. */
    int[] select(int[] slices, IntPredicate ofFold) {
        return Arrays.stream(slices).filter(slice -> ofFold.test(folds[slice])).toArray();
    }
}
