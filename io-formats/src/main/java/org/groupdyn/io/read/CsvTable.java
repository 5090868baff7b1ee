package org.groupdyn.io.read;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.groupdyn.data.InputException;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.TableReader;

/** Delimited text. The delimiter is the one that shows the wanted columns, or else the most regular table. */
public final class CsvTable implements TableReader {
    private static final Map<String, Character> NAMED =
            Map.of("comma", ',', "semicolon", ';', "tab", '\t', "\\t", '\t', "space", ' ');
    private static final Option<String> DELIMITER = Option.of(
            "delimiter",
            DecodedText.AUTO,
            "auto, comma, semicolon, tab, space or one character",
            text -> Optional.of(text)
                    .filter(t -> t.equals(DecodedText.AUTO) || NAMED.containsKey(t) || t.matches("[^\"\r\n#]")),
            "What stands between cells.");
    private static final Option<Boolean> QUOTES =
            Option.flag("quotes", true, "Whether double quotes enclose cells; if false they are ordinary text.");
    private static final Option<String> ENCODING = DecodedText.option();

    public static final class Provider extends Plugin<TableReader> {
        public Provider() {
            super(
                    SPI_VERSION,
                    TableReader.class,
                    "csv",
                    "CSV, TSV and other delimited text.",
                    DELIMITER,
                    QUOTES,
                    ENCODING);
        }

        @Override
        public TableReader create(Context context) {
            return new CsvTable(
                    context.option(DELIMITER),
                    context.option(QUOTES),
                    context.option(ENCODING),
                    context.collaborator(Monitor.class));
        }
    }

    private static final Pattern SEP_LINE = Pattern.compile("\"?sep=(.)\"?[,;\t]*[\r\n]", Pattern.CASE_INSENSITIVE);
    private static final String CANDIDATES = ",\t;|";
    private static final int SNIFFED_ROWS = 60;

    private final String delimiter;
    private final boolean quotes;
    private final String encoding;
    private final Monitor monitor;

    private CsvTable(String delimiter, boolean quotes, String encoding, Monitor monitor) {
        this.delimiter = delimiter;
        this.quotes = quotes;
        this.encoding = encoding;
        this.monitor = monitor;
    }

    @Override
    public List<String> extensions() {
        return List.of(".csv", ".tsv", ".tab", ".txt");
    }

    @Override
    public Rows open(Input input) throws IOException {
        String head = DecodedText.of(input.head(), encoding);
        if (head.lines().limit(3).anyMatch(line -> line.indexOf('\0') >= 0)) {
            throw new InputException("This is not text. Export the data as CSV, or name its format with --format.");
        }
        Matcher declared = SEP_LINE.matcher(head);
        char separator = !delimiter.equals(DecodedText.AUTO)
                ? NAMED.getOrDefault(delimiter, delimiter.charAt(0))
                : declared.lookingAt() ? declared.group(1).charAt(0) : sniff(head, input);
        // The parser that allows spaces around quotes is slower, so it is used only where there are some.
        String around = Pattern.quote(String.valueOf(separator));
        boolean spaced = separator != ' '
                && Pattern.compile("(?m)(^|" + around + ") +\"|\" +(" + around + "|$)")
                        .matcher(head)
                        .find();
        return new Cursor(
                DecodedText.open(input.open(), encoding, DecodedText.warning(monitor, input, "csv")),
                separator,
                spaced,
                input.maxRowLength());
    }

    private char sniff(String head, Input input) throws IOException {
        double[] scores = new double[CANDIDATES.length()];
        for (int c = 0; c < scores.length; c++) {
            Map<Integer, Integer> widths = new HashMap<>();
            long wanted = 0;
            try (Cursor rows = new Cursor(new StringReader(head), CANDIDATES.charAt(c), true, Integer.MAX_VALUE / 4)) {
                for (int row = 0; row < SNIFFED_ROWS && rows.nextIfReadable(); row++) {
                    widths.merge(rows.width(), rows.width() > 1 ? 1 : 0, Integer::sum);
                    wanted = Math.max(
                            wanted,
                            IntStream.range(0, rows.width())
                                    .filter(column -> input.wants(rows.cell(column)))
                                    .count());
                }
            }
            // A lone wanted column reads the same under every delimiter; it must not be cut at those within its cells.
            scores[c] = wanted > 0
                    ? (SNIFFED_ROWS + 1) * wanted
                            + (wanted > 1 || widths.size() == 1 ? 1 : 0) * (1 + most(widths) / 100.0)
                    : most(widths);
        }
        return CANDIDATES.charAt(Vectors.argMax(scores));
    }

    private static int most(Map<Integer, Integer> widths) {
        return widths.values().stream().max(Integer::compare).orElse(0);
    }

    /** Keeps a row's characters, and makes strings only of the cells that are asked for. */
    private final class Cursor extends AbstractBaseCsvCallbackHandler<Boolean> implements Rows {
        private final CsvReader<Boolean> reader;
        private final Iterator<Boolean> records;
        private final char separator;
        private final int maxLength;
        private char[] text = new char[256];
        private int[] ends = new int[16];

        Cursor(Reader in, char separator, boolean spaced, int maxLength) {
            this.separator = separator;
            this.maxLength = maxLength;
            this.reader = CsvReader.builder()
                    .fieldSeparator(separator)
                    .quoteCharacter(quotes ? '"' : '\0')
                    .trimWhitespacesAroundQuotes(spaced)
                    .allowUnclosedQuote(false)
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .maxBufferSize((int) Math.min(Integer.MAX_VALUE - 16, maxLength + (1L << 16)))
                    .build(this, in);
            this.records = reader.iterator();
        }

        @Override
        protected void handleField(int column, char[] buffer, int offset, int length, boolean quoted) {
            int from = start(column);
            if ((long) from + length + column > maxLength) {
                throw tooLong();
            }
            if (from + length > text.length) {
                text = Arrays.copyOf(text, 2 * (from + length));
            }
            if (column == ends.length) {
                ends = Arrays.copyOf(ends, 2 * column);
            }
            System.arraycopy(buffer, offset, text, from, length);
            ends[column] = from + length;
        }

        private InputException tooLong() {
            return new InputException("The row at line " + line() + " is longer than " + Words.number(maxLength)
                    + " characters. Look there for a quote that is never closed, or raise --max-line-length.");
        }

        @Override
        protected void handleEmpty() {
            ends[0] = 0;
        }

        @Override
        protected Boolean buildRecord() {
            return true;
        }

        @Override
        public boolean next() throws IOException {
            try {
                return records.hasNext() && records.next();
            } catch (UncheckedIOException e) {
                throw new IOException(e.getCause());
            } catch (CsvParseException e) {
                Throwable cause = e.getCause() == null ? e : e.getCause();
                if (cause instanceof InputException own) {
                    throw own;
                }
                throw String.valueOf(cause.getMessage()).contains("buffer size")
                        ? tooLong()
                        : new InputException(
                                "The row at line " + line() + " has a quote that is not closed at the end of its cell."
                                        + " Mend it, or give --set csv.quotes=false if quotes are ordinary text.",
                                e);
            }
        }

        /** For sniffing, where the text is cut off and the delimiter may be wrong. */
        boolean nextIfReadable() throws IOException {
            try {
                return next();
            } catch (InputException e) {
                return false;
            }
        }

        private int start(int column) {
            return column == 0 ? 0 : ends[column - 1];
        }

        @Override
        public int width() {
            return getFieldCount();
        }

        @Override
        public String cell(int column) {
            return new String(text, start(column), ends[column] - start(column));
        }

        @Override
        public long line() {
            return getStartingLineNumber();
        }

        @Override
        public boolean suggestsDecimalComma() {
            return separator == ';';
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
