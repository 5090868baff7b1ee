package org.groupdyn.ingest.columns;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.InputException;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.Reading;
import org.groupdyn.ingest.Text;
import org.groupdyn.result.Words;
import org.groupdyn.settings.FileErrors;
import org.groupdyn.spi.TableReader;
import org.jspecify.annotations.Nullable;

/** A cursor over a dataset's rows below the header, by role. Its errors name the file, line and column. */
@SuppressWarnings("EnumOrdinal") // An array by role is read for every cell.
public final class EventRows {
    private static final List<Role> FILLED = List.of(Role.SOURCE, Role.TIME, Role.X);

    private final Dataset dataset;
    private final Reading reading;
    private final TableReader.Rows rows;
    private final TableBody body;
    private final @Nullable FilledRows filled;

    /** The rows as they are read: filled down, if the settings say so. */
    private final TableReader.Rows cells;

    private final Header header;
    private final int[] columns;
    private final LeftOut leftOut;
    private final boolean skipsBadRows;
    private final @Nullable TimeColumns timeColumns;
    private final boolean hasRepeats;

    /** Where x or y stands in several columns, the current row's pairs of them that are still to come. */
    private Iterator<List<Integer>> pairs = Collections.emptyIterator();

    private String lastRawTime = "";
    private String lastTime = "";

    private EventRows(Dataset dataset, Reading reading, TableReader.Rows rows, Header header, LeftOut leftOut) {
        this.dataset = dataset;
        this.reading = reading;
        this.rows = rows;
        this.header = header;
        this.columns = Arrays.stream(Role.values()).mapToInt(header::column).toArray();
        this.leftOut = leftOut;
        this.skipsBadRows = reading.settings.get(ReadKeys.SKIP_BAD_ROWS);
        this.timeColumns = header.columns(Role.TIME).size() > 1 ? new TimeColumns(header, reading.settings) : null;
        this.body = new TableBody(dataset.name(), rows, header, reading, leftOut);
        this.filled = reading.settings.get(ReadKeys.FILL_DOWN) ? new FilledRows(rows, filledColumns(header)) : null;
        this.cells = filled == null ? rows : filled;
        List<Role> repeated = Stream.of(Role.values())
                .filter(role -> header.repeats(role) > 1)
                .toList();
        this.hasRepeats = !repeated.isEmpty();
        repeated.forEach(
                role -> reading.monitor.warn(
                        dataset.name() + " has " + header.repeats(role) + " columns named '"
                                + Words.printable(header.name(role))
                                + "'. Each different value in them was taken as a label of its row. If they mean different things, rename them."));
    }

    /** The further lines of an order may lack its id too. A row whose x is a list has nothing to take. */
    private static List<Integer> filledColumns(Header header) {
        return Stream.concat(
                        FILLED.stream()
                                .filter(role -> header.repeats(role) == 1)
                                .flatMap(role -> header.columns(role).stream()),
                        header.idColumns().stream())
                .toList();
    }

    /** Opens a dataset for one pass, and returns the rows that the pass left out. */
    public static LeftOut scan(Dataset dataset, Reading given, Consumer<EventRows> pass) {
        Reading reading = dataset.ownColumns()
                .map(own -> given.with(given.settings
                        .without(ReadKeys.ROLES)
                        .without(List.of(ReadKeys.NO_HEADER))
                        .overriddenBy(own)))
                .orElse(given);
        LeftOut leftOut = new LeftOut();
        Consumer<String> skipped = why -> leftOut.add(LeftOut.Reason.BAD, () -> why);
        return explaining(dataset, () -> {
            try (TableReader.Rows rows =
                    dataset.open(new Dataset.Pass(reading, ColumnNames.wanted(reading.settings), skipped))) {
                Optional<Header> header = Header.find(rows, reading.settings);
                if (header.isEmpty()) {
                    throw HeaderAdvice.refusal(dataset, reading);
                }
                pass.accept(new EventRows(dataset, reading, rows, header.get(), leftOut));
                return leftOut;
            }
        });
    }

    /** A dataset's header. */
    public static Header header(Dataset dataset, Reading reading) {
        List<Header> found = new ArrayList<>();
        scan(dataset, reading, rows -> found.add(rows.header));
        return found.get(0);
    }

    public interface Work<T> {
        T run() throws IOException;
    }

    /** Runs work on a dataset, and gives any fault as an error that names the dataset. */
    public static <T> T explaining(Dataset dataset, Work<T> work) {
        try {
            return work.run();
        } catch (IOException e) {
            throw FileErrors.reading(Path.of(dataset.name()), e);
        } catch (UncheckedIOException e) {
            throw FileErrors.reading(Path.of(dataset.name()), requireNonNull(e.getCause()));
        } catch (BadRow e) {
            throw dataset.foreignFormat()
                    .map(what -> new InputException(dataset.name() + ": " + what))
                    .orElse(e.refusal());
        } catch (InputException e) {
            throw String.valueOf(e.getMessage()).startsWith(dataset.name())
                    ? e
                    : new InputException(
                            dataset.name() + ": " + dataset.foreignFormat().orElse(e.getMessage()), e);
        }
    }

    /** Moves to the next event. A row with several columns for x or y is met once for each of its pairs. */
    public boolean next() {
        if (!hasRepeats) {
            return nextRow();
        }
        if (!pairs.hasNext()) {
            if (!nextRow()) {
                return false;
            }
            pairs = labelColumns(Role.X).stream()
                    .flatMap(x -> labelColumns(Role.Y).stream().map(y -> List.of(x, y)))
                    .iterator();
        }
        List<Integer> pair = pairs.next();
        columns[Role.X.ordinal()] = pair.get(0);
        columns[Role.Y.ordinal()] = pair.get(1);
        return true;
    }

    /** Those of a role's columns that hold the row's different labels; the first if there is none. */
    private List<Integer> labelColumns(Role role) {
        int first = header.column(role);
        Set<String> seen = new HashSet<>(Set.of(""));
        List<Integer> own = IntStream.range(first, first + header.repeats(role))
                .filter(column -> column >= 0 && seen.add(cell(column)))
                .boxed()
                .toList();
        return own.isEmpty() ? List.of(first) : own;
    }

    private boolean nextRow() {
        try {
            while (body.next()) {
                if (body.isBlankFrom(header.names().size())) {
                    if (filled != null) {
                        filled.fill();
                    }
                    return true;
                } else if (body.endsWithTotal()) {
                    leftOut.add(LeftOut.Reason.TOTAL, () -> place() + ".");
                    continue;
                }
                skipOrThrow(
                        new BadRow(
                                place() + " has " + rows.width() + " cells, but the header has "
                                        + header.names().size() + ".",
                                "Put quotes around cells that hold the delimiter, or name it with --set csv.delimiter; if the rows begin with names, as R's do, add one to the header."));
            }
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Leaves the row out if the settings allow that. */
    public void skipOrThrow(BadRow bad) {
        if (!skipsBadRows) {
            throw bad;
        }
        leftOut.add(LeftOut.Reason.BAD, () -> bad.fault);
    }

    /** Counts the row as left out, for what a role's cell holds. */
    public void leaveOut(LeftOut.Reason reason, Role role) {
        String text = text(role);
        leftOut.add(
                reason,
                () -> place() + ", column '" + header.name(role) + "'"
                        + (text.isEmpty() ? "." : ": '" + Words.printable(text) + "'."));
        if (reason == LeftOut.Reason.EMPTY
                && filled == null
                && text.isEmpty()
                && FILLED.contains(role)
                && hasOwnLabel()) {
            leftOut.suggestFillDown();
        }
    }

    /** Whether the row has a label that is never filled down, or, where it has only an x, that one. */
    private boolean hasOwnLabel() {
        return !text(has(Role.Y) ? Role.Y : has(Role.X) ? Role.X : Role.MEMBERS).isEmpty();
    }

    public Reading reading() {
        return reading;
    }

    public Dataset dataset() {
        return dataset;
    }

    public Header header() {
        return header;
    }

    public boolean has(Role role) {
        return columns[role.ordinal()] >= 0;
    }

    /** Makes one of a role's several columns the one that is read and quoted for it. */
    public void select(Role role, int place) {
        columns[role.ordinal()] = header.columns(role).get(place);
    }

    /** A cell as the file has it; empty if the row ends before it. */
    public String raw(Role role) {
        int column = columns[role.ordinal()];
        if (hasRepeats && role == Role.MEMBERS && column >= 0) {
            return labelColumns(role).stream()
                    .map(own -> TableReader.LIST_ITEM + cell(own))
                    .collect(Collectors.joining());
        }
        return column >= 0 && column < cells.width() ? cells.cell(column) : "";
    }

    public String text(Role role) {
        return Text.clean(raw(role));
    }

    /** Whether a cell is a typed number. */
    boolean isNumber(Role role) {
        return header.column(role) < rows.width() && rows.isNumber(header.column(role));
    }

    boolean suggestsDecimalComma() {
        return rows.suggestsDecimalComma();
    }

    public boolean countsDaysFrom1904() {
        return rows.countsDaysFrom1904();
    }

    /** The file and line. */
    public String place() {
        return body.place();
    }

    /** A cell's clean text by its column. */
    public String cell(int column) {
        return column < cells.width() ? Text.clean(cells.cell(column)) : "";
    }

    /** The row's time as one text; empty if it is missing. */
    public String time() {
        String raw = timeColumns == null ? raw(Role.TIME) : timeColumns.join(this::cell);
        // Neighbouring rows mostly have the same time.
        if (!raw.equals(lastRawTime)) {
            String text = Text.narrow(Text.clean(raw));
            boolean decimalComma = rows.suggestsDecimalComma() && text.indexOf(',') > 0 && text.matches("-?\\d+,\\d+");
            lastTime = decimalComma ? text.replace(',', '.') : Text.isMissing(text) ? "" : text;
            lastRawTime = raw;
        }
        return lastTime;
    }

    /** The place of a cell and its quoted text, to start a sentence with. */
    public String quote(Role role) {
        String text = role == Role.TIME && timeColumns != null ? time() : text(role);
        int column = columns[role.ordinal()];
        String name = role == Role.TIME || column < 0
                ? header.name(role)
                : header.names().get(column);
        return place() + ", column " + (column + 1) + " (" + name + "): '"
                + Words.printable(text.replace(TableReader.UNDECODABLE, '?')).strip() + "'";
    }

    /** A fault in one cell; {@code problem} follows its quoted text, and {@code mend} may be empty. */
    public BadRow bad(Role role, String problem, String mend) {
        return new BadRow(quote(role) + " " + problem, mend);
    }

    /** A fault that a cell shows, but that leaving out its row would not mend. */
    public InputException error(Role role, String problem) {
        return new InputException(quote(role) + " " + problem);
    }
}
