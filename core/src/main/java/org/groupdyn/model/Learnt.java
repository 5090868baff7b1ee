package org.groupdyn.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The parameters that a likelihood plugin learns for itself, by name. Immutable. */
public record Learnt(Map<String, Learnt.Values> byName) {
    /** No parameters. */
    public static final Learnt NONE = new Learnt(Map.of());

    /** What a parameter has one number for. Numbers follow their group, state or source when those are renumbered. */
    public enum Scope {
        /** The model as a whole, with as many numbers as the plugin likes. */
        MODEL,
        /** Each source. */
        SOURCE,
        /** Each group. */
        GROUP,
        /** Each {@linkplain Order component}. */
        STATE
    }

    /** One parameter's numbers; never write to them. */
    public record Values(Scope scope, double[] numbers) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Values values && scope == values.scope && Arrays.equals(numbers, values.numbers);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(numbers);
        }
    }

    /** Sorts the names. */
    public Learnt {
        byName = Collections.unmodifiableMap(new TreeMap<>(byName));
    }

    /** These parameters with one more, or with one replaced. */
    public Learnt with(String name, Scope scope, double... numbers) {
        Map<String, Values> more = new TreeMap<>(byName);
        more.put(name, new Values(scope, numbers.clone()));
        return new Learnt(more);
    }

    /** A parameter's numbers, or an {@link IllegalArgumentException} if there is none of that name. */
    public double[] get(String name) {
        Values values = byName.get(name);
        if (values == null) {
            throw new IllegalArgumentException("the model has no learnt parameter '" + name + "'");
        }
        return values.numbers;
    }

    /** Whether there are no parameters. */
    public boolean isEmpty() {
        return byName.isEmpty();
    }

    /** The parameters of a scope renumbered: {@code from} lists the old numbers, and -1 gives a new one the mean. */
    public Learnt select(Scope scope, int[] from) {
        Map<String, Values> moved = new TreeMap<>(byName);
        moved.replaceAll((name, old) -> {
            double mean = Vectors.sum(old.numbers) / old.numbers.length;
            return old.scope != scope
                    ? old
                    : new Values(scope, Vectors.of(from.length, at -> from[at] < 0 ? mean : old.numbers[from[at]]));
        });
        return new Learnt(moved);
    }

    /** Whether every parameter is finite, and has a number for each of some sources and an order's groups or states. */
    boolean suits(Order order, int sources) {
        return byName.values().stream()
                .allMatch(values -> Arrays.stream(values.numbers).allMatch(Double::isFinite)
                        && values.numbers.length
                                == switch (values.scope) {
                                    case MODEL -> values.numbers.length;
                                    case SOURCE -> sources;
                                    case GROUP -> order.groups();
                                    case STATE -> order.components();
                                });
    }
}
