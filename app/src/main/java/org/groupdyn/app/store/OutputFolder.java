package org.groupdyn.app.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.groupdyn.data.InputException;
import org.groupdyn.result.Words;
import org.groupdyn.settings.FileErrors;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Workers;

/**
 * Writes a set of files so that a kill or a full disk leaves the earlier set whole. All are first written to a hidden
 * folder and synced. Renaming that folder commits them; they are then moved into place, which the next command
 * finishes if need be. One command at a time may write to a folder. Not thread-safe.
 */
public final class OutputFolder {
    /** Writes one file's text. */
    @FunctionalInterface
    public interface Content {
        void write(Writer out) throws IOException;
    }

    private static final String LOCK = ".groupdyn-lock";
    private static final String STAGING = ".groupdyn-staging";
    private static final String COMMITTED = ".groupdyn-committed";

    /** Among the committed files, the list of those to remove first. */
    private static final String OBSOLETE = ".groupdyn-obsolete";

    private final Path folder;
    private boolean locked;

    public OutputFolder(Path folder) {
        this.folder = Files.exists(folder) || !Files.isSymbolicLink(folder) ? folder : WholeFile.behindLinks(folder);
    }

    public Path path() {
        return folder;
    }

    /** A path if nothing is there, or else the first such with -2, -3 and so on after it. */
    public static Path firstFree(Path wanted) {
        Path path = wanted;
        for (int n = 2; Files.exists(path, NOFOLLOW_LINKS); n++) {
            path = wanted.resolveSibling(wanted.getFileName() + "-" + n);
        }
        return path;
    }

    /** Does some work while no other command can write to the folder, and refuses if one is at it. */
    public <T> T alone(Monitor monitor, Supplier<T> work) {
        if (locked) {
            return work.get();
        }
        checkWritable();
        WriteLock lock = WriteLock.take(folder, LOCK, folder, monitor);
        try (lock) {
            locked = true;
            return work.get();
        } finally {
            locked = false;
        }
    }

    private void change(Change change) {
        alone(Monitor.SILENT, () -> {
            try {
                change.run();
                return folder;
            } catch (UncheckedIOException e) {
                throw FileErrors.writing(folder, requireNonNull(e.getCause()));
            } catch (IOException e) {
                throw FileErrors.writing(folder, e);
            }
        });
    }

    private interface Change {
        void run() throws IOException;
    }

    private void checkWritable() {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException(
                    existing + (Files.isDirectory(existing) ? " cannot be written." : " is a file, not a folder.")
                            + " Choose another --out.");
        }
    }

    /** Refuses, before any work, a folder that cannot be written or whose files would be lost. */
    public void check(Collection<String> names, boolean force, Collection<String> inputs) {
        checkWritable();
        recover();
        List<String> present = names.stream()
                .filter(name -> Files.exists(folder.resolve(name)))
                .toList();
        for (String name : present) {
            if (Files.isDirectory(folder.resolve(name)) || isInput(name, inputs)) {
                throw new InputException(folder.resolve(name)
                        + " is an input or a folder, and a result would replace it. Move it, or choose another --out.");
            }
        }
        if (!present.isEmpty() && !force) {
            throw new InputException(folder + " already holds results (" + Words.list(present, 3)
                    + "). Give --force to replace them, or choose another --out.");
        }
    }

    /** Whether an entry of the folder is one of some input files, or holds one. */
    public boolean isInput(String name, Collection<String> inputs) {
        return inputs.stream().map(Path::of).anyMatch(input -> {
            try {
                return Files.isSameFile(input, folder.resolve(name))
                        || input.toRealPath().startsWith(folder.resolve(name).toRealPath());
            } catch (IOException e) {
                return false;
            }
        });
    }

    /** Writes all the files, or none. */
    public void write(Map<String, Content> files, Workers workers) {
        change(() -> commit(files, Map.of(), workers));
    }

    /** The same for files that belong to the folder's fit, and go when it is replaced. */
    public void addToFit(Map<String, Content> files, Workers workers) {
        change(() -> {
            finishMoves();
            Set<String> names = FitFiles.listed(folder);
            names.addAll(files.keySet());
            Map<String, Content> all = new LinkedHashMap<>(files);
            all.put(FitFiles.LIST, FitFiles.list(names));
            commit(all, Map.of(), workers);
        });
    }

    /**
     * Writes a fit, all of it or nothing.
     *
     * @param data files that are written too, but stay when the fit is replaced
     * @param folders that have been written at a {@link #draft}, by the names that they get
     * @param obsolete the entries to remove
     */
    public void writeFit(
            Map<String, Content> files,
            Map<String, Content> data,
            Map<String, Path> folders,
            Collection<String> obsolete,
            Workers workers) {
        Map<String, Content> all = new LinkedHashMap<>(data);
        all.putAll(files);
        all.put(
                FitFiles.LIST,
                FitFiles.list(Stream.concat(files.keySet().stream(), folders.keySet().stream())
                        .toList()));
        all.put(
                OBSOLETE,
                FitFiles.list(
                        obsolete.stream().filter(name -> !all.containsKey(name)).toList()));
        change(() -> commit(all, folders, workers));
    }

    /** A free, hidden path at which others can write a folder for {@link #writeFit}. */
    public Path draft(String name) {
        Path draft = folder.resolve(".groupdyn-" + name);
        change(() -> delete(draft));
        return draft;
    }

    private void commit(Map<String, Content> files, Map<String, Path> folders, Workers workers) throws IOException {
        Path staging = folder.resolve(STAGING);
        List<String> names = List.copyOf(files.keySet());
        finishMoves();
        delete(staging);
        Files.createDirectories(staging);
        try {
            workers.forEach(
                    names.size(),
                    at -> WholeFile.writeSynced(
                            staging.resolve(names.get(at)), requireNonNull(files.get(names.get(at)))));
            for (Map.Entry<String, Path> draft : folders.entrySet()) {
                Files.move(draft.getValue(), staging.resolve(draft.getKey()));
            }
            Files.move(staging, folder.resolve(COMMITTED), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            delete(staging);
        }
        finishMoves();
    }

    /** Moves committed files into place, if a kill left any. */
    public void recover() {
        if (Files.exists(folder.resolve(COMMITTED))) {
            change(this::finishMoves);
        }
    }

    private void finishMoves() throws IOException {
        Path committed = folder.resolve(COMMITTED);
        if (Files.exists(committed.resolve(OBSOLETE))) {
            for (String name : Files.readAllLines(committed.resolve(OBSOLETE))) {
                if (name.matches(ResultFiles.PLAIN_NAME)) {
                    delete(folder.resolve(name));
                }
            }
            Files.delete(committed.resolve(OBSOLETE));
        }
        for (Path file : list(committed)) {
            Path target = folder.resolve(file.getFileName());
            if (Files.isSymbolicLink(target)) {
                // What it names may lie on another disk, out of a rename's reach.
                try (Reader text = Files.newBufferedReader(file)) {
                    writeFile(target, text::transferTo);
                }
            } else {
                Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
            }
        }
        delete(committed);
    }

    /** Writes or replaces {@linkplain WholeFile one file}. */
    public static void writeFile(Path file, Content content) {
        WholeFile.write(file, content);
    }

    /** Deletes a file, or a folder with all in it. It follows no link. */
    private static void delete(Path own) throws IOException {
        for (Path file : list(own)) {
            delete(file);
        }
        Files.deleteIfExists(own);
    }

    private static List<Path> list(Path own) throws IOException {
        if (!Files.isDirectory(own, NOFOLLOW_LINKS)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(own)) {
            return files.toList();
        }
    }
}
