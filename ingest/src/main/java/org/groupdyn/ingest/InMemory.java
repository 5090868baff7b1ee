package org.groupdyn.ingest;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.groupdyn.spi.TableReader;

/**
 * Rows that are lists, the header first. Line 1 is the row after the header.
 *
 * @param isNumber tells the columns whose numbers have decimal points
 * @param suggestsDecimalComma as for {@link TableReader.Rows}
 */
public record InMemory(
        String name,
        Supplier<Iterator<List<String>>> rows,
        Optional<ReadSettings> ownColumns,
        IntPredicate isNumber,
        boolean suggestsDecimalComma)
        implements Dataset {
    @Override
    public TableReader.Rows open(Pass pass) {
        return new Cursor(rows.get());
    }

    private final class Cursor implements TableReader.Rows {
        private final Iterator<List<String>> rows;
        private List<String> row = List.of();
        private long line = -1;

        Cursor(Iterator<List<String>> rows) {
            this.rows = rows;
        }

        @Override
        public boolean next() {
            if (!rows.hasNext()) {
                return false;
            }
            row = rows.next();
            line++;
            return true;
        }

        @Override
        public int width() {
            return row.size();
        }

        @Override
        public String cell(int column) {
            return row.get(column);
        }

        @Override
        public long line() {
            return line;
        }

        @Override
        public boolean isNumber(int column) {
            return isNumber.test(column);
        }

        @Override
        public boolean suggestsDecimalComma() {
            return suggestsDecimalComma;
        }

        @Override
        public boolean namesItsColumns() {
            return true;
        }

        @Override
        public void close() {}
    }
}
