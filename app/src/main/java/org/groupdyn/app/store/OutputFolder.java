package org.groupdyn.app.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.groupdyn.data.InputException;
import org.groupdyn.result.Words;
import org.groupdyn.settings.FileErrors;
import org.groupdyn.spi.Workers;

/**
 * Writes a set of files so that a kill or a full disk leaves the earlier set whole. All are first written to a hidden
 * folder and synced. Renaming that folder commits them; they are then moved into place, which the next command
 * finishes if need be. No other file is touched.
 */
public final class OutputFolder {
    /** Writes one file's text. */
    @FunctionalInterface
    public interface Content {
        void write(Writer out) throws IOException;
    }

    private static final String STAGING = ".groupdyn-staging";
    private static final String COMMITTED = ".groupdyn-committed";

    private final Path folder;

    public OutputFolder(Path folder) {
        this.folder = folder;
    }

    public Path path() {
        return folder;
    }

    /** A path if nothing is there, or else the first such with -2, -3 and so on after it. */
    public static Path firstFree(Path wanted) {
        Path path = wanted;
        for (int n = 2; Files.exists(path); n++) {
            path = wanted.resolveSibling(wanted.getFileName() + "-" + n);
        }
        return path;
    }

    /** Refuses, before any work, a folder that cannot be written or whose files would be lost. */
    public void check(Collection<String> names, boolean force, Collection<String> inputs) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException(
                    existing + (Files.isDirectory(existing) ? " cannot be written." : " is a file, not a folder.")
                            + " Choose another --out.");
        }
        recover();
        List<String> present = names.stream()
                .filter(name -> Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
                .toList();
        for (String name : present) {
            if (Files.isDirectory(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)
                    || inputs.stream().anyMatch(input -> isSame(Path.of(input), folder.resolve(name)))) {
                throw new InputException(folder.resolve(name)
                        + " is an input or a folder, and a result would replace it. Move it, or choose another --out.");
            }
        }
        if (!present.isEmpty() && !force) {
            throw new InputException(folder + " already holds results (" + Words.list(present, 3)
                    + "). Give --force to replace them, or choose another --out.");
        }
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException e) {
            return false;
        }
    }

    /** Writes all the files, or none. */
    public void write(Map<String, Content> files, Workers workers) {
        Path staging = folder.resolve(STAGING);
        List<String> names = List.copyOf(files.keySet());
        try {
            recover();
            delete(staging);
            Files.createDirectories(staging);
            try {
                workers.forEach(
                        names.size(),
                        at -> writeSynced(staging.resolve(names.get(at)), requireNonNull(files.get(names.get(at)))));
                Files.move(staging, folder.resolve(COMMITTED), StandardCopyOption.ATOMIC_MOVE);
            } finally {
                delete(staging);
            }
            recover();
        } catch (UncheckedIOException e) {
            throw FileErrors.writing(folder, requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw FileErrors.writing(folder, e);
        }
    }

    /** Moves committed files into place. */
    public void recover() {
        Path committed = folder.resolve(COMMITTED);
        try {
            for (Path file : list(committed)) {
                Files.move(file, folder.resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
            }
            delete(committed);
        } catch (IOException e) {
            throw FileErrors.writing(folder, e);
        }
    }

    /** Writes or replaces one file, whole or not at all. A device or a pipe is written directly. */
    public static void writeFile(Path file, Content content) {
        Path target = file.toAbsolutePath();
        Path draft = target.resolveSibling("." + target.getFileName() + ".groupdyn-part");
        try {
            if (Files.exists(target) && !Files.isRegularFile(target)) {
                try (Writer out = Files.newBufferedWriter(target)) {
                    content.write(out);
                }
                return;
            }
            Files.createDirectories(requireNonNull(target.getParent()));
            try {
                Files.deleteIfExists(draft);
                writeSynced(draft, content);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (UncheckedIOException e) {
            throw FileErrors.writing(file, requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        }
    }

    private static void writeSynced(Path file, Content content) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                Writer out = new BufferedWriter(
                        new OutputStreamWriter(
                                new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16), UTF_8),
                        1 << 16)) {
            content.write(out);
            out.flush();
            channel.force(false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Deletes one of this class's own flat folders. */
    private static void delete(Path own) throws IOException {
        for (Path file : list(own)) {
            Files.delete(file);
        }
        if (Files.exists(own, LinkOption.NOFOLLOW_LINKS)) {
            Files.delete(own);
        }
    }

    private static List<Path> list(Path own) throws IOException {
        if (!Files.isDirectory(own, LinkOption.NOFOLLOW_LINKS)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(own)) {
            return files.toList();
        }
    }
}
