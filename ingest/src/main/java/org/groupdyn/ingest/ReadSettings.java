package org.groupdyn.ingest;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.groupdyn.ingest.dates.ZoneNames;
import org.groupdyn.settings.Key;

/**
 * The values of {@link ReadKeys} that were given or found. Immutable.
 *
 * @param values as text, by the keys' names. Plugins' options, {@code ID.OPTION}, are kept too, and any other setting is dropped
 */
public record ReadSettings(Map<String, String> values) {
    public ReadSettings {
        Map<String, String> own = new HashMap<>(values);
        own.keySet()
                .removeIf(name -> !name.contains(".")
                        && ReadKeys.ALL.stream().noneMatch(key -> key.name().equals(name)));
        values = Map.copyOf(own);
    }

    private static Map<String, String> only(Map<String, String> values, Collection<? extends Key<?>> keys) {
        Map<String, String> kept = new HashMap<>(values);
        kept.keySet().retainAll(keys.stream().map(Key::name).toList());
        return kept;
    }

    /** Some settings by name, without those that {@code later} settings displace: members and the pair exclude each other, and a column with a name needs a header. */
    public static Map<String, String> notDisplaced(Map<String, String> values, ReadSettings later) {
        Map<String, String> kept = new HashMap<>(values);
        if (later.has(ReadKeys.MEMBERS)) {
            kept.keySet().removeAll(Set.of(ReadKeys.X.name(), ReadKeys.Y.name()));
        } else if (later.has(ReadKeys.X) || later.has(ReadKeys.Y)) {
            kept.remove(ReadKeys.MEMBERS.name());
        }
        if (ReadKeys.ROLES.stream()
                .anyMatch(role -> !later.values.getOrDefault(role.name(), "").matches("[\\d+|]*|none"))) {
            kept.remove(ReadKeys.NO_HEADER.name());
        }
        return kept;
    }

    /** The time zone in which periods begin, if one is named. */
    public Optional<ZoneId> zone() {
        return find(ReadKeys.TIME_ZONE).flatMap(ZoneNames::zone);
    }

    /** These settings where {@code others} say nothing. */
    public ReadSettings overriddenBy(ReadSettings others) {
        Map<String, String> merged = notDisplaced(values, others);
        merged.putAll(others.values);
        return new ReadSettings(merged);
    }

    public <V> ReadSettings with(Key<V> key, V value) {
        Map<String, String> more = new HashMap<>(values);
        more.put(key.name(), Key.text(requireNonNull(value)));
        return new ReadSettings(more);
    }

    /** With a role's columns by name; with none, it has the column of its own name. */
    public ReadSettings withColumns(Key<String> role, List<String> names) {
        return with(role, names.isEmpty() ? role.name() : String.join("+", names));
    }

    public ReadSettings without(Collection<? extends Key<?>> keys) {
        Map<String, String> fewer = new HashMap<>(values);
        keys.forEach(key -> fewer.remove(key.name()));
        return new ReadSettings(fewer);
    }

    public ReadSettings only(Collection<? extends Key<?>> keys) {
        return new ReadSettings(only(values, keys));
    }

    public boolean has(Key<?> key) {
        return !values.getOrDefault(key.name(), "").isEmpty();
    }

    public <V> V get(Key<V> key) {
        return key.in(values);
    }

    /** The value, if it was given. */
    public <V> Optional<V> find(Key<V> key) {
        return has(key) ? Optional.of(get(key)) : Optional.empty();
    }
}
