package org.groupdyn.io.read;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.groupdyn.data.InputException;
import org.groupdyn.result.Rows;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.TableReader;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel workbook. Date cells become ISO 8601, and a formula gives its saved result. */
public final class XlsxTable implements TableReader {
    public static final class Provider extends Plugin<TableReader> {
        private static final Option<String> SHEET = Option.text(
                "sheet", "", "A sheet's name, or its number from 1. By default the one with the wanted columns.");

        public Provider() {
            super(SPI_VERSION, TableReader.class, "xlsx", "Excel workbooks.", SHEET);
        }

        @Override
        public TableReader create(Context context) {
            return new XlsxTable(context.option(SHEET));
        }
    }

    private static final int HEADER_ROWS = 60;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    private static final Pattern DATE_FIELD = Pattern.compile("[ydh]|mmm", Pattern.CASE_INSENSITIVE);

    private final String sheet;

    private XlsxTable(String sheet) {
        this.sheet = sheet;
    }

    @Override
    public List<String> extensions() {
        return List.of(".xlsx", ".xlsm");
    }

    @Override
    public boolean recognizes(byte[] head) {
        return head.length >= 8 && (isZip(head) || isOldOffice(head));
    }

    private static boolean isZip(byte[] head) {
        return ByteBuffer.wrap(head).getInt() == 0x504B0304;
    }

    private static boolean isOldOffice(byte[] head) {
        return head.length >= 8 && ByteBuffer.wrap(head).getLong() == 0xD0CF11E0A1B11AE1L;
    }

    @Override
    public Rows open(Input input) throws IOException {
        if (isOldOffice(input.head())) {
            throw new InputException(
                    "This is an old .xls file or one with a password. Save it as .xlsx without a password, or as CSV.");
        }
        checkPackage(input);
        ReadableWorkbook book =
                guarded(() -> new ReadableWorkbook(input.file().toFile(), new ReadingOptions(true, false)));
        try {
            return new Cursor(book, guarded(() -> choose(book, input).openStream()));
        } catch (InputException e) {
            book.close();
            throw e;
        }
    }

    /** Unpacks every part once: the sizes that a zip declares cannot be trusted. */
    private static void checkPackage(Input input) {
        guarded(() -> {
            try (ZipFile zip = new ZipFile(input.file().toFile())) {
                if (zip.getEntry("[Content_Types].xml") == null) {
                    throw new InputException(
                            "This is a zip archive, but no Excel workbook. Unpack it and give the files inside, or save it as .xlsx.");
                }
                long left = input.maxUnpackedBytes();
                byte[] buffer = new byte[1 << 16];
                for (ZipEntry part : Collections.list(zip.entries())) {
                    try (InputStream in = zip.getInputStream(part)) {
                        for (int count; left >= 0 && (count = in.read(buffer)) > 0; ) {
                            left -= count;
                        }
                    }
                }
                if (left < 0) {
                    throw new InputException("It unpacks to more than " + (input.maxUnpackedBytes() >> 20)
                            + " MB. If that is right, raise --max-unpacked-mb.");
                }
                return left;
            }
        });
    }

    private Sheet choose(ReadableWorkbook book, Input input) throws IOException {
        List<Sheet> sheets = book.getSheets().toList();
        List<Sheet> fitting = new ArrayList<>();
        long most = 0;
        for (Sheet one : sheets) {
            long score = !sheet.isEmpty()
                    ? (one.getName().equalsIgnoreCase(sheet)
                            ? 2
                            : sheet.equals(Integer.toString(one.getIndex() + 1)) ? 1 : -1)
                    : wantedColumns(one, input);
            if (score > most) {
                fitting.clear();
                most = score;
            }
            if (score == most) {
                fitting.add(one);
            }
        }
        if (fitting.size() == 1 || (sheet.isEmpty() && most == 0 && !sheets.isEmpty())) {
            return fitting.isEmpty() ? sheets.get(0) : fitting.get(0);
        }
        String names = (sheet.isEmpty() ? fitting : sheets)
                .stream().map(one -> "'" + one.getName() + "'").collect(Collectors.joining(", "));
        throw new InputException(
                (sheet.isEmpty() ? "Several sheets have the wanted columns" : "There is no sheet '" + sheet + "'")
                        + ". Choose one of " + names + " with --set xlsx.sheet=NAME.");
    }

    /** The most wanted names in one of the first rows; -1 for an empty sheet. */
    private static long wantedColumns(Sheet sheet, Input input) throws IOException {
        try (var rows = sheet.openStream()) {
            return rows.limit(HEADER_ROWS)
                    .mapToLong(row -> row.stream()
                            .filter(cell -> cell != null && input.wants(cell.getText()))
                            .count())
                    .max()
                    .orElse(-1);
        }
    }

    /** The library reports damage with all kinds of exception. */
    private static <T> T guarded(Callable<T> step) {
        try {
            return step.call();
        } catch (InputException e) {
            throw e;
        } catch (Exception e) {
            throw new InputException(
                    "The workbook is damaged (" + e.getMessage() + "). Save it again, or export it as CSV.", e);
        }
    }

    private static final class Cursor extends ListRows {
        private final ReadableWorkbook book;
        private final Stream<org.dhatim.fastexcel.reader.Row> stream;
        private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
        private final Map<String, Boolean> dateFormats = new HashMap<>();

        Cursor(ReadableWorkbook book, Stream<org.dhatim.fastexcel.reader.Row> stream) {
            this.book = book;
            this.stream = stream;
            this.rows = stream.iterator();
        }

        @Override
        @Nullable
        Row read() {
            return guarded(rows::hasNext) ? guarded(() -> convert(rows.next())) : null;
        }

        private Row convert(org.dhatim.fastexcel.reader.Row cells) {
            Row row = Row.of(cells.getRowNum(), new ArrayList<>());
            for (Cell cell : cells) {
                row.numbers().set(row.cells().size(), cell != null && cell.getValue() instanceof BigDecimal);
                row.cells().add(cell == null || cell.getType() == CellType.ERROR ? "" : text(cell));
            }
            return row;
        }

        private String text(Cell cell) {
            if (!(cell.getValue() instanceof BigDecimal number) || Math.abs(number.scale()) > 400) {
                return cell.getText();
            }
            String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
            if (isDate(Objects.requireNonNullElse(cell.getDataFormatId(), 0), format)) {
                // Day 0 is taken as 1899-12-30, which is right from March 1900 on: Excel counts a 29 February 1900.
                LocalDate origin = book.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
                return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
                        origin.atStartOfDay().plusSeconds(Math.round(number.doubleValue() * 86_400)));
            }
            String plain = number.stripTrailingZeros().toPlainString();
            boolean padded = format.length() > plain.length() && format.matches("0+") && plain.matches("\\d+");
            return padded ? format.substring(plain.length()) + plain : plain;
        }

        /** The built-in date formats have fixed numbers, the East Asian ones among them. */
        private boolean isDate(int id, String format) {
            return (id >= 14 && id <= 22)
                    || (id >= 27 && id <= 36)
                    || (id >= 50 && id <= 58)
                    || dateFormats.computeIfAbsent(
                            format,
                            own -> DATE_FIELD
                                            .matcher(LITERALS.matcher(own).replaceAll(""))
                                            .find()
                                    && !own.equalsIgnoreCase("standard"));
        }

        @Override
        public void close() throws IOException {
            stream.close();
            book.close();
        }
    }
}
