package org.groupdyn.app.fit;

import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.app.store.ResultFiles;
import org.groupdyn.data.InputException;
import org.groupdyn.result.Result;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.ResultWriter;
import org.groupdyn.spi.Workers;

/** Where a job's results go: the folder of {@code out}, or nowhere. */
public final class ResultOutput {
    private final Settings settings;
    private final Plugins plugins;
    private final Workers workers;
    private final Monitor monitor;

    @Inject
    ResultOutput(Settings settings, Plugins plugins, Workers workers, Monitor monitor) {
        this.settings = settings;
        this.plugins = plugins;
        this.workers = workers;
        this.monitor = monitor;
    }

    /** Checks the folder, and writes the result of some work on data that is in no file. */
    public Result save(Supplier<Result> work) {
        check(List.of(), Map.of());
        Result result = work.get();
        write(result, List.of(), Map.of());
        return result;
    }

    Optional<Path> folder() {
        return settings.find(Keys.OUT).map(Path::of);
    }

    /**
     * Refuses a folder whose files would be lost. An interrupted fit's may be replaced by resuming it.
     *
     * @param data the input files, which no result may replace
     * @param extraFiles are written with the results; without input files, they are the data
     */
    public void check(List<String> data, Map<String, OutputFolder.Content> extraFiles) {
        List<String> names = new ArrayList<>(ResultFiles.names(writers()));
        names.addAll(extraFiles.keySet());
        folder().ifPresent(folder -> {
            boolean interrupted = Files.exists(folder.resolve(FileJournal.CHECKPOINT));
            if (interrupted && !settings.get(Keys.RESUME) && !settings.get(Keys.FORCE)) {
                throw new InputException(
                        folder
                                + " holds the checkpoint of an interrupted fit. Give --resume to go on with it, or --force to start anew.");
            }
            new OutputFolder(folder).check(names, settings.get(Keys.FORCE) || interrupted, data);
        });
    }

    /** Writes all of a result's files, or none. The other arguments are those of {@link #check}. */
    public void write(Result result, List<String> data, Map<String, OutputFolder.Content> extraFiles) {
        folder().ifPresent(folder -> {
            List<String> sources = data.isEmpty()
                    ? extraFiles.keySet().stream()
                            .map(name -> folder.resolve(name).toString())
                            .toList()
                    : data;
            Map<String, OutputFolder.Content> files = new LinkedHashMap<>(extraFiles);
            files.putAll(ResultFiles.of(result, sources, writers()));
            monitor.progress("Writing", 0);
            new OutputFolder(folder).write(files, workers);
            monitor.progress("Writing", 1);
        });
    }

    private List<ResultWriter> writers() {
        String ids = settings.get(Keys.WRITERS);

        return switch (ids) {
            case "all" -> List.copyOf(plugins.createAll(ResultWriter.class).values());
            case "none" -> List.of();
            default ->
                Arrays.stream(ids.split(",", -1))
                        .map(String::strip)
                        .distinct()
                        .map(id -> plugins.create(ResultWriter.class, id))
                        .toList();
        };
    }
}
