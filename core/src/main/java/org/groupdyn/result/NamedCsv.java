package org.groupdyn.result;

import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Combination;
import org.groupdyn.data.Side;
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

    /** Writes the header and the rows of a public record type. Combinations in {@code x} and {@code y} are also written apart. */
    public static <R extends Record> void write(Class<R> type, Stream<R> rows, Model model, Writer out)
            throws IOException {
        RecordComponent[] parts = Arrays.stream(type.getRecordComponents())
                .filter(part -> model.axes().isCombined() || !part.isAnnotationPresent(Csv.IfCombined.class))
                .toArray(RecordComponent[]::new);
        List<String> header = Csv.header(type).subList(0, parts.length);
        // A table that names its labels' columns holds single values.
        boolean combinations = Arrays.stream(parts).noneMatch(part -> part.isAnnotationPresent(Csv.IfCombined.class));
        List<Side> split = Arrays.stream(Side.values())
                .filter(side -> combinations && side.of(model.axes()).isCombined() && header.contains(side.toString()))
                .toList();
        NamedCsv table = new NamedCsv(withColumns(header, split, model.axes()), model, out);
        for (Iterator<R> each = rows.iterator(); each.hasNext(); ) {
            List<@Nullable Object> cells = Csv.cells(each.next(), parts);
            for (Side side : split) {
                List<String> values = cells.get(header.indexOf(side.toString())) instanceof String label
                        ? Combination.split(label)
                        : List.of();
                for (int column = 0;
                        column < side.of(model.axes()).columnNames().size();
                        column++) {
                    cells.add(column < values.size() ? values.get(column) : null);
                }
            }
            table.row(cells);
        }
    }

    /** A header with the columns of some sides after it. A name that is taken gets its side before it, as in {@code y_time}. */
    private static List<String> withColumns(List<String> header, List<Side> sides, Axes axes) {
        List<String> all = new ArrayList<>(header);
        for (Side side : sides) {
            for (String column : side.of(axes).columnNames()) {
                String name = column;
                while (all.contains(name) || NUMBERED.contains(name.replaceFirst(SUFFIX + "$", ""))) {
                    name = side + "_" + name;
                }
                all.add(name);
            }
        }
        return all;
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
