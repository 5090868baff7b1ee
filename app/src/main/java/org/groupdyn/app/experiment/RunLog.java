package org.groupdyn.app.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The runs that are done, one to a line, so that an experiment can be taken up again. A line is a digest of all that
 * the run depends on, its measures, and a full stop; one that was cut short is passed over.
 */
final class RunLog implements Closeable {
    static final String NAME = "runs.log";

    private final Map<String, Map<String, Double>> done = new ConcurrentHashMap<>();
    private final Writer out;

    RunLog(Path file, boolean anew) throws IOException {
        if (!anew && Files.exists(file)) {
            new String(Files.readAllBytes(file), UTF_8)
                    .lines()
                    .filter(line -> line.matches("\\w+( \\w+=[-\\w.]+)+ \\."))
                    .map(line -> line.split("[ =]", -1))
                    .forEach(words -> {
                        Map<String, Double> measures = new LinkedHashMap<>();
                        for (int at = 1; at + 1 < words.length; at += 2) {
                            measures.put(words[at], Double.valueOf(words[at + 1]));
                        }
                        done.put(words[0], measures);
                    });
        }
        this.out = Files.newBufferedWriter(
                file,
                StandardOpenOption.CREATE,
                anew ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND);
        out.write('\n');
    }

    /** The measures of a run, from the log or else by doing it. */
    Map<String, Double> get(String description, Supplier<Map<String, Double>> run) {
        String digest = java.util
                .UUID
                .nameUUIDFromBytes(description.getBytes(UTF_8))
                .toString()
                .replace("-", "");
        Map<String, Double> known = done.get(digest);
        if (known != null) {
            return known;
        }
        Map<String, Double> measures = run.get();
        append(digest
                + measures.entrySet().stream()
                        .map(entry -> " " + entry.getKey() + "=" + entry.getValue())
                        .collect(Collectors.joining())
                + " .\n");
        return measures;
    }

    private synchronized void append(String line) {
        try {
            out.write(line);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
