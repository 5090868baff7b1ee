package org.groupdyn.result;

import java.io.IOException;
import java.io.Writer;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hipparchus.util.RyuDouble;
import org.jspecify.annotations.Nullable;

/**
 * Writes records as CSV that is safe to open in a spreadsheet: text that would be taken for a formula gets a leading
 * apostrophe, which {@link #unguard} takes off again.
 */
public final class Csv {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern WORD_START = Pattern.compile("(?=[A-Z])|(?<=[a-z])(?=[0-9])");

    /** Marks a component whose name is its column's as it stands. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.RECORD_COMPONENT)
    @interface OneWord {}

    /** Marks one of the last components, whose column is written only for a model with several columns on a side. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.RECORD_COMPONENT)
    @interface IfCombined {}

    private Csv() {}

    /** The column names of a record type. */
    public static List<String> header(Class<? extends Record> type) {
        return Arrays.stream(type.getRecordComponents())
                .map(part -> part.isAnnotationPresent(OneWord.class)
                        ? part.getName()
                        : String.join("_", WORD_START.split(part.getName(), -1)).toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Writes the header and the rows of a public record type. */
    public static <R extends Record> void write(Class<R> type, Stream<R> rows, Writer out) throws IOException {
        writeRow(header(type), out);
        RecordComponent[] parts = type.getRecordComponents();
        for (Iterator<R> each = rows.iterator(); each.hasNext(); ) {
            writeRow(cells(each.next(), parts), out);
        }
    }

    /** The values of a record's components. */
    static List<@Nullable Object> cells(Record row, RecordComponent[] parts) {
        List<@Nullable Object> cells = new ArrayList<>(parts.length);
        for (RecordComponent part : parts) {
            try {
                cells.add(part.getAccessor().invoke(row));
            } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException(
                        row.getClass() + " is not a public record of an exported package", e);
            }
        }
        return cells;
    }

    /** Writes one row and its line end. */
    public static void writeRow(List<? extends @Nullable Object> cells, Writer out) throws IOException {
        out.write(line(cells) + "\n");
    }

    /** One row as text; null is an empty cell. */
    public static String line(List<? extends @Nullable Object> cells) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < cells.size(); column++) {
            Object cell = cells.get(column);
            line.append(column == 0 ? "" : ",");
            if (cell instanceof Double value) {
                line.append(number(value));
            } else if (cell != null) {
                line.append(cell instanceof String text ? quote(guard(text)) : cell);
            }
        }
        return line.toString();
    }

    /** A number that reads back exactly; whole ones have no point. */
    public static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : RyuDouble.doubleToString(value);
    }

    private static String guard(String text) {
        return isRisky(text) ? "'" + text : text;
    }

    /** The text that a cell was written for. */
    public static String unguard(String cell) {
        return cell.startsWith("'") && isRisky(cell) ? cell.substring(1) : cell;
    }

    /** Whether text starts like a formula, after any apostrophes; a plain number does not. */
    private static boolean isRisky(String text) {
        int at = 0;
        while (at < text.length() && text.charAt(at) == '\'') {
            at++;
        }
        return at < text.length()
                && "=+-@\t\r".indexOf(text.charAt(at)) >= 0
                && !NUMBER.matcher(text.substring(at)).matches();
    }

    /** Semicolons and tabs are quoted too: some spreadsheets split on them, which would start a new cell. */
    private static String quote(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (",\"\r\n;\t".indexOf(text.charAt(at)) >= 0) {
                return '"' + text.replace("\"", "\"\"") + '"';
            }
        }
        return text;
    }
}
