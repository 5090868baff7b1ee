package org.groupdyn.io.write;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.groupdyn.model.Model;
import org.groupdyn.result.NamedCsv;
import org.groupdyn.result.Profile;

/** A table with a row for a label. Where a side has several columns, the last cell names the label's. */
final class LabelTable {
    private final boolean combined;
    private final NamedCsv table;

    LabelTable(List<String> header, Model model, Writer out) throws IOException {
        combined = model.axes().isCombined();
        table = new NamedCsv(ending(header, "column"), model, out);
    }

    void row(Profile.Side column, List<Object> cells) throws IOException {
        table.row(ending(cells, column.name()));
    }

    private <T> List<T> ending(List<T> cells, T last) {
        return combined ? Stream.concat(cells.stream(), Stream.of(last)).toList() : cells;
    }
}
