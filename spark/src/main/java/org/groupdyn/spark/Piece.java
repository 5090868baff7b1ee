package org.groupdyn.spark;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Some cells of one source on their way to its executor. They lie in flat arrays, since Spark pays for every object. */
record Piece(int source, long[] periods, int[] x, int[] y, double[] counts) implements Serializable {
    /** A piece for each source that has events, under its number. */
    static Stream<Tuple2<Integer, Piece>> bySource(Counts counts) {
        return counts.series().stream()
                .filter(series -> series.cells() > 0)
                .map(series -> new Tuple2<>(series.source(), of(series)));
    }

    private static Piece of(Series series) {
        int cells = Math.toIntExact(series.cells());
        Piece piece = new Piece(series.source(), new long[cells], new int[cells], new int[cells], new double[cells]);
        int at = 0;
        for (Slice slice : series.slices()) {
            Arrays.fill(piece.periods, at, at + slice.cells(), slice.period());
            System.arraycopy(slice.x(), 0, piece.x, at, slice.cells());
            System.arraycopy(slice.y(), 0, piece.y, at, slice.cells());
            System.arraycopy(slice.counts(), 0, piece.counts, at, slice.cells());
            at += slice.cells();
        }
        return piece;
    }

    /** A slice for each source and period, in their order, from pieces sorted by source. It holds one source at a time. */
    static Iterator<Packed.Cells> addUp(Iterator<Piece> sorted) {
        PeekingIterator<Piece> pieces = Iterators.peekingIterator(sorted);
        return new AbstractIterator<>() {
            private final TreeMap<Long, CellTable> sums = new TreeMap<>();
            private int source;

            @Override
            protected Packed.@Nullable Cells computeNext() {
                if (sums.isEmpty() && pieces.hasNext()) {
                    source = requireNonNull(pieces.peek()).source;
                    while (pieces.hasNext() && requireNonNull(pieces.peek()).source == source) {
                        requireNonNull(pieces.next()).addTo(sums);
                    }
                }
                Map.Entry<Long, CellTable> first = sums.pollFirstEntry();
                return first == null
                        ? endOfData()
                        : Packed.Cells.of(source, first.getValue().toSlice(first.getKey()));
            }
        };
    }

    private void addTo(Map<Long, CellTable> sums) {
        for (int c = 0; c < counts.length; ) {
            long period = periods[c];
            CellTable table = sums.computeIfAbsent(period, any -> new CellTable());
            for (; c < counts.length && periods[c] == period; c++) {
                table.add(x[c], y[c], counts[c]);
            }
        }
    }
}
