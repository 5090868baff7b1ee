package org.groupdyn.app.job;

import java.util.List;
import java.util.Optional;
import org.groupdyn.ingest.Dataset;

/** Data to read: files by path, with {@code -} for standard input, or rows in memory. */
public record Inputs(List<String> files, Optional<Dataset> memory) {
    public static Inputs of(List<String> files) {
        return new Inputs(List.copyOf(files), Optional.empty());
    }

    public static Inputs of(Dataset memory) {
        return new Inputs(List.of(), Optional.of(memory));
    }
}
