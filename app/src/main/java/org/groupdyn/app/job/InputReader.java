package org.groupdyn.app.job;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.data.InputException;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.files.Formats;
import org.groupdyn.ingest.tally.DataReader;
import org.groupdyn.spi.Monitor;

/** Opens a job's inputs, and closes them once they are read. */
public final class InputReader {
    private final Formats formats;
    private final Provider<DataReader> readers;
    private final Settings settings;
    private final Monitor monitor;

    @Inject
    InputReader(Formats formats, Provider<DataReader> readers, Settings settings, Monitor monitor) {
        this.settings = settings;
        this.monitor = monitor;
        this.formats = formats;
        this.readers = readers;
    }

    /** Reads the inputs with the job's reading settings. */
    public <T> T read(Inputs inputs, BiFunction<DataReader, List<Dataset>, T> reading) {
        return open(inputs, datasets -> reading.apply(readers.get(), datasets));
    }

    /** Opens the inputs for as long as {@code reading} takes. */
    public <T> T open(Inputs inputs, Function<List<Dataset>, T> reading) {
        List<Dataset> datasets = new ArrayList<>(inputs.memory().stream().toList());
        try {
            inputs.files().forEach(file -> datasets.add(formats.open(committed(file))));
            if (datasets.isEmpty()) {
                throw new InputException("No data was given. Name a file, or - for standard input.");
            }
            return reading.apply(datasets);
        } finally {
            datasets.forEach(Dataset::close);
        }
    }

    /** Tells the user of a period that reading has chosen by itself. */
    public void tellPeriod(TimeGrid grid) {
        if (grid instanceof TimeGrid.Calendar && !settings.has(ReadKeys.PERIOD)) {
            monitor.note(
                    "The period is one " + grid.length() + ", chosen from the dates. To change it, give --period.");
        }
    }

    /** The data may be another command's results. */
    private static String committed(String file) {
        Path found = OutputFolder.committed(Path.of(file));
        return found.equals(Path.of(file)) ? file : found.toString();
    }
}
