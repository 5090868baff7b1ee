package org.groupdyn.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.data.InputException;
import org.groupdyn.spi.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract of a {@link TableReader}. */
public abstract class TableReaderContract extends PluginContract<TableReader> {
    /** For subclasses. */
    protected TableReaderContract() {}

    /** A file of the reader's format that holds a table; the first row is the header. */
    protected abstract byte[] encode(List<List<String>> table) throws IOException;

    /** The table to try. Override it if the format cannot hold text. */
    protected List<List<String>> table() {
        return List.of(
                List.of("source", "time", "x", "y", "count"),
                List.of("Zürich, HB", "1", "007", "NA", "2"),
                List.of("北", "2", "a b", "\"q\"", "0.5"));
    }

    private List<List<String>> read(byte[] bytes, Path folder) throws IOException {
        TableReader reader = algorithm();
        Path file = Files.write(folder.resolve("sample" + reader.extensions().get(0)), bytes);
        List<List<String>> rows = new ArrayList<>();
        try (TableReader.Rows cursor = reader.open(new Sample(file, bytes, table().get(0)))) {
            for (long line = 0; cursor.next(); line = cursor.line()) {
                assertTrue(cursor.line() >= Math.max(1, line), "lines count up from 1");
                rows.add(IntStream.range(0, cursor.width())
                        .mapToObj(cursor::cell)
                        .toList());
            }
        }
        return rows;
    }

    @Test
    public void readsBackWhatWasWritten(@TempDir Path folder) throws IOException {
        assertEquals(table(), read(encode(table()), folder));
    }

    @Test
    public void leavesPlainCsvAlone() {
        assertFalse(algorithm().recognizes("source,time,x,y\na,1,b,c\n".getBytes(UTF_8)));
        assertFalse(algorithm().recognizes(new byte[0]));
    }

    /** A file that is cut off or has a byte changed is read, or refused with an {@link InputException} or an I/O error. */
    @Test
    public void damageNeverCrashesIt(@TempDir Path folder) throws IOException {
        byte[] whole = encode(table());
        RandomGenerator random = new SplittableRandom(1);
        for (int trial = 0; trial < 60; trial++) {
            byte[] damaged = Arrays.copyOf(whole, trial % 2 == 0 ? random.nextInt(whole.length) : whole.length);
            if (trial % 2 == 1) {
                damaged[random.nextInt(whole.length)] = (byte) random.nextInt(256);
            }
            try {
                assertTrue(read(damaged, folder).size() <= whole.length);
            } catch (InputException | IOException e) {
                assertFalse(String.valueOf(e.getMessage()).isBlank());
            }
        }
    }

    private record Sample(Path file, byte[] head, List<String> columns) implements TableReader.Input {
        @Override
        public String name() {
            return String.valueOf(file.getFileName());
        }

        @Override
        public InputStream open() {
            return new ByteArrayInputStream(head);
        }

        @Override
        public boolean wants(String column) {
            return columns.contains(column);
        }

        @Override
        public int maxRowLength() {
            return 1 << 20;
        }

        @Override
        public long maxUnpackedBytes() {
            return 1 << 26;
        }
    }
}
