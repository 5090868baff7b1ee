package org.groupdyn.result;

import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table about a model's groups. If the model has {@linkplain Model#names given names}, each of the columns
 * {@code group}, {@code state}, {@code from} and {@code to} gets a further last column, such as {@code state_name}.
 */
public final class NamedCsv {
    private static final List<String> NUMBERED = List.of("group", "state", "from", "to");
    private static final String SUFFIX = "_name";

    private final Model model;
    private final Writer out;
    /** The columns that get names, the group's first. */
    private final int[] numbered;

    /** Writes the header. */
    public NamedCsv(List<String> header, Model model, Writer out) throws IOException {
        this.model = model;
        this.out = out;
        List<String> named = model.names().isEmpty() || !header.contains("group")
                ? List.of()
                : NUMBERED.stream().filter(header::contains).toList();
        this.numbered = named.stream().mapToInt(header::indexOf).toArray();
        Csv.writeRow(
                Stream.concat(header.stream(), named.stream().map(column -> column + SUFFIX))
                        .toList(),
                out);
    }

    /** Writes the header and the rows of a public record type. */
    public static <R extends Record> void write(Class<R> type, Stream<R> rows, Model model, Writer out)
            throws IOException {
        NamedCsv table = new NamedCsv(Csv.header(type), model, out);
        RecordComponent[] parts = type.getRecordComponents();
        for (Iterator<R> each = rows.iterator(); each.hasNext(); ) {
            table.row(Csv.cells(each.next(), parts));
        }
    }

    /** Writes a row, in which groups and states count from 1. One without a name gets an empty cell. */
    public void row(List<? extends @Nullable Object> cells) throws IOException {
        if (numbered.length == 0) {
            Csv.writeRow(cells, out);
            return;
        }
        Order order = model.order();
        int group = index(cells.get(numbered[0]));
        List<@Nullable Object> all = new ArrayList<>(cells);
        all.add(model.names().group(group).orElse(""));
        for (int at = 1; at < numbered.length; at++) {
            int state = index(cells.get(numbered[at]));
            boolean exists = group >= 0 && group < order.groups() && state >= 0 && state < order.states(group);
            all.add(exists ? model.names().state(order.first(group) + state).orElse("") : "");
        }
        Csv.writeRow(all, out);
    }

    /** A cell's number less one, or -1 if it holds none. */
    private static int index(@Nullable Object cell) {
        if (cell instanceof Integer number) {
            return number - 1;
        }
        return cell instanceof String text && text.matches("\\d{1,9}") ? Integer.parseInt(text) - 1 : -1;
    }
}
