package org.groupdyn.findings.shares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Change.Label;
import org.groupdyn.spi.Workers;

/**
 * The subjects of a log that have some events or more: each value of a column, and each pair of values of two columns.
 * Pairs are worked out as they are visited, so memory does not grow with the pairs of columns.
 */
final class CellIndex {
    /** A subject's cells, in rising order, and their sums. */
    record Entry(int[] cells, Tally tally) {
        Subject subject() {
            return tally.subject();
        }
    }

    /** Sorting a cell costs about as much as counting this many keys. */
    private static final int SPARSE = 32;

    private final Cells cells;
    private final double leastEvents;
    /** By column and value, the number of its cells. */
    private final int[][] sizes;

    private final List<Entry> singles = new ArrayList<>();

    /** Cells without labels have one subject, which is all events. */
    CellIndex(Cells cells, double leastEvents) {
        this.cells = cells;
        this.leastEvents = leastEvents;
        this.sizes = new int[cells.columns()][];
        int[] all = IntStream.range(0, cells.size()).toArray();
        if (cells.columns() == 0) {
            singles.add(new Entry(all, cells.tally(Subject.ALL, all)));
        }
        for (int column = 0; column < cells.columns(); column++) {
            sizes[column] = new int[cells.size(column)];
            split(all, column, (label, own) -> {
                sizes[label.column()][label.value()] = own.length;
                if (own.length < all.length && !(cells.symmetric() && label.column() > 0)) {
                    add(new Subject(List.of(label)), own, singles::add);
                }
            });
        }
    }

    Cells cells() {
        return cells;
    }

    /** The subjects that are no pairs. */
    List<Entry> singles() {
        return singles;
    }

    /** The results of a function for all subjects, the pairs last. */
    <R> List<R> map(Workers workers, Function<Entry, R> function) {
        List<R> ofSingles = workers.map(singles.size(), s -> function.apply(singles.get(s)));
        List<List<R>> ofPairs = workers.map(singles.size(), s -> {
            List<R> results = new ArrayList<>();
            for (Label first : singles.get(s).subject().labels()) {
                forEachPair(first, singles.get(s).cells, pair -> results.add(function.apply(pair)));
            }
            return results;
        });
        return Stream.concat(ofSingles.stream(), ofPairs.stream().flatMap(List::stream))
                .toList();
    }

    /** Visits a label's pairs with the later columns, apart from those that only repeat another subject. */
    private void forEachPair(Label first, int[] ofFirst, Consumer<Entry> visitor) {
        for (int column = first.column() + 1; column < cells.columns(); column++) {
            split(ofFirst, column, (second, own) -> {
                if (own.length < Math.min(ofFirst.length, sizes[second.column()][second.value()])
                        && !(cells.symmetric() && second.value() < first.value())) {
                    add(new Subject(List.of(first, second)), own, visitor);
                }
            });
        }
    }

    private void add(Subject subject, int[] own, Consumer<Entry> visitor) {
        Tally tally = cells.tally(subject, own);
        if (Vectors.sum(tally.counts()) >= leastEvents) {
            visitor.accept(new Entry(own, tally));
        }
    }

    /** Parts some cells by their values in a column. Values that cannot have enough events among them are passed over. */
    private void split(int[] some, int column, BiConsumer<Label, int[]> visitor) {
        if (cells.size(column) == 0) {
            return;
        }
        int[] values = cells.values(column);
        int[] sorted = sorted(some, values, cells.size(column));
        for (int from = 0, to = 0; from < sorted.length; from = to) {
            int value = values[sorted[from]];
            double events = 0;
            while (to < sorted.length && values[sorted[to]] == value) {
                events += cells.count(sorted[to++]);
            }
            if ((cells.symmetric() ? 2 : 1) * events >= leastEvents) {
                visitor.accept(new Label(column, value), Arrays.copyOfRange(sorted, from, to));
            }
        }
    }

    /** A stable sort by keys below a bound. It counts the keys, unless there are many more of them than cells. */
    private static int[] sorted(int[] some, int[] keys, int bound) {
        int[] sorted = new int[some.length];
        if (bound / SPARSE > some.length) {
            long[] keyed = new long[some.length];
            Arrays.setAll(keyed, at -> (long) keys[some[at]] << 32 | some[at]);
            Arrays.sort(keyed);
            Arrays.setAll(sorted, at -> (int) keyed[at]);
            return sorted;
        }
        int[] next = new int[bound + 1];
        for (int cell : some) {
            next[keys[cell] + 1]++;
        }
        for (int key = 0; key < bound; key++) {
            next[key + 1] += next[key];
        }
        for (int cell : some) {
            sorted[next[keys[cell]]++] = cell;
        }
        return sorted;
    }
}
