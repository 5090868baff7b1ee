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
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.groupdyn.settings.FileErrors;
import org.groupdyn.spi.Monitor;

/** Writes one file, whole or not at all. A symbolic link stays, and the file that it names is written. */
public final class WholeFile {
    private static final int MOST_LINKS = 40;

    private WholeFile() {}

    /** Writes or replaces a file. A device or a pipe is written directly. */
    static void write(Path file, OutputFolder.Content content) {
        try {
            if (isDevice(file)) {
                try (Writer out = Files.newBufferedWriter(file)) {
                    content.write(out);
                }
                return;
            }
            Path target = behindLinks(file);
            Path draft = target.resolveSibling("." + target.getFileName() + ".groupdyn-part");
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

    /** The same while no other command can write it. {@code check} may refuse the file as it is by then. */
    public static void writeAlone(Path file, Runnable check, OutputFolder.Content content, Monitor monitor) {
        if (isDevice(file)) {
            write(file, content);
            return;
        }
        Path target = behindLinks(file);
        WriteLock lock = WriteLock.take(
                requireNonNull(target.getParent()), "." + target.getFileName() + ".groupdyn-lock", file, monitor);
        try (lock) {
            check.run();
            write(file, content);
        }
    }

    private static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    /** The absolute path that a link leads to, whether or not anything is there. */
    static Path behindLinks(Path path) {
        Path target = path.toAbsolutePath();
        try {
            for (int links = 0; Files.isSymbolicLink(target); links++) {
                if (links == MOST_LINKS) {
                    throw new FileSystemException(path.toString(), null, "its symbolic links form a loop");
                }
                target = target.resolveSibling(Files.readSymbolicLink(target));
            }
        } catch (IOException e) {
            throw FileErrors.writing(path, e);
        }
        return target;
    }

    /** Writes a new file through to the disk. */
    static void writeSynced(Path file, OutputFolder.Content content) {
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
}
