package org.groupdyn.ingest.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.groupdyn.data.InputException;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.ingest.Reading;
import org.groupdyn.spi.TableReader;

/** Picks a file's reader: by {@code --format}, else by its first bytes, else by its name, else as a model remembers, else CSV. */
public final class Formats {
    /** The cause of refusing a file of numbers that may be an edge list without a header. */
    private static final class EdgeList extends Exception {
        private static final long serialVersionUID = 1;
    }

    private static final Map<String, String> ALIASES =
            Map.of("tsv", "csv", "jsonl", "json", "ndjson", "json", "sptensor", "tns");
    private static final String PARQUET = "parquet";
    private static final String TENSOR = "tns";
    private static final String ACCESS_LOG = "access-log";
    private static final String CSV = "csv";

    private final Readers readers;
    private final ReadSettings settings;

    public Formats(Readers readers, ReadSettings settings) {
        this.readers = readers;
        this.settings = settings;
    }

    /** A file or a folder by its path, or standard input for {@code -}. */
    public Dataset open(String argument) {
        return new DataArgument(argument, this, settings);
    }

    TableReader reader(String id) {
        return readers.get(id);
    }

    /** Whether a file's name is of a reader's own format. */
    boolean claims(String file) {
        return byName(file).filter(id -> !id.equals(CSV)).isPresent();
    }

    /** Text files have all kinds of content, so .txt tells nothing. */
    private Optional<String> byName(String file) {
        String name = Compression.withoutEnding(file).toLowerCase(Locale.ROOT);
        return readers.ids().stream()
                .filter(id -> reader(id).extensions().stream()
                        .anyMatch(end -> name.endsWith(end) && !(id.equals(CSV) && end.equals(".txt"))))
                .findFirst()
                .or(() -> Optional.of(PARQUET).filter(any -> name.endsWith(".parquet")));
    }

    /** The id of a file's reader. */
    String choose(String file, byte[] head, Reading reading) {
        UnaryOperator<String> id = format -> ALIASES.getOrDefault(format, format);
        Optional<String> remembered =
                reading.stored.value(ReadKeys.FORMAT.name()).map(id);
        String chosen = settings.find(ReadKeys.FORMAT)
                .map(id)
                .or(() -> Optional.of(PARQUET).filter(any -> new String(head, ISO_8859_1).startsWith("PAR1")))
                .or(() -> readers.ids().stream()
                        .filter(own -> reader(own).recognizes(head.clone()))
                        // Numbered columns are those between a line's blanks.
                        .filter(own -> !own.equals(ACCESS_LOG) || !reading.settings.get(ReadKeys.NO_HEADER))
                        .filter(own -> !own.equals(TENSOR) || isTensor(file, head, remembered, reading))
                        .findFirst())
                .or(() -> byName(file))
                .or(() -> remembered)
                .orElse(CSV);
        if (chosen.equals(PARQUET) && !readers.ids().contains(PARQUET)) {
            throw new InputException(
                    "Parquet needs the parquet add-on. Build it with 'mvn package -pl parquet -am', and give"
                            + " --plugins parquet/target/plugins, or copy the folder in there to the installation's plugins folder.");
        }
        return chosen;
    }

    /** Lines of plain numbers are a tensor or an edge list without a header, and their bytes do not tell which. */
    private boolean isTensor(String file, byte[] head, Optional<String> remembered, Reading reading) {
        String text = new String(head, ISO_8859_1);
        if (text.contains("sptensor") || byName(file).equals(Optional.of(TENSOR))) {
            return true;
        } else if (reading.settings.get(ReadKeys.NO_HEADER)
                || !reading.settings
                        .get(ReadKeys.X)
                        .matches("(?i)|(source|time|[xy]\\d*)(\\+(source|time|[xy]\\d*))*")) {
            return false;
        } else if (remembered.isPresent()) {
            return remembered.get().equals(TENSOR);
        }
        List<String[]> lines = text.lines()
                .map(String::strip)
                .filter(line -> line.matches("\\d.*"))
                .limit(20)
                .map(line -> line.split("\\s+", -1))
                .toList();
        int last = lines.isEmpty() ? 3 : lines.get(0).length;
        String mends =
                " For an edge list give --no-header --x 1 --y 2 --time " + last + "; for a tensor give --format tns.";
        if (!lines.isEmpty()
                && lines.stream()
                                .filter(words -> words[words.length - 1].matches("\\d{9,}(\\.\\d*)?|(19|20)\\d{6}"))
                                .count()
                        > lines.size() / 2) {
            throw new InputException(
                    "It has no header, and its last column looks like times, not like a tensor's counts." + mends,
                    new EdgeList());
        }
        reading.monitor.warn(
                file + " has only numbers, so it was read as a tensor, with counts in its last column." + mends);
        return true;
    }

    /** Whether a file was refused because it may be an edge list without a header. */
    public static boolean isForEdgeList(Throwable refusal) {
        Throwable cause = refusal.getCause();
        return cause != null && (cause instanceof EdgeList || isForEdgeList(cause));
    }
}
