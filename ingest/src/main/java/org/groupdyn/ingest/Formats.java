package org.groupdyn.ingest;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.groupdyn.data.InputException;
import org.groupdyn.spi.TableReader;

/** Picks a file's reader: by {@code --format}, else by its first bytes, else by its name, else CSV. */
public final class Formats {
    private static final Map<String, String> ALIASES =
            Map.of("tsv", "csv", "jsonl", "json", "ndjson", "json", "sptensor", "tns");
    private static final String PARQUET = "parquet";

    private final Readers readers;
    private final ReadSettings settings;

    public Formats(Readers readers, ReadSettings settings) {
        this.readers = readers;
        this.settings = settings;
    }

    /** A file by its path, or standard input for {@code -}. */
    public Dataset open(String argument) {
        return new DataFile(argument, this, settings);
    }

    TableReader readerOf(TableReader.Input input) {
        String name = input.name().toLowerCase(Locale.ROOT);
        String format = settings.get(ReadKeys.FORMAT);
        boolean parquet = format.isEmpty()
                ? new String(input.head(), StandardCharsets.ISO_8859_1).startsWith("PAR1") || name.endsWith(".parquet")
                : format.equals(PARQUET);
        if (parquet && !readers.ids().contains(PARQUET)) {
            throw new InputException(
                    "Parquet needs the parquet add-on. Build it with 'mvn package -pl parquet -am', and give"
                            + " --plugins parquet/target/plugins, or copy the folder in there to the installation's plugins folder.");
        }
        if (!format.isEmpty()) {
            return readers.get(ALIASES.getOrDefault(format, format));
        }
        List<TableReader> all = readers.ids().stream().map(readers::get).toList();
        return Stream.concat(
                        all.stream().filter(reader -> reader.recognizes(input.head())),
                        all.stream()
                                .filter(reader -> reader.extensions().stream().anyMatch(name::endsWith)))
                .findFirst()
                .orElseGet(() -> readers.get("csv"));
    }
}
