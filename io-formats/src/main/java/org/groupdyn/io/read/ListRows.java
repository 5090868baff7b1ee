package org.groupdyn.io.read;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.groupdyn.spi.TableReader;
import org.jspecify.annotations.Nullable;

/** A cursor over rows that a reader makes whole, one after another. */
abstract class ListRows implements TableReader.Rows {
    /** A row's cells, and which of them are typed numbers. */
    record Row(long line, List<String> cells, BitSet numbers) {
        static Row of(long line, List<String> cells) {
            return new Row(line, cells, new BitSet());
        }
    }

    private Row row = Row.of(0, List.of());

    /** The next row, the header first; null at the end. */
    abstract @Nullable Row read() throws IOException;

    @Override
    public final boolean next() throws IOException {
        Row next = read();
        row = next == null ? row : next;
        return next != null;
    }

    @Override
    public final int width() {
        return row.cells.size();
    }

    @Override
    public final String cell(int column) {
        return row.cells.get(column);
    }

    @Override
    public final long line() {
        return row.line;
    }

    @Override
    public final boolean isNumber(int column) {
        return row.numbers.get(column);
    }
}
