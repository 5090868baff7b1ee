package org.groupdyn.io.read;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.groupdyn.model.Vectors;

/** Finds a text's dialect from its first rows: the one that shows the wanted columns, or else the most regular table. */
final class CsvSniffer {
    private static final int SNIFFED_ROWS = 60;

    private final String head;
    private final boolean quotes;
    private final Predicate<String> wanted;

    CsvSniffer(String head, boolean quotes, Predicate<String> wanted) {
        this.head = head;
        this.quotes = quotes;
        this.wanted = wanted;
    }

    /** The dialect with one of some separators, the earlier among equals, or else with blanks. */
    CsvDialect best(String separators, boolean backslashes) throws IOException {
        List<Shape> shapes = new ArrayList<>();
        for (int at = 0; at < separators.length(); at++) {
            shapes.add(shape(with(separators.charAt(at), backslashes)));
        }
        Shape best = shapes.get(
                Vectors.argMax(shapes.stream().mapToDouble(Shape::score).toArray()));
        // Labels hold spaces too, so blanks are taken only where they plainly do better.
        Shape blanks = shape(with(CsvDialect.BLANKS, backslashes));
        boolean onlyTable = best.wanted == 0 && best.width < 2 && blanks.width > 1;
        return onlyTable || blanks.wanted > best.wanted || isMixed() ? blanks.dialect : best.dialect;
    }

    /** The dialect with a known separator. */
    CsvDialect with(char separator, boolean backslashes) throws IOException {
        CsvDialect dialect = new CsvDialect(separator, quotes, backslashes, false);
        return hasRowNames(dialect) ? dialect.withRowNames() : dialect;
    }

    /** Some edge lists put a space between an edge's ends, and tabs between the further numbers. */
    private boolean isMixed() {
        return head.lines()
                .filter(line -> !line.matches("[#%].*"))
                .findFirst()
                .orElse("")
                .matches("\\d+ \\d+ *(\t[\\d.+-]+ *)+");
    }

    /**
     * Whether the rows have one cell more than the header, and that is their name. A stray separator in every row would
     * look the same, so the names must also be R's: all different, and in quotes, whole numbers, or before a tab.
     */
    private boolean hasRowNames(CsvDialect dialect) throws IOException {
        try (CsvRows rows = open(dialect)) {
            List<String> header = rows.nextIfReadable() ? rows.cells() : List.of();
            if (header.stream().anyMatch(name -> name.matches("[#%].*|[-+.\\d]*"))) {
                return false;
            }
            boolean quoted = rows.startsWithQuote();
            boolean endFilled = false;
            List<String> names = new ArrayList<>();
            while (names.size() < SNIFFED_ROWS && rows.nextIfReadable()) {
                if (rows.width() != header.size() + 1 || names.contains(rows.cell(0))) {
                    return false;
                }
                names.add(rows.cell(0));
                quoted &= rows.startsWithQuote();
                endFilled |= !rows.cell(header.size()).isBlank();
            }
            boolean numbered = names.size() > 1 && names.stream().allMatch(name -> name.matches("\\d+"));
            long known = header.stream().filter(wanted).count();
            // A lone cell above a table of two columns is more often a title.
            return endFilled
                    && (header.size() > 1 || known > 0)
                    && (quoted || numbered || (dialect.separator() == '\t' && known > 1));
        }
    }

    /** How well a dialect fits all of the first bytes: the rows of the commonest width, less the others. */
    int regularity(CsvDialect dialect) throws IOException {
        Map<Integer, Integer> widths = new HashMap<>();
        int all = 0;
        try (CsvRows rows = open(new CsvDialect(dialect.separator(), quotes, dialect.backslashes(), false))) {
            for (; rows.nextIfReadable(); all++) {
                widths.merge(rows.width(), 1, Integer::sum);
            }
        }
        return 2 * widths.values().stream().max(Integer::compare).orElse(0) - all;
    }

    /** Whether a cell is {@code \N}, and every other backslash is one of a database's escapes. */
    boolean isDatabaseDump() {
        return Pattern.compile("(?m)(^|[,;|\t])\\\\N([,;|\t]|$)").matcher(head).find()
                && !head.replaceAll("\\\\[\\\\Ntrn\",;|\t\r\n]", "").contains("\\");
    }

    private CsvRows open(CsvDialect dialect) {
        return new CsvRows(new StringReader(head), dialect, true, Integer.MAX_VALUE / 4);
    }

    /**
     * How the first rows look in one dialect.
     *
     * @param wanted the most wanted columns in one row
     * @param width the commonest number of cells, and {@code rows} how many rows have it
     * @param regular whether all rows have that many
     */
    private record Shape(CsvDialect dialect, long wanted, int width, int rows, boolean regular) {
        double score() {
            double table = width > 1 ? rows + Math.min(width, 999) / 1000.0 : 0;
            if (wanted == 0) {
                // A regular table outweighs one wanted name in a ragged one, which may be a word within a cell.
                return regular && width > 1 ? SNIFFED_ROWS + 2 + table / 100 : table;
            }
            // A lone wanted column reads the same under every delimiter; it must not be cut at those within its cells.
            return (SNIFFED_ROWS + 2) * wanted + (wanted > 1 || regular ? 1 + table / 100 : 0);
        }
    }

    private Shape shape(CsvDialect dialect) throws IOException {
        Map<Integer, Integer> widths = new TreeMap<>(Comparator.reverseOrder());
        Map<Integer, Long> known = new HashMap<>();
        try (CsvRows rows = open(dialect)) {
            for (int row = 0; row < SNIFFED_ROWS && rows.nextIfReadable(); row++) {
                widths.merge(rows.width(), 1, Integer::sum);
                known.merge(
                        rows.width(),
                        rows.cells().stream().filter(wanted).distinct().count(),
                        Math::max);
            }
        }
        Map.Entry<Integer, Integer> commonest =
                widths.entrySet().stream().max(Map.Entry.comparingByValue()).orElse(Map.entry(0, 0));
        // A title can hold the wanted names as words, so between blanks only a row of the table's width counts.
        long most = dialect.separator() == CsvDialect.BLANKS
                ? known.getOrDefault(commonest.getKey(), 0L)
                : known.values().stream().max(Long::compare).orElse(0L);
        return new Shape(dialect, most, commonest.getKey(), commonest.getValue(), widths.size() == 1);
    }
}
