package org.groupdyn.ingest.tally;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Labels;
import org.groupdyn.ingest.Text;
import org.groupdyn.ingest.columns.EventRows;
import org.groupdyn.ingest.columns.Ranges;
import org.groupdyn.ingest.columns.Role;
import org.groupdyn.ingest.columns.Totals;
import org.groupdyn.spi.TableReader;
import org.jspecify.annotations.Nullable;

/** Numbers labels as they are met, and counts the rows that each is on. */
sealed class LabelIndex permits CombinationIndex {
    /** The number of an empty cell. */
    static final int EMPTY = -1;

    /** What MySQL, PostgreSQL and Hive write for no value. Unlike NA or NULL, it is nobody's name. */
    private static final String DATABASE_NULL = "\\N";

    private static final int HALF_BITS = 28;

    /** Sets {@link #EMPTY} apart from the 0 of a text that is not in the table. */
    private static final int SHIFT = 2;

    /** Most labels are short ids. A flat table finds them with one cache miss, where a map of strings takes four. */
    private final CellTable shortTexts = new CellTable();

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final BitSet totals = new BitSet();
    private final @Nullable LookAlikes lookAlikes;
    private final @Nullable Ranges ranges;
    private long[] rows = new long[16];

    /** With {@code lookAlikes}, names are folded until {@link #chooseSpellings}. With {@code ranges}, numbers are cut. */
    LabelIndex(@Nullable LookAlikes lookAlikes, @Nullable Ranges ranges) {
        this.ranges = ranges;
        this.lookAlikes = lookAlikes;
    }

    /** The names of the columns, if there are several. */
    List<String> columnNames() {
        return List.of();
    }

    /** The number of the current row's label. */
    int number(EventRows at, Role role) {
        return number(at.raw(role), at, role);
    }

    /** The number of a cell's text, which is cleaned only when it is first met. */
    int number(String raw, EventRows at, Role role) {
        if (lookAlikes != null || ranges != null) {
            String name = ranges == null ? checked(raw, at, role) : ranges.label(checked(raw, at, role));
            return name.isEmpty() ? EMPTY : constant(name);
        }
        long packed = pack(raw);
        if (packed < 0) {
            return look(raw, at, role);
        }
        int high = (int) (packed >>> HALF_BITS);
        int low = (int) (packed & ((1 << HALF_BITS) - 1));
        int number = (int) shortTexts.get(high, low) - SHIFT;
        if (number < EMPTY) {
            number = look(raw, at, role);
            shortTexts.add(high, low, number + SHIFT);
        }
        return number;
    }

    /** Up to eight ASCII characters as one number, or else -1. */
    private static long pack(String text) {
        long packed = text.length() <= 8 ? 0 : -1;
        for (int at = 0; at < text.length() && packed >= 0; at++) {
            char c = text.charAt(at);
            packed = c > 0 && c < 128 ? packed << 7 | c : -1;
        }
        return packed;
    }

    private int look(String raw, EventRows at, Role role) {
        Integer known = numbers.get(raw);
        if (known != null) {
            return known;
        }
        String name = checked(raw, at, role);
        int number = name.isEmpty() ? EMPTY : number(name, name);
        numbers.put(raw, number);
        return number;
    }

    private static String checked(String raw, EventRows at, Role role) {
        String name = Text.clean(raw);
        if (name.indexOf(TableReader.UNDECODABLE) >= 0) {
            throw at.bad(
                    role,
                    "has bytes that are not of the file's encoding.",
                    "Save the file as UTF-8, or give --set csv.encoding=NAME.");
        }
        if (name.indexOf(TableReader.LIST_ITEM) >= 0) {
            throw at.error(role, "is a list. Give its column as --members.");
        }
        return name.equals(DATABASE_NULL) ? "" : name;
    }

    /** The number of a clean name, such as one that stands in for a column. */
    int constant(String name) {
        return number(lookAlikes == null ? name : lookAlikes.meet(name), name);
    }

    private int number(String key, String name) {
        Integer known = numbers.get(key);
        if (known != null && known != EMPTY && names.get(known).equals(key)) {
            return known;
        }
        numbers.put(key, names.size());
        return add(key, Totals.marks(name));
    }

    /** Numbers a name that is known to be new. */
    final int add(String name, boolean marksTotal) {
        totals.set(names.size(), marksTotal);
        names.add(name);
        return names.size() - 1;
    }

    final int size() {
        return names.size();
    }

    /** Whether a label says that its row sums up others. */
    boolean marksTotal(int number) {
        return number != EMPTY && totals.get(number);
    }

    /** Gives merged labels their final names, once all rows are read. */
    void chooseSpellings() {
        if (lookAlikes != null) {
            Map<String, String> shown = lookAlikes.shown();
            rename(number -> shown.getOrDefault(name(number), name(number)));
        }
    }

    final boolean mergesLookAlikes() {
        return lookAlikes != null;
    }

    final void rename(IntFunction<String> newName) {
        for (int number = 0; number < names.size(); number++) {
            names.set(number, newName.apply(number));
        }
    }

    String name(int number) {
        return names.get(number);
    }

    void countRow(int number) {
        if (number >= rows.length) {
            rows = Arrays.copyOf(rows, 2 * number);
        }
        rows[number]++;
    }

    /** The labels that are on some row, in their natural order. */
    Labels counted() {
        return labels(IntStream.range(0, Math.min(rows.length, names.size()))
                .filter(number -> rows[number] > 0)
                .mapToObj(names::get));
    }

    /** Those of them that {@link MinCount} keeps. */
    Labels counted(long least, Labels known) {
        return least > 1 ? MinCount.kept(counted(), rowsByName()::get, least, known) : counted();
    }

    private Labels labels(Stream<String> some) {
        return Labels.combinations(columnNames(), some.sorted(Labels.NATURAL).toList());
    }

    /** Every label that was met, counted or not, in their natural order. */
    Labels all() {
        return labels(names.stream().distinct());
    }

    /** How many rows each label is on. */
    Map<String, Long> rowsByName() {
        return IntStream.range(0, Math.min(rows.length, names.size()))
                .boxed()
                .collect(Collectors.toMap(names::get, number -> rows[number]));
    }

    /** For each number here, its number in some labels, or -1. */
    int[] numbersIn(Labels labels) {
        return names.stream().mapToInt(labels::indexOf).toArray();
    }
}
