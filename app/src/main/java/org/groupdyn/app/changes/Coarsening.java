package org.groupdyn.app.changes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Combination;
import org.groupdyn.data.Counts;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Words;

/**
 * Makes a log smaller for the finders. Only some values of each column keep their names, and the rest are summed into one.
 * So every event counts, and the shares of the named ones are exact. Columns are summed each on its own, since a common
 * value may stand in many rare combinations.
 */
public final class Coarsening {
    private static final String OTHERS = "(others)";

    /**
     * One of the data's columns.
     *
     * @param axis 0 for the sources, 1 for x and 2 for y
     * @param named the values that keep their names
     */
    private record Column(int axis, LabelColumn all, int[] named) {
        /** Each value's name in the smaller log. */
        String[] names() {
            String[] names = new String[all.values().size()];
            Arrays.fill(names, OTHERS);
            Arrays.stream(named).forEach(value -> names[value] = all.values().get(value));
            return names;
        }
    }

    private final Axes all;

    /** Unordered pairs have only the columns of x. */
    private final List<Column> columns;

    private Coarsening(Axes all, List<Column> columns) {
        this.all = all;
        this.columns = columns;
    }

    /** {@code named} gets an axis and the place of a column within it. */
    private static Coarsening naming(Axes all, BiFunction<Integer, Integer, int[]> named) {
        List<Column> columns = new ArrayList<>();
        for (int axis = 0; axis < (all.symmetric() ? 2 : 3); axis++) {
            List<LabelColumn> own = axis(all, axis).columns();
            for (int c = 0; c < own.size(); c++) {
                columns.add(new Column(axis, own.get(c), named.apply(axis, c)));
            }
        }
        return new Coarsening(all, columns);
    }

    /** Every name is kept, in the order of the events that the sources, the x labels and the y labels have. */
    public static Coarsening bySize(Axes all, double[] sources, double[] x, double[] y) {
        double[][] sizes = {sources, x, y};
        return naming(all, (axis, c) -> {
            double[] events = axis(all, axis).columns().get(c).totals(sizes[axis]);
            return Vectors.top(events, events.length);
        });
    }

    /** Sums what an earlier coarsening has summed: in a column that it cut, those of the {@code known} values that it lacks. */
    static Coarsening like(Axes coarse, Axes known, Axes all) {
        return naming(all, (axis, c) -> {
            Labels kept = axis(coarse, axis).columns().get(c).values();
            Labels old = axis(known, axis).columns().get(c).values();
            List<String> names = axis(all, axis).columns().get(c).values().names();
            return IntStream.range(0, names.size())
                    .filter(k -> kept.indexOf(OTHERS) < 0
                            || kept.indexOf(names.get(k)) >= 0
                            || old.indexOf(names.get(k)) < 0)
                    .toArray();
        });
    }

    /** Whether any column has a name for the rest. */
    static boolean hasOthers(Axes axes) {
        return Stream.of(axes.sources(), axes.x(), axes.y())
                .flatMap(labels -> labels.columns().stream())
                .anyMatch(column -> column.values().indexOf(OTHERS) >= 0);
    }

    private static Labels axis(Axes axes, int axis) {
        return axis == 0 ? axes.sources() : axis == 1 ? axes.x() : axes.y();
    }

    private List<Column> columnsOf(int axis) {
        int own = all.symmetric() ? Math.min(1, axis) : axis;
        return columns.stream().filter(column -> column.axis == own).toList();
    }

    /** Gives up the last half or more of the longest column. {@code excess} is how many times too large the log still is. */
    public Coarsening coarser(double excess) {
        int at = Vectors.argMax(Vectors.of(columns.size(), c -> columns.get(c).named.length));
        Column longest = columns.get(at);
        int kept = (int) (longest.named.length / Math.max(2, Math.sqrt(excess)));
        List<Column> fewer = new ArrayList<>(columns);
        fewer.set(at, new Column(longest.axis, longest.all, Arrays.copyOf(longest.named, kept)));
        return new Coarsening(all, fewer);
    }

    public boolean keepsNames() {
        return columns.stream().anyMatch(column -> column.named.length > 0);
    }

    /** Each label's name in the smaller log. */
    private List<String> names(int axis) {
        List<Column> own = columnsOf(axis);
        List<String[]> names = own.stream().map(Column::names).toList();
        return IntStream.range(0, axis(all, axis).size())
                .mapToObj(k -> IntStream.range(0, own.size())
                        .mapToObj(c -> names.get(c)[own.get(c).all.valueOf()[k]])
                        .toList())
                .map(values -> values.size() > 1 ? Combination.join(values) : values.get(0))
                .toList();
    }

    private Labels labels(int axis) {
        return axis(all, axis).withNames(new LinkedHashSet<>(names(axis)));
    }

    /** The axes of the smaller log. */
    public Axes axes() {
        return new Axes(labels(0), labels(1), labels(2), all.time(), all.symmetric());
    }

    /** For the sources, x and y, each one's number on the {@link #axes}. */
    public int[][] numbers() {
        return IntStream.range(0, 3)
                .mapToObj(axis ->
                        names(axis).stream().mapToInt(labels(axis)::indexOf).toArray())
                .toArray(int[][]::new);
    }

    /** Adds a slice's cells to a table, by their new {@link #numbers}. */
    public static void add(Slice slice, int[][] numbers, CellTable table) {
        for (int c = 0; c < slice.cells(); c++) {
            table.add(numbers[1][slice.x()[c]], numbers[2][slice.y()[c]], slice.counts()[c]);
        }
    }

    /** The smaller log, of counts that are at hand. */
    Counts of(Counts counts) {
        Axes axes = axes();
        int[][] numbers = numbers();
        List<List<Slice>> bySource = Stream.<List<Slice>>generate(ArrayList::new)
                .limit(axes.sources().size())
                .toList();
        counts.series()
                .forEach(series -> bySource.get(numbers[0][series.source()]).addAll(series.slices()));
        List<Series> summed = new ArrayList<>();
        for (List<Slice> slices : bySource) {
            Map<Long, CellTable> tables = new TreeMap<>();
            slices.forEach(
                    slice -> add(slice, numbers, tables.computeIfAbsent(slice.period(), any -> new CellTable())));
            summed.add(new Series(
                    summed.size(),
                    tables.entrySet().stream()
                            .map(entry -> entry.getValue().toSlice(entry.getKey()))
                            .toList()));
        }
        return new Counts(axes, summed);
    }

    /** What is kept, for the end of a sentence. */
    public String words() {
        return "only the " + words(0, "busiest source") + ", " + words(1, "x label") + " and " + words(2, "y label")
                + " by name; the rest count as " + OTHERS;
    }

    private String words(int axis, String noun) {
        return columnsOf(axis).stream()
                .map(column -> axis(all, axis).isCombined()
                        ? Words.count(column.named.length, "value") + " of '" + Words.printable(column.all.name()) + "'"
                        : Words.count(column.named.length, noun))
                .collect(Collectors.joining(", "));
    }
}
