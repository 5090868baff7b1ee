package org.groupdyn.data;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Distinct names, numbered from 0. They may be {@linkplain Combination combinations} of several columns. Immutable. */
public final class Labels {
    /** Whole numbers first, by value, then all else by character code: the same in every locale. */
    public static final Comparator<String> NATURAL = Comparator.<String>comparingInt(
                    name -> isDigits(name) ? name.length() : Integer.MAX_VALUE)
            .thenComparing(Comparator.naturalOrder());

    private static final Pattern RANGE =
            Pattern.compile("under -?[\\d.]+|(-?\\d+(?:\\.\\d+)?) (?:to under -?[\\d.]+|or more)");

    /** Stored models hold their values in this order, so it must never change. */
    private static final Comparator<String> RANGES_FIRST =
            Comparator.comparingDouble(Labels::lowerBound).thenComparing(NATURAL);

    private final List<String> names;
    private final Map<String, Integer> indices = new HashMap<>();

    /** The names of the columns, if there are several. */
    private final List<String> columnNames;

    /** Worked out when first asked for, since most labels are only passed on. */
    private volatile @Nullable List<LabelColumn> columns;

    private Labels(List<String> columnNames, Collection<String> names) {
        this.columnNames = List.copyOf(columnNames);
        this.names = List.copyOf(names);
        for (String name : this.names) {
            if (indices.putIfAbsent(name, indices.size()) != null) {
                throw new IllegalArgumentException("the label '" + name + "' stands twice");
            }
        }
    }

    /** The names in the given order; a repeated name is an error. */
    public static Labels of(Collection<String> names) {
        return new Labels(List.of(), names);
    }

    /** Names that {@link Combination#join} made of a value for each column. With fewer than two columns they are plain names. */
    public static Labels combinations(List<String> columnNames, Collection<String> names) {
        return new Labels(columnNames.size() > 1 ? columnNames : List.of(), names);
    }

    /** Other names from the same columns. */
    public Labels withNames(Collection<String> others) {
        return new Labels(columnNames, others);
    }

    /** Whether the labels combine several columns. */
    public boolean isCombined() {
        return !columnNames.isEmpty();
    }

    /** The names of the columns if there are several, else none. */
    public List<String> columnNames() {
        return columnNames;
    }

    /** The one or more columns behind the labels. Where there are several, each has its ranges of numbers rising, then its other values in {@link #NATURAL} order. */
    public List<LabelColumn> columns() {
        List<LabelColumn> known = columns;
        if (known == null) {
            known = isCombined()
                    ? split()
                    : List.of(
                            new LabelColumn("", this, IntStream.range(0, size()).toArray()));
            columns = known;
        }
        return known;
    }

    private List<LabelColumn> split() {
        int count = columnNames.size();
        List<Map<String, Integer>> seen =
                Stream.<Map<String, Integer>>generate(HashMap::new).limit(count).toList();
        int[][] valueOf = new int[count][size()];
        for (int k = 0; k < size(); k++) {
            List<String> values = Combination.split(names.get(k));
            if (values.size() != count) {
                throw new IllegalArgumentException(
                        "the label '" + names.get(k) + "' does not have " + count + " values");
            }
            for (int c = 0; c < count; c++) {
                Map<String, Integer> numbers = seen.get(c);
                valueOf[c][k] = numbers.computeIfAbsent(values.get(c), any -> numbers.size());
            }
        }
        return IntStream.range(0, count)
                .mapToObj(c -> sorted(columnNames.get(c), seen.get(c), valueOf[c]))
                .toList();
    }

    private static LabelColumn sorted(String name, Map<String, Integer> numbers, int[] valueOf) {
        Labels values = of(numbers.keySet().stream().sorted(RANGES_FIRST).toList());
        int[] place = new int[values.size()];
        numbers.forEach((value, number) -> place[number] = values.indexOf(value));
        Arrays.setAll(valueOf, k -> place[valueOf[k]]);
        return new LabelColumn(name, values, valueOf);
    }

    /** Where a range of numbers begins; infinity for any other name. */
    private static double lowerBound(String name) {
        Matcher range = RANGE.matcher(name);
        return !range.matches()
                ? Double.POSITIVE_INFINITY
                : range.group(1) == null ? Double.NEGATIVE_INFINITY : Double.parseDouble(range.group(1));
    }

    /** Names made of a prefix and the numbers from 1. */
    public static Labels numbered(String prefix, int size) {
        return of(IntStream.rangeClosed(1, size).mapToObj(i -> prefix + i).toList());
    }

    /** These labels, then those of {@code other} that are new. */
    public Labels plus(Labels other) {
        Set<String> union = new LinkedHashSet<>(names);
        union.addAll(other.names);
        return (names.isEmpty() ? other : this).withNames(union);
    }

    /** How many labels there are. */
    public int size() {
        return names.size();
    }

    /** The name with a number. */
    public String get(int index) {
        return names.get(index);
    }

    /** The number of a name, or -1. */
    public int indexOf(String name) {
        return indices.getOrDefault(name, -1);
    }

    /**
     * The number of a name, which may be spelt with other white space around it or other Unicode composition.
     *
     * @param what such as "source", for the {@link InputException} if there is no such name
     */
    public int require(String name, String what) {
        int index = indices.getOrDefault(name, indexOf(Normalizer.normalize(name.strip(), Normalizer.Form.NFC)));
        if (index < 0) {
            throw new InputException("There is no " + what + " '" + name + "'. The labels begin with: "
                    + String.join(", ", names.subList(0, Math.min(5, size()))) + ".");
        }
        return index;
    }

    /** For each of these labels, its number in {@code other}, or -1. */
    public int[] indicesIn(Labels other) {
        return names.stream().mapToInt(other::indexOf).toArray();
    }

    /** All names, in order. */
    public List<String> names() {
        return names;
    }

    private static boolean isDigits(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) < '0' || name.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Labels labels
                && columnNames.size() == labels.columnNames.size()
                && names.equals(labels.names);
    }

    @Override
    public int hashCode() {
        return names.hashCode();
    }

    @Override
    public String toString() {
        return names.toString();
    }
}
