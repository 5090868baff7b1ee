package org.groupdyn.app.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.groupdyn.data.InputException;
import org.groupdyn.settings.FileErrors;
import org.groupdyn.spi.Monitor;

/**
 * Keeps other commands from writing to one place. It is the operating system's lock on a hidden file, so it ends with its
 * process, and a file that a kill left behind blocks nothing.
 */
public final class WriteLock implements AutoCloseable {
    /** A lock belongs to the whole process, and closing any channel on its file may release it. So a file is opened once. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;
    private final List<Path> madeFolders;

    private WriteLock(Path file, FileChannel channel, List<Path> madeFolders) {
        this.file = file;
        this.channel = channel;
        this.madeFolders = madeFolders;
    }

    /** Locks {@code guarded} by a file in a folder, which is made if need be, or refuses. */
    static WriteLock take(Path folder, String name, Path guarded, Monitor monitor) {
        List<Path> missing = new ArrayList<>();
        for (Path at = folder.toAbsolutePath(); !Files.exists(at); at = requireNonNull(at.getParent())) {
            missing.add(at);
        }
        try {
            Path file = Files.createDirectories(folder).toRealPath().resolve(name);
            if (!HELD.add(file)) {
                throw busy(guarded);
            }
            try {
                return new WriteLock(file, locked(file, guarded, monitor), missing);
            } catch (IOException | RuntimeException e) {
                HELD.remove(file);
                throw e;
            }
        } catch (IOException e) {
            throw FileErrors.writing(guarded, e);
        }
    }

    private static FileChannel locked(Path file, Path guarded, Monitor monitor) throws IOException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean ours;
        try {
            // One byte, since some network file systems cannot lock past 2^30.
            ours = channel.tryLock(0, 1, false) != null && channel.size() == 0;
        } catch (IOException e) {
            monitor.warn("The file system of " + guarded
                    + " has no locks. See that no other command writes there at the same time.");
            return channel;
        }
        if (!ours) {
            channel.close();
            throw busy(guarded);
        }
        return channel;
    }

    private static InputException busy(Path guarded) {
        return new InputException(
                "Another groupdyn command is writing to " + guarded + ". Wait for it to end, or choose another --out.");
    }

    /** Releases the lock, and removes its file and any folders that were made for it and are still empty. */
    @Override
    public void close() {
        try (channel) {
            Files.deleteIfExists(file);
            // A command that opened the file just before must not take its lock for that of the path.
            channel.write(ByteBuffer.allocate(1));
        } catch (IOException e) {
            // The file stays, and blocks nothing.
        } finally {
            HELD.remove(file);
        }
        madeFolders.forEach(folder -> folder.toFile().delete());
    }
}
