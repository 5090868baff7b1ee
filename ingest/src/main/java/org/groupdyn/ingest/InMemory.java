package org.groupdyn.ingest;

import java.util.Iterator;
import java.util.List;
import org.groupdyn.spi.TableReader;

/** A cursor over rows that are lists. Its line 1 is the row after the header. */
final class InMemory implements TableReader.Rows {
    private final Iterator<List<String>> rows;
    private List<String> row = List.of();
    private long line = -1;

    InMemory(Iterator<List<String>> rows) {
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
        return true;
    }

    @Override
    public void close() {}
}
