package org.groupdyn.ingest;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.groupdyn.spi.TableReader;

/** Rows of text that can be read more than once. */
public interface Dataset extends AutoCloseable {
    /** What to call it in messages. */
    String name();

    /** Opens the rows; {@code wanted} tells the names of the columns that will be used. */
    TableReader.Rows open(Predicate<String> wanted) throws IOException;

    /** Whether the columns have their roles' own names, whatever the settings say. */
    default boolean hasStandardColumns() {
        return false;
    }

    /** Removes any temporary file. */
    @Override
    default void close() {}

    /** Rows in memory, the header first. Numbers in them have decimal points. */
    static Dataset of(String name, Supplier<Iterator<List<String>>> rows) {
        return new Dataset() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public boolean hasStandardColumns() {
                return true;
            }

            @Override
            public TableReader.Rows open(Predicate<String> wanted) {
                return new InMemory(rows.get());
            }
        };
    }
}
