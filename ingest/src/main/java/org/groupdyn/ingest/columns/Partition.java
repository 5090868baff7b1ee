package org.groupdyn.ingest.columns;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.groupdyn.data.CellTable;

/** The rows of a sample, parted by their values in one or more columns. */
final class Partition {
    private final int[] partOf;
    private final int[] sizes;

    private Partition(int[] partOf, int parts) {
        this.partOf = partOf;
        this.sizes = new int[parts];
        for (int part : partOf) {
            sizes[part]++;
        }
    }

    static Partition of(List<?> values) {
        Map<Object, Integer> numbers = new HashMap<>();
        int[] partOf = values.stream()
                .mapToInt(value -> numbers.computeIfAbsent(value, any -> numbers.size()))
                .toArray();
        return new Partition(partOf, numbers.size());
    }

    /** The parts of the rows that agree in both. */
    Partition and(Partition other) {
        CellTable numbers = new CellTable();
        int[] both = new int[partOf.length];
        for (int row = 0; row < both.length; row++) {
            if (numbers.get(partOf[row], other.partOf[row]) == 0) {
                numbers.add(partOf[row], other.partOf[row], numbers.size() + 1);
            }
            both[row] = (int) numbers.get(partOf[row], other.partOf[row]) - 1;
        }
        return new Partition(both, numbers.size());
    }

    int parts() {
        return sizes.length;
    }

    /** How many pairs of rows are in the same part. */
    double pairs() {
        return IntStream.of(sizes).mapToDouble(size -> size * (size - 1.0) / 2).sum();
    }

    double entropy() {
        return IntStream.of(sizes)
                .mapToDouble(size -> (double) size / partOf.length)
                .map(share -> -share * Math.log(share))
                .sum();
    }

    /** Of the pairs of rows that agree here, the share that agree in the other too; 0 if there are none. */
    double determines(Partition other) {
        return and(other).pairs() / Math.max(1, pairs());
    }

    /** For each row, how far apart the first and the last period of its part are. */
    long[] spans(long[] periods) {
        long[] first = new long[sizes.length];
        long[] last = new long[sizes.length];
        Arrays.fill(first, Long.MAX_VALUE);
        Arrays.fill(last, Long.MIN_VALUE);
        for (int row = 0; row < partOf.length; row++) {
            first[partOf[row]] = Math.min(first[partOf[row]], periods[row]);
            last[partOf[row]] = Math.max(last[partOf[row]], periods[row]);
        }
        return IntStream.of(partOf).mapToLong(part -> last[part] - first[part]).toArray();
    }
}
