package org.groupdyn.app.fit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.app.session.Session;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.app.store.ResultFiles;
import org.groupdyn.data.InputException;
import org.groupdyn.result.Result;
import org.groupdyn.spi.ResultWriter;
import org.groupdyn.spi.Workers;

/**
 * Where a job's results go: the folder of {@code out}, or nowhere.
 *
 * @param data the input files, which no result may replace
 * @param extraFiles are written with the results; without input files, they are the data
 */
public record ResultOutput(Session session, List<String> data, Map<String, OutputFolder.Content> extraFiles) {
    /** For results of data that is in no file. */
    public static ResultOutput of(Session session) {
        return new ResultOutput(session, List.of(), Map.of());
    }

    Optional<Path> folder() {
        return session.settings().find(Keys.OUT).map(Path::of);
    }

    /** Refuses a folder whose files would be lost. An interrupted fit's may be replaced by resuming it. */
    public void check() {
        Settings settings = session.settings();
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

    /** Writes all of a result's files, or none. */
    public void write(Result result) {
        folder().ifPresent(folder -> {
            List<String> sources = data.isEmpty()
                    ? extraFiles.keySet().stream()
                            .map(name -> folder.resolve(name).toString())
                            .toList()
                    : data;
            Map<String, OutputFolder.Content> files = new LinkedHashMap<>(extraFiles);
            files.putAll(ResultFiles.of(result, sources, writers()));
            session.messages().progress("Writing", 0);
            new OutputFolder(folder).write(files, session.get(Workers.class));
            session.messages().progress("Writing", 1);
        });
    }

    private List<ResultWriter> writers() {
        String ids = session.settings().get(Keys.WRITERS);
        Plugins plugins = session.get(Plugins.class);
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
