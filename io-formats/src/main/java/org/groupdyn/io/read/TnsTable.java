package org.groupdyn.io.read;

import static org.groupdyn.io.read.ReaderOption.AUTO;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.groupdyn.data.InputException;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.TableReader;
import org.jspecify.annotations.Nullable;

/**
 * Sparse tensor text: on each line some indices and a value. FROSTT's files have nothing else but comments; the Tensor
 * Toolbox's start with the word sptensor, the number of modes, their sizes and the number of entries. Labels are the
 * indices, counted from 1.
 */
public final class TnsTable implements TableReader {
    private static final Option<String> MODES = Option.of(
            "modes",
            AUTO,
            "auto, or a list of source, time, x, y and - (summed out)",
            text -> Optional.of(text.replace(" ", ""))
                    .filter(list -> list.matches("auto|(source|time|x|y|-)(,(source|time|x|y|-))+")),
            "The role of each mode; x and y may come several times. By default x,y for two modes, source,x,y for three, and source,time,x and then y for more.");
    private static final Option<String> BASE =
            Option.choice("base", List.of(AUTO, "0", "1"), "The first index. By default 0 if any index is 0, else 1.");

    public static final class Provider extends Plugin<TableReader> {
        public Provider() {
            super(SPI_VERSION, TableReader.class, "tns", "FROSTT .tns and Tensor Toolbox sptensor text.", MODES, BASE);
        }

        @Override
        public TableReader create(Context context) {
            return new TnsTable(context.option(MODES), context.option(BASE), context.collaborator(Monitor.class));
        }
    }

    private static final Pattern SPACES = Pattern.compile("\\s+");

    private final String modes;
    private final String base;
    private final Monitor monitor;

    private TnsTable(String modes, String base, Monitor monitor) {
        this.modes = modes;
        this.base = base;
        this.monitor = monitor;
    }

    @Override
    public List<String> extensions() {
        return List.of(".tns", ".sptensor");
    }

    @Override
    public boolean recognizes(byte[] head) {
        List<String> lines = DecodedText.of(Arrays.copyOf(head, Math.min(head.length, 4096)), Encoding.DETECTED)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .limit(1)
                .toList();
        return !lines.isEmpty() && lines.get(0).matches("sptensor|(\\d+ +){2,20}[\\d.eE+-]+");
    }

    @Override
    public Rows open(Input input) throws IOException {
        ReaderOption first = ReaderOption.of(BASE, base, input);
        boolean open = first.demanded().isEmpty();
        boolean fromZero = first.either().equals(Optional.of("0"));
        int order = 0;
        try (Entries entries = new Entries(input)) {
            while ((order == 0 || (open && !fromZero)) && entries.next()) {
                order = entries.indices.length;
                fromZero |= open && Arrays.stream(entries.indices).anyMatch(index -> index == 0);
            }
        }
        input.found(BASE.name(), fromZero ? "0" : "1");
        Optional<String> named = ReaderOption.of(MODES, modes, input).either();
        if (order == 0) {
            throw new InputException("The tensor has no entries. Give lines of indices and a value.");
        }
        String roles = named.orElse(defaultModes(order));
        List<String> header = columns(List.of(roles.split(",", -1)));
        if (header.size() != order) {
            throw new InputException(
                    "The tensor has " + order
                            + " modes. Give the role of each, such as --set tns.modes=source,time,x,y with - for a mode to sum out.");
        }
        if (named.isEmpty()) {
            monitor.note("The modes of " + input.name() + " are taken as " + roles
                    + ". To change that, give --set tns.modes=...");
        }
        header.add("count");
        return new Cursor(new Entries(input), header, fromZero ? 1 : 0);
    }

    private static String defaultModes(int order) {
        return order <= 2 ? "x,y" : order == 3 ? "source,x,y" : "source,time,x" + ",y".repeat(order - 3);
    }

    /** Several modes of one side are numbered, as y1 and y2. */
    private static List<String> columns(List<String> roles) {
        List<String> names = new ArrayList<>();
        for (String role : roles) {
            boolean numbered = role.matches("x|y") && Collections.frequency(roles, role) > 1;
            names.add(numbered ? role + Collections.frequency(roles.subList(0, names.size() + 1), role) : role);
        }
        return names;
    }

    private static final class Cursor extends ListRows {
        private final Entries entries;
        private final int shift;
        private @Nullable List<String> header;

        Cursor(Entries entries, List<String> header, int shift) {
            this.entries = entries;
            this.header = header;
            this.shift = shift;
        }

        @Override
        @Nullable
        Row read() throws IOException {
            if (header != null) {
                Row first = Row.of(1, header);
                header = null;
                return first;
            }
            if (!entries.next()) {
                return null;
            }
            Row row = Row.of(entries.line, new ArrayList<>());
            for (int mode = 0; mode < entries.indices.length; mode++) {
                long index = entries.indices[mode] + shift;
                if (index < 1 || (entries.sizes.length > 0 && index > entries.sizes[mode])) {
                    throw new InputException(
                            "Line " + entries.line + ", column " + (mode + 1) + ": the index " + entries.indices[mode]
                                    + " lies outside the tensor. Mend it, or give the first index with --set tns.base.");
                }
                row.cells().add(Long.toString(index));
            }
            row.numbers().set(0, row.cells().size() + 1);
            row.cells().add(entries.value);
            return row;
        }

        @Override
        public boolean namesItsColumns() {
            return true;
        }

        @Override
        public void close() throws IOException {
            entries.close();
        }
    }

    /** The entries as the file has them. */
    private static final class Entries implements Closeable {
        private final TextLines text;
        private long line;
        private long[] sizes = {};
        private long declared = -1;
        private long seen;
        private long[] indices = {};
        private String value = "";

        Entries(Input input) throws IOException {
            this.text = new TextLines(DecodedText.open(input.open(), Encoding.DETECTED), input.maxRowLength());
        }

        boolean next() throws IOException {
            String[] words = words();
            if (seen == 0 && words.length == 1 && words[0].equals("sptensor")) {
                long order = numbers(words(), 1, 0)[0];
                sizes = numbers(words(), order, 0);
                declared = numbers(words(), 1, 0)[0];
                indices = sizes;
                words = words();
            }
            if (words.length == 0) {
                if (declared >= 0 && declared != seen) {
                    throw new InputException("The header promises " + declared + " entries, but there are " + seen
                            + ". The file may be cut off; write it again.");
                }
                return false;
            }
            indices = numbers(words, indices.length > 0 ? indices.length : Math.max(2, words.length - 1), 1);
            value = words[words.length - 1];
            seen++;
            return true;
        }

        private long[] numbers(String[] words, long count, int more) {
            if (words.length != count + more) {
                throw new InputException("Line " + line + " has " + Words.count(words.length, "field") + " where "
                        + (count + more) + " should be. Give the same number of indices and one value on every line.");
            }
            return IntStream.range(0, (int) count)
                    .mapToLong(column -> {
                        if (words[column].length() > 18
                                || !words[column].chars().allMatch(c -> c >= '0' && c <= '9')) {
                            throw new InputException("Line " + line + ", column " + (column + 1) + ": '"
                                    + Words.printable(words[column]) + "' is no index. Give a whole number from 0 up.");
                        }
                        return Long.parseLong(words[column]);
                    })
                    .toArray();
        }

        /** The words of the next line that has any, without its comment; none at the end. */
        private String[] words() throws IOException {
            for (String whole; (whole = text.next()) != null; ) {
                line = text.number();
                String content = (whole.indexOf('#') < 0 ? whole : whole.substring(0, whole.indexOf('#'))).strip();
                if (!content.isEmpty()) {
                    return SPACES.split(content, -1);
                }
            }
            return new String[0];
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
