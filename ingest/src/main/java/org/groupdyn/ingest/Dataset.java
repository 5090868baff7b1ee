package org.groupdyn.ingest;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.TableReader;

/** Rows of text that can be read more than once. */
public interface Dataset extends AutoCloseable {
    /** The name of what the argument {@code -} gives. */
    String STANDARD_INPUT = "standard input";

    /**
     * One pass over a dataset.
     *
     * @param wanted tells the names of the columns that will be used
     * @param skipped hears of the rows that a reader leaves out
     */
    record Pass(Reading reading, Predicate<String> wanted, Consumer<String> skipped) {}

    /** What to call it in messages. */
    String name();

    /** What the user gave for it: a file within an archive cannot be named on its own. */
    default String argument() {
        return name();
    }

    TableReader.Rows open(Pass pass) throws IOException;

    /** Opens the rows as they stand, whatever the settings of reading; {@code wanted} tells the columns that will be used. */
    default TableReader.Rows open(Predicate<String> wanted) throws IOException {
        return open(
                new Pass(new Reading(new ReadSettings(Map.of()), Optional.empty(), Monitor.SILENT), wanted, why -> {}));
    }

    /** Its tables, each with a header of its own: a folder or an archive can hold several. */
    default List<Dataset> tables(Monitor monitor) {
        return List.of(this);
    }

    /** Some of a large file's lines: from all over it, or else from its start. */
    record Excerpt(Dataset lines, boolean fromAllOver) {}

    /** A few megabytes of a large file, if its format allows that. No more than {@code mostUnpacked} bytes are unpacked to find them. */
    default Optional<Excerpt> excerpt(long mostUnpacked) {
        return Optional.empty();
    }

    /** What it is and how to convert it, if it is of a known format that is not read. */
    default Optional<String> foreignFormat() {
        return Optional.empty();
    }

    /** The columns of x and y, if the dataset names its roles itself, whatever the settings say. Other roles have their own names. */
    default Optional<ReadSettings> ownColumns() {
        return Optional.empty();
    }

    /** Removes any temporary file. */
    @Override
    default void close() {}

    /** Rows in memory that have their {@link #ownColumns}, the header first. Numbers in them have decimal points. */
    static Dataset of(String name, ReadSettings columns, Supplier<Iterator<List<String>>> rows) {
        return new InMemory(name, rows, Optional.of(columns), column -> true, false);
    }
}
