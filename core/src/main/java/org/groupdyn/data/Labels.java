package org.groupdyn.data;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Distinct names, numbered from 0. Immutable. */
public final class Labels {
    /** Whole numbers first, by value, then all else by character code: the same in every locale. */
    public static final Comparator<String> NATURAL = Comparator.<String>comparingInt(
                    name -> isDigits(name) ? name.length() : Integer.MAX_VALUE)
            .thenComparing(Comparator.naturalOrder());

    private final List<String> names;
    private final Map<String, Integer> indices = new HashMap<>();

    private Labels(Collection<String> names) {
        this.names = List.copyOf(names);
        for (String name : this.names) {
            if (indices.putIfAbsent(name, indices.size()) != null) {
                throw new IllegalArgumentException("the label '" + name + "' stands twice");
            }
        }
    }

    /** The names in the given order; a repeated name is an error. */
    public static Labels of(Collection<String> names) {
        return new Labels(names);
    }

    /** Names made of a prefix and the numbers from 1. */
    public static Labels numbered(String prefix, int size) {
        return of(IntStream.rangeClosed(1, size).mapToObj(i -> prefix + i).toList());
    }

    /** These labels, then those of {@code other} that are new. */
    public Labels plus(Labels other) {
        Set<String> union = new LinkedHashSet<>(names);
        union.addAll(other.names);
        return of(union);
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
        return other instanceof Labels labels && names.equals(labels.names);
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
