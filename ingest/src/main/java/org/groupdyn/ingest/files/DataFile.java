package org.groupdyn.ingest.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.groupdyn.data.InputException;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.spi.TableReader;
import org.jspecify.annotations.Nullable;

/** One file, compressed or not, on disk or in an archive. */
final class DataFile implements Dataset {
    private static final int HEAD = 1 << 16;
    /** An excerpt has this many pieces of {@link #HEAD} bytes. */
    private static final int PIECES = 48;

    interface Bytes {
        InputStream open() throws IOException;
    }

    private final DataArgument argument;
    private final String name;
    private final Bytes stored;
    private final Optional<Path> onDisk;
    private final UnpackingLimit limit;
    private final Map<String, String> partition;
    private final Compression compression;
    private @Nullable Path unpacked;

    /** {@code partition} are the columns that the file's folders give, with their values. */
    DataFile(
            DataArgument argument,
            String name,
            Bytes stored,
            Optional<Path> onDisk,
            UnpackingLimit limit,
            Map<String, String> partition)
            throws IOException {
        this.argument = argument;
        this.name = name;
        this.stored = stored;
        this.onDisk = onDisk;
        this.limit = limit;
        this.partition = partition;
        this.compression = Compression.of(stored);
    }

    private boolean isPlain() {
        return onDisk.isPresent() && compression == Compression.NONE;
    }

    private InputStream bytes() throws IOException {
        return isPlain() ? stored.open() : limit.watch(name, compression.open(stored));
    }

    private byte[] first(int length) throws IOException {
        try (InputStream in = bytes()) {
            return in.readNBytes(length);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String argument() {
        return argument.name();
    }

    @Override
    public TableReader.Rows open(Pass pass) throws IOException {
        byte[] head = first(HEAD);
        String id = argument.formats.choose(name, head, pass.reading());
        TableReader.Rows rows = argument.formats.reader(id).open(new Opened(pass, id, head));
        rows = pass.reading().settings.get(ReadKeys.NO_HEADER) ? new NumberedRows(rows) : rows;
        return partition.isEmpty() ? rows : new PartitionedRows(rows, partition);
    }

    @Override
    public Optional<String> foreignFormat() {
        try {
            return ForeignFormats.describe(first(HEAD));
        } catch (IOException | InputException e) {
            return Optional.empty();
        }
    }

    /** Whole lines of a text file: from evenly spaced places, or from the start if too much would have to be unpacked. */
    @Override
    public Optional<Excerpt> excerpt(long mostUnpacked) {
        try {
            byte[] start = first(PIECES * HEAD + 1);
            if (start.length <= PIECES * HEAD || IntStream.range(0, HEAD).anyMatch(at -> start[at] == 0)) {
                return Optional.empty();
            }
            long size = isPlain() ? Files.size(onDisk.orElseThrow()) : unpackedSize(mostUnpacked + 1);
            boolean allOver = isPlain() || size <= mostUnpacked;
            byte[] lines = (allOver ? spread(size) : wholeLines(start, true)).getBytes(ISO_8859_1);
            String shown = (allOver ? "lines from all over " : "the first lines of ") + name;
            return Optional.of(new Excerpt(
                    new DataFile(
                            argument, shown, () -> new ByteArrayInputStream(lines), Optional.empty(), limit, partition),
                    allOver));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private long unpackedSize(long most) throws IOException {
        try (InputStream in = bytes()) {
            return IOUtils.skip(in, most);
        }
    }

    private String spread(long size) throws IOException {
        StringBuilder lines = new StringBuilder();
        try (InputStream in = bytes()) {
            long position = 0;
            for (int piece = 0; piece < PIECES; piece++) {
                long from = (size - HEAD) * piece / (PIECES - 1);
                in.skipNBytes(from - position);
                lines.append(wholeLines(in.readNBytes(HEAD), piece == 0));
                position = from + HEAD;
            }
        }
        return lines.toString();
    }

    private static String wholeLines(byte[] piece, boolean startsALine) {
        String text = new String(piece, ISO_8859_1);
        return text.substring(startsALine ? 0 : text.indexOf('\n') + 1, text.lastIndexOf('\n') + 1);
    }

    private final class Opened implements TableReader.Input {
        private final Pass pass;
        private final String readerId;
        private final byte[] head;

        Opened(Pass pass, String readerId, byte[] head) {
            this.pass = pass;
            this.readerId = readerId;
            this.head = head;
        }

        @Override
        public String name() {
            return Compression.withoutEnding(new File(name).getName());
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
            if (!isPlain() && unpacked == null) {
                try (InputStream in = bytes()) {
                    unpacked = argument.copy(in);
                }
            }
            return unpacked != null ? unpacked : onDisk.orElseThrow();
        }

        @Override
        public boolean wants(String column) {
            return pass.wanted().test(column);
        }

        @Override
        public int maxRowLength() {
            return argument.maxRowLength();
        }

        @Override
        public long maxUnpackedBytes() {
            return limit.bytes;
        }

        @Override
        public Optional<String> remembered(String option) {
            return pass.reading().stored.value(readerId + "." + option);
        }

        @Override
        public void found(String option, String value) {
            pass.reading().found(readerId + "." + option, value, name);
        }

        @Override
        public boolean skipsBadRows() {
            return pass.reading().settings.get(ReadKeys.SKIP_BAD_ROWS);
        }

        @Override
        public void skipped(String why) {
            pass.skipped().accept(name + ", " + why);
        }
    }
}
