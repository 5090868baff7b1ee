package org.groupdyn.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Combination;
import org.groupdyn.data.Counts;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Labels;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Monitor;
import scala.Tuple2;

/**
 * The whole log in a size that the driver can take, for the finders. The executors sum the smallest sources and the rarest
 * labels into one each, so every event counts, and the shares of the rest are exact.
 */
final class Coarsening {
    private static final String OTHERS = "(others)";

    private Coarsening() {}

    static Counts of(SparkCounts counts, double cells, Monitor monitor) {
        Totals totals = counts.totals();
        if (totals.cells() <= cells) {
            return counts.gather(counts.slices());
        }
        Axes axes = counts.axes();
        Axis sources = Axis.of(axes.sources(), totals.sources());
        Axis x = Axis.of(axes.x(), totals.x());
        Axis y = axes.symmetric() ? x : Axis.of(axes.y(), totals.y());
        List<Column> columns =
                Stream.of(sources, x, y).flatMap(axis -> axis.columns.stream()).toList();
        for (double left = totals.cells(); ; ) {
            Column longest = Collections.max(columns, Comparator.comparingInt(column -> column.kept));
            longest.kept = (int) (longest.kept / Math.max(2, Math.sqrt(left / cells)));
            List<Coarse> coarse = Stream.of(sources, x, y).map(Axis::coarse).toList();
            JavaRDD<Packed.Cells> summed =
                    sum(counts, coarse.stream().map(Coarse::numbers).toArray(int[][]::new));
            left = summed.map(slice -> (double) slice.x().length).fold(0.0, Double::sum);
            if (left <= cells || columns.stream().allMatch(column -> column.kept == 0)) {
                monitor.note("The finders see all events, but only the " + sources.kept("busiest source") + ", "
                        + x.kept("x label") + " and " + y.kept("y label")
                        + " by name; the rest count as " + OTHERS + ". For more, raise spark.sample-cells.");
                List<Packed.Cells> slices = new ArrayList<>(summed.collect());
                slices.sort(Comparator.comparingInt(Packed.Cells::source).thenComparingLong(Packed.Cells::period));
                return Packed.counts(
                        new Axes(
                                coarse.get(0).labels,
                                coarse.get(1).labels,
                                coarse.get(2).labels,
                                axes.time(),
                                axes.symmetric()),
                        slices);
            }
        }
    }

    /** Fewer labels, and the number among them of each label that there was. */
    private record Coarse(Labels labels, int[] numbers) {}

    /** A column, and how many of its busiest values keep their names. */
    private static final class Column {
        private final LabelColumn all;
        private final double[] sizes;
        private int kept;

        Column(LabelColumn all, double[] labelSizes) {
            this.all = all;
            this.sizes = all.totals(labelSizes);
            this.kept = sizes.length;
        }

        Coarse coarse() {
            int[] busiest = Vectors.top(sizes, kept);
            int[] numbers = new int[sizes.length];
            Arrays.fill(numbers, kept);
            List<String> names = new ArrayList<>();
            for (int value : busiest) {
                numbers[value] = names.size();
                names.add(all.values().get(value));
            }
            String others = OTHERS;
            while (all.values().indexOf(others) >= 0) {
                others = "(" + others + ")";
            }
            if (kept < sizes.length) {
                names.add(others);
            }
            return new Coarse(
                    Labels.of(names),
                    Arrays.stream(all.valueOf()).map(value -> numbers[value]).toArray());
        }
    }

    /** Several columns are summed each on its own, since a common value may stand in many rare combinations. */
    private record Axis(Labels labels, List<Column> columns) {
        static Axis of(Labels labels, double[] sizes) {
            return new Axis(
                    labels,
                    labels.columns().stream()
                            .map(column -> new Column(column, sizes))
                            .toList());
        }

        Coarse coarse() {
            List<Coarse> parts = columns.stream().map(Column::coarse).toList();
            if (!labels.isCombined()) {
                return parts.get(0);
            }
            Map<String, Integer> combinations = new LinkedHashMap<>();
            int[] numbers = IntStream.range(0, labels.size())
                    .mapToObj(k -> Combination.join(parts.stream()
                            .map(part -> part.labels.get(part.numbers[k]))
                            .toList()))
                    .mapToInt(name -> combinations.computeIfAbsent(name, any -> combinations.size()))
                    .toArray();
            return new Coarse(labels.withNames(combinations.keySet()), numbers);
        }

        String kept(String noun) {
            return columns.stream()
                    .map(column -> labels.isCombined()
                            ? Words.count(column.kept, "value") + " of '" + Words.printable(column.all.name()) + "'"
                            : Words.count(column.kept, noun))
                    .collect(Collectors.joining(", "));
        }
    }

    private static JavaRDD<Packed.Cells> sum(SparkCounts counts, int[][] numbers) {
        Broadcast<int[][]> shared = counts.broadcast(numbers);
        return counts.slices()
                .mapToPair(slice -> {
                    int[][] to = shared.value();
                    CellTable table = new CellTable();
                    for (int c = 0; c < slice.x().length; c++) {
                        table.add(to[1][slice.x()[c]], to[2][slice.y()[c]], slice.counts()[c]);
                    }
                    int source = to[0][slice.source()];
                    return new Tuple2<>(
                            new Tuple2<>(source, slice.period()),
                            Packed.Cells.of(source, table.toSlice(slice.period())));
                })
                .reduceByKey((one, other) -> {
                    CellTable table = new CellTable();
                    table.add(one.slice(), 1);
                    table.add(other.slice(), 1);
                    return Packed.Cells.of(one.source(), table.toSlice(one.period()));
                })
                .values();
    }
}
