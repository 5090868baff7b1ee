package org.groupdyn.ingest;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.groupdyn.data.InputException;
import org.groupdyn.result.Words;
import org.groupdyn.settings.FileErrors;
import org.groupdyn.spi.TableReader;
import org.jspecify.annotations.Nullable;

/** A cursor over a dataset's rows below the header, by role. Its errors name the file, line and column. */
@SuppressWarnings("EnumOrdinal") // An array by role is read for every cell.
final class EventRows {
    private final Dataset dataset;
    private final TableReader.Rows rows;
    private final Header header;
    private final int[] columns;
    private @Nullable String lastFirstOfEvent;

    private EventRows(Dataset dataset, TableReader.Rows rows, Header header) {
        this.dataset = dataset;
        this.rows = rows;
        this.header = header;
        this.columns = Arrays.stream(Role.values()).mapToInt(header::column).toArray();
    }

    /** Opens a dataset for one pass. */
    static void scan(Dataset dataset, ReadSettings given, Consumer<EventRows> pass) {
        ReadSettings settings = dataset.hasStandardColumns() ? given.without(ReadKeys.ROLES) : given;
        try (TableReader.Rows rows = dataset.open(Header.wanted(settings))) {
            pass.accept(new EventRows(
                    dataset,
                    rows,
                    Header.find(rows, settings, dataset.name().equals("standard input") ? "-" : dataset.name())));
        } catch (IOException e) {
            throw FileErrors.reading(Path.of(dataset.name()), e);
        } catch (UncheckedIOException e) {
            throw FileErrors.reading(Path.of(dataset.name()), requireNonNull(e.getCause()));
        } catch (InputException e) {
            throw String.valueOf(e.getMessage()).startsWith(dataset.name())
                    ? e
                    : new InputException(dataset.name() + ": " + e.getMessage(), e);
        }
    }

    /** Moves to the next row that is neither blank nor the header again. */
    boolean next() {
        try {
            while (rows.next()) {
                if (isEvent()) {
                    if (!isBlank(header.names().size())) {
                        throw new InputException(
                                place() + " has " + rows.width() + " cells, but the header has "
                                        + header.names().size()
                                        + ". Put quotes around cells that hold the delimiter, or name it with --set csv.delimiter.");
                    }
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The first cell nearly always tells. */
    private boolean isEvent() {
        String first = rows.width() > 0 ? rows.cell(0) : "";
        if (!first.equals(lastFirstOfEvent)) {
            String clean = Text.clean(first);
            if (clean.isEmpty() || clean.equals(header.names().get(0))) {
                return !isBlank(0) && !repeatsHeader();
            }
            lastFirstOfEvent = first;
        }
        return true;
    }

    private boolean isBlank(int from) {
        for (int column = from; column < rows.width(); column++) {
            if (!Text.clean(rows.cell(column)).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** Files that were joined end to end repeat it. */
    private boolean repeatsHeader() {
        for (int column = 0; column < header.names().size(); column++) {
            if (column >= rows.width()
                    || !Text.clean(rows.cell(column)).equals(header.names().get(column))) {
                return false;
            }
        }
        return true;
    }

    Dataset dataset() {
        return dataset;
    }

    Header header() {
        return header;
    }

    boolean has(Role role) {
        return columns[role.ordinal()] >= 0;
    }

    /** A cell as the file has it; empty if the row ends before it. */
    String raw(Role role) {
        int column = columns[role.ordinal()];
        return column >= 0 && column < rows.width() ? rows.cell(column) : "";
    }

    String text(Role role) {
        return Text.clean(raw(role));
    }

    /** Whether a cell is a typed number. */
    boolean isNumber(Role role) {
        return header.column(role) < rows.width() && rows.isNumber(header.column(role));
    }

    boolean suggestsDecimalComma() {
        return rows.suggestsDecimalComma();
    }

    /** The file and line. */
    String place() {
        return dataset.name() + ", line " + rows.line();
    }

    /** An error about a cell; {@code problem} follows its quoted text. */
    InputException error(Role role, String problem) {
        return new InputException(place() + ", column " + (header.column(role) + 1) + " (" + header.name(role) + "): '"
                + Words.printable(text(role).replace(TableReader.UNDECODABLE, '?')) + "' " + problem);
    }
}
