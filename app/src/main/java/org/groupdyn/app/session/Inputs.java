package org.groupdyn.app.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.groupdyn.data.InputException;
import org.groupdyn.ingest.DataReader;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.Formats;

/** Data to read: files by path, with {@code -} for standard input, or rows in memory. */
public record Inputs(List<String> files, Optional<Dataset> memory) {
    public static Inputs of(List<String> files) {
        return new Inputs(List.copyOf(files), Optional.empty());
    }

    public static Inputs of(Dataset memory) {
        return new Inputs(List.of(), Optional.of(memory));
    }

    /** Reads the datasets with the session's reader. */
    public <T> T read(Session session, BiFunction<DataReader, List<Dataset>, T> reading) {
        return open(session, datasets -> reading.apply(session.get(DataReader.class), datasets));
    }

    /** Opens the datasets for as long as {@code reading} takes. */
    public <T> T open(Session session, Function<List<Dataset>, T> reading) {
        List<Dataset> datasets = new ArrayList<>(memory.stream().toList());
        try {
            files.forEach(file -> datasets.add(session.get(Formats.class).open(file)));
            if (datasets.isEmpty()) {
                throw new InputException("No data was given. Name a file, or - for standard input.");
            }
            return reading.apply(datasets);
        } finally {
            datasets.forEach(Dataset::close);
        }
    }
}
