package org.groupdyn.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The names that a user has given to a model's groups and states. Any may be missing.
 *
 * @param groups by group, from 0
 * @param states by {@linkplain Order component}
 */
public record GivenNames(Map<Integer, String> groups, Map<Integer, String> states) {
    /** No names at all. */
    public static final GivenNames NONE = new GivenNames(Map.of(), Map.of());

    /** Copies the maps. */
    public GivenNames {
        groups = Map.copyOf(groups);
        states = Map.copyOf(states);
    }

    /** Whether nothing has a name. */
    public boolean isEmpty() {
        return groups.isEmpty() && states.isEmpty();
    }

    /** A group's name. */
    public Optional<String> group(int group) {
        return Optional.ofNullable(groups.get(group));
    }

    /** A component's name. */
    public Optional<String> state(int component) {
        return Optional.ofNullable(states.get(component));
    }

    /** The names after {@link Parameters#reorder} has renumbered a model that had the order {@code before}. */
    public GivenNames reorder(Order before, int[] components) {
        int[] oldGroups =
                Arrays.stream(components).map(before::groupOf).distinct().toArray();
        return new GivenNames(moved(groups, oldGroups), moved(states, components));
    }

    private static Map<Integer, String> moved(Map<Integer, String> names, int[] oldNumbers) {
        Map<Integer, String> moved = new HashMap<>();
        for (int at = 0; at < oldNumbers.length; at++) {
            String name = names.get(oldNumbers[at]);
            if (name != null) {
                moved.put(at, name);
            }
        }
        return moved;
    }
}
