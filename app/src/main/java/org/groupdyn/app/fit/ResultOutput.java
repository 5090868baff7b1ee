package org.groupdyn.app.fit;

import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.app.store.FitFiles;
import org.groupdyn.app.store.History;
import org.groupdyn.app.store.HistoryFile;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.app.store.ResultFiles;
import org.groupdyn.data.InputException;
import org.groupdyn.findings.stability.Fingerprint;
import org.groupdyn.ingest.files.Formats;
import org.groupdyn.model.Model;
import org.groupdyn.result.Result;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.ResultWriter;
import org.groupdyn.spi.Seeds;
import org.groupdyn.spi.Workers;

/** Where a job's results go: the folder of {@code out}, or nowhere. */
public final class ResultOutput {
    private final Settings settings;
    private final Plugins plugins;
    private final Formats formats;
    private final Workers workers;
    private final Monitor monitor;

    @Inject
    ResultOutput(Settings settings, Plugins plugins, Formats formats, Workers workers, Monitor monitor) {
        this.formats = formats;
        this.settings = settings;
        this.plugins = plugins;
        this.workers = workers;
        this.monitor = monitor;
    }

    /** Writes the result of some work on data that is in no file. */
    public Result save(Function<Claim, Result> work) {
        return claim(List.of(), Map.of(), claim -> claim.write(work.apply(claim)));
    }

    /**
     * Does some work with the folder to itself. It first refuses a folder that is in use, or whose files would be lost.
     *
     * @param data the input files, which no result may replace
     * @param extraFiles are written with the results; without input files, they are the data
     */
    Result claim(List<String> data, Map<String, OutputFolder.Content> extraFiles, Function<Claim, Result> work) {
        List<String> names = new ArrayList<>(ResultFiles.names(writers()));
        names.addAll(extraFiles.keySet());
        Optional<OutputFolder> out = settings.find(Keys.OUT).map(Path::of).map(OutputFolder::new);
        return out.isEmpty()
                ? work.apply(new Claim(out, names, data, extraFiles))
                : out.get().alone(monitor, () -> work.apply(new Claim(out, names, data, extraFiles)));
    }

    /** A job's hold on its folder, if it has one. */
    public final class Claim {
        private final Optional<OutputFolder> out;
        private final List<String> names;
        private final List<String> data;
        private final Map<String, OutputFolder.Content> extraFiles;
        private final Map<String, Path> drafts = new HashMap<>();

        /** An interrupted fit's files may be replaced by resuming it. */
        private final boolean replaces;

        private Claim(
                Optional<OutputFolder> out,
                List<String> names,
                List<String> data,
                Map<String, OutputFolder.Content> extraFiles) {
            this.out = out;
            this.names = names;
            this.data = data;
            this.extraFiles = extraFiles;
            out.ifPresent(OutputFolder::recover);
            Optional<Path> interrupted = folder().filter(path -> Files.exists(path.resolve(FileJournal.CHECKPOINT)));
            if (interrupted.isPresent() && !settings.get(Keys.RESUME) && !settings.get(Keys.FORCE)) {
                throw new InputException(
                        interrupted.get()
                                + " holds the checkpoint of an interrupted fit. Give --resume to go on with it, or --force to start anew.");
            }
            this.replaces = settings.get(Keys.FORCE) || interrupted.isPresent();
            // Whether the results there are this very job's can be told only once the data is read.
            out.ifPresent(folder -> folder.check(names, replaces || settings.get(Keys.RESUME), data));
        }

        /**
         * Does a job's work and writes its result. A job that is resumed may have been stopped after its commit, and then
         * returns the result that is there.
         */
        Result complete(FileJournal journal, Optional<Model> updated, Function<Journal, Result> work) {
            OutputFolder folder = out.orElseThrow();
            String job = fingerprint(journal, updated);
            if (settings.get(Keys.RESUME) && FitFiles.areOf(job, folder.path())) {
                journal.finish(() -> monitor.note("This command has written its results already, so they stay."));
                Result stored = ResultFiles.read(folder.path(), formats);
                return HistoryFile.beside(folder.path(), stored.model())
                        .map(history -> stored.withAttachment(History.class, history))
                        .orElse(stored);
            }
            folder.check(names, replaces, data);
            Result result = work.apply(journal);
            // An update that replaces its own model would start from the new one if it were resumed.
            journal.finish(() -> write(result, List.of(job, fingerprint(journal, updated.map(old -> result.model())))));
            return result;
        }

        /** Of the data, the settings that shape the results, and the model that is updated. */
        private String fingerprint(FileJournal journal, Optional<Model> updated) {
            Settings shaping = settings.without(Keys.MACHINE).without(List.of(Keys.OUT, Keys.FORCE, Keys.RESUME));
            return journal.fingerprint()
                    + Long.toHexString(Seeds.derive(0, shaping.values().toString()))
                    + updated.map(Fingerprint::of).orElse("");
        }

        Optional<Path> folder() {
            return out.map(OutputFolder::path);
        }

        /**
         * Has a folder of part files written at the path that it gives, and returns where that will lie among the results.
         * {@code write} says whether the folder is whole; if not, it is left out.
         */
        public Optional<Path> addParts(String name, Predicate<Path> write) {
            return out.flatMap(folder -> {
                Path wanted = folder.path().resolve(name);
                Path place = obsolete(folder).contains(name) ? wanted : OutputFolder.firstFree(wanted);
                Path draft = folder.draft(name);
                if (!write.test(draft)) {
                    folder.discard(draft);
                    return Optional.empty();
                }
                drafts.put(place.getFileName().toString(), draft);
                return Optional.of(place);
            });
        }

        private List<String> obsolete(OutputFolder folder) {
            return Stream.concat(
                            replaces ? FitFiles.in(folder.path()).stream() : Stream.of(),
                            Stream.of(FileJournal.CHECKPOINT, FileJournal.BEST, HistoryFile.NAME))
                    .filter(name -> !folder.isInput(name, data))
                    .toList();
        }

        /** Puts all of a result's files in place of any earlier fit's, or none. */
        Result write(Result result) {
            write(result, List.of());
            return result;
        }

        private void write(Result result, List<String> jobs) {
            out.ifPresent(folder -> {
                // Files may have come meanwhile, from the user or where there are no locks.
                folder.check(names, replaces, data);
                List<String> sources = data.isEmpty()
                        ? extraFiles.keySet().stream()
                                .map(name -> folder.path().resolve(name).toString())
                                .toList()
                        : data;
                monitor.progress("Writing", 0);
                folder.writeFit(
                        new OutputFolder.Fit(
                                ResultFiles.of(result, sources, writers()), extraFiles, drafts, obsolete(folder), jobs),
                        workers,
                        share -> monitor.progress("Writing", share));
                monitor.progress("Writing", 1);
            });
        }
    }

    private List<ResultWriter> writers() {
        return List.copyOf(
                plugins.listed(ResultWriter.class, settings.get(Keys.WRITERS)).values());
    }
}
