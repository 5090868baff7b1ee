package org.groupdyn.ingest;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import org.groupdyn.data.InputException;
import org.groupdyn.settings.FileErrors;
import org.groupdyn.spi.TableReader;
import org.jspecify.annotations.Nullable;

/** A file or standard input, gzipped or not. What can be read only once is first copied to a temporary file. */
final class DataFile implements Dataset {
    private static final int HEAD = 1 << 16;
    private static final long MEGABYTE = 1 << 20;
    private static final int DEFAULT_RATIO = 200;
    private static final int LEAST_DEFAULT_MEGABYTES = 256;

    private final String name;
    private final Formats formats;
    private final int maxRowLength;
    private final List<Path> temporary = new ArrayList<>();
    private final Path stored;
    private final boolean packed;
    private final long maxUnpacked;
    private final byte[] head;
    private @Nullable Path unpacked;

    DataFile(String argument, Formats formats, ReadSettings settings) {
        Path path = Path.of(argument);
        this.name = argument.equals("-") ? "standard input" : argument;
        this.formats = formats;
        this.maxRowLength = settings.get(ReadKeys.MAX_LINE_LENGTH);
        try {
            if (argument.equals("-")) {
                stored = copy(System.in);
            } else if (Files.isRegularFile(path)) {
                stored = path;
            } else {
                try (InputStream in = Files.newInputStream(path)) {
                    stored = copy(in);
                }
            }
            try (InputStream in = Files.newInputStream(stored)) {
                packed = in.read() == 0x1f && in.read() == 0x8b;
            }
            long given = settings.get(ReadKeys.MAX_UNPACKED) * MEGABYTE;
            maxUnpacked = given > 0
                    ? given
                    : Math.max(LEAST_DEFAULT_MEGABYTES * MEGABYTE, DEFAULT_RATIO * Files.size(stored));
            try (InputStream in = bytes()) {
                head = in.readNBytes(HEAD);
            }
        } catch (IOException e) {
            close();
            throw FileErrors.reading(path, e);
        }
    }

    private Path copy(InputStream in) throws IOException {
        Path file = Files.createTempFile("groupdyn", null);
        temporary.add(file);
        file.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(file)) {
            in.transferTo(out);
        }
        return file;
    }

    private InputStream bytes() throws IOException {
        InputStream in = Files.newInputStream(stored);
        return !packed
                ? in
                : new GZIPInputStream(new BufferedInputStream(in, HEAD), HEAD) {
                    private long total;

                    @Override
                    public int read(byte[] buffer, int offset, int length) throws IOException {
                        int count = super.read(buffer, offset, length);
                        total += count;
                        if (total > maxUnpacked) {
                            throw new InputException("It unpacks to more than " + maxUnpacked / MEGABYTE
                                    + " MB. If that is right, raise --max-unpacked-mb.");
                        }
                        return count;
                    }
                };
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public TableReader.Rows open(Predicate<String> wanted) throws IOException {
        TableReader.Input input = new Opened(wanted);
        return formats.readerOf(input).open(input);
    }

    @Override
    public void close() {
        temporary.forEach(file -> file.toFile().delete());
    }

    private final class Opened implements TableReader.Input {
        private final Predicate<String> wanted;

        Opened(Predicate<String> wanted) {
            this.wanted = wanted;
        }

        @Override
        public String name() {
            return new File(name).getName().replaceFirst("(?i)\\.gz$", "");
        }

        @Override
        public byte[] head() {
            return head.clone();
        }

        @Override
        public InputStream open() throws IOException {
            return bytes();
        }

        @Override
        public Path file() throws IOException {
            if (packed && unpacked == null) {
                try (InputStream in = bytes()) {
                    unpacked = copy(in);
                }
            }
            return unpacked != null ? unpacked : stored;
        }

        @Override
        public boolean wants(String column) {
            return wanted.test(column);
        }

        @Override
        public int maxRowLength() {
            return maxRowLength;
        }

        @Override
        public long maxUnpackedBytes() {
            return maxUnpacked;
        }
    }
}
