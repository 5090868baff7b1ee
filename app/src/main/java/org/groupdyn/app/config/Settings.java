package org.groupdyn.app.config;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.groupdyn.data.InputException;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Order;
import org.groupdyn.model.Timeline;
import org.groupdyn.result.Words;
import org.groupdyn.settings.Choices;
import org.groupdyn.settings.Key;
import org.groupdyn.spi.Option;

/**
 * The settings that were given, as text, each checked when it was set. A plugin's option has the key {@code
 * ID.OPTION}, and is checked once the plugins are known. Immutable.
 */
public final class Settings {
    public static final Settings NONE = new Settings(Map.of());

    private final Map<String, String> values;

    private Settings(Map<String, String> values) {
        this.values = Collections.unmodifiableMap(new TreeMap<>(values));
    }

    public static Settings of(Map<String, String> values) {
        Settings settings = NONE;
        for (Map.Entry<String, String> entry : values.entrySet()) {
            settings = settings.with(entry.getKey(), entry.getValue());
        }
        return settings;
    }

    /** With one more setting, or an {@link InputException} if the key or the value is not valid. */
    public Settings with(String name, String text) {
        if (!name.contains(".")) {
            List<String> names = Keys.ALL.stream().map(Key::name).toList();
            if (!names.contains(name)) {
                throw Choices.unknown("setting", name, names);
            }
            Object unused = Keys.ALL.get(names.indexOf(name)).option().parse(text);
        }
        Map<String, String> more = new HashMap<>(values);
        more.put(name, text);
        return new Settings(more);
    }

    public <V> Settings with(Key<V> key, V value) {
        return with(key.name(), Key.text(requireNonNull(value)));
    }

    /** With an option given as {@code ID.OPTION=VALUE}. */
    public Settings withAssignment(String assignment) {
        Matcher parts = Pattern.compile("([^.=]+\\.[^=]+)=(.*)", Pattern.DOTALL).matcher(assignment);
        if (!parts.matches()) {
            throw new InputException(
                    "'" + assignment + "' is not of the form ID.OPTION=VALUE. 'groupdyn plugins' lists the options.");
        }
        return with(parts.group(1).strip(), parts.group(2));
    }

    /** These settings where {@code others} say nothing. Giving the order or the pair anew replaces all of it. */
    public Settings overriddenBy(Settings others) {
        Map<String, String> merged = ReadSettings.notDisplaced(values, others.reading());
        if (others.has(Keys.STATES) || others.has(Keys.GROUPS)) {
            Keys.SIZE.forEach(key -> merged.remove(key.name()));
        }
        merged.putAll(others.values);
        return new Settings(merged);
    }

    /** The settings of reading among these. */
    public ReadSettings reading() {
        return new ReadSettings(values);
    }

    /** These settings with what reading found, such as the columns and the period. */
    public Settings withReading(ReadSettings found) {
        return overriddenBy(new Settings(found.values()));
    }

    public Settings without(Collection<? extends Key<?>> keys) {
        Map<String, String> fewer = new HashMap<>(values);
        keys.forEach(key -> fewer.remove(key.name()));
        return new Settings(fewer);
    }

    /** These settings with the default algorithms for a likelihood, which are what commands use on a model. */
    public Settings standard(String likelihood) {
        Settings plain = without(Keys.ALGORITHMS);
        return likelihood.equals(Keys.LIKELIHOOD.defaultText()) ? plain : plain.with(Keys.LIKELIHOOD, likelihood);
    }

    public Settings only(Collection<? extends Key<?>> keys) {
        return only(name -> keys.stream().anyMatch(key -> key.name().equals(name)));
    }

    /** Only the settings whose names pass a test. */
    public Settings only(Predicate<String> names) {
        Map<String, String> fewer = new HashMap<>(values);
        fewer.keySet().removeIf(names.negate());
        return new Settings(fewer);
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

    /** A plugin's option. */
    public <V> V get(String pluginId, Option<V> option) {
        String text = values.get(pluginId + "." + option.name());
        try {
            return text == null ? option.defaultValue() : option.parse(text);
        } catch (InputException e) {
            throw new InputException(pluginId + "." + e.getMessage(), e);
        }
    }

    /** What was given, by name. */
    public Map<String, String> values() {
        return values;
    }

    /** The order, if {@code states} was given. */
    public Optional<Order> order() {
        Optional<Order> order = find(Keys.STATES)
                .map(text -> Order.of(Arrays.stream(text.split(",", -1))
                        .mapToInt(Integer::parseInt)
                        .toArray()));
        if (order.isPresent()
                && groups().orElse(order.get().groups()) != order.get().groups()) {
            throw new InputException("--states " + order.get() + " names "
                    + Words.count(order.get().groups(), "group") + ", but --groups is " + groups().getAsInt()
                    + ". Give one count of states for each group, or leave one option out.");
        }
        return order;
    }

    public OptionalInt groups() {
        return has(Keys.GROUPS) ? OptionalInt.of(Integer.parseInt(get(Keys.GROUPS))) : OptionalInt.empty();
    }

    /** Whether there are to be habits, unless that is to be chosen. */
    public Optional<Boolean> habits() {
        return chosen(Keys.HABITS).map(word -> word.equals("ON"));
    }

    public Optional<Timeline> timeline() {
        return chosen(Keys.TIMELINE).map(Timeline::valueOf);
    }

    public Optional<Cycle> calendar() {
        return chosen(Keys.CALENDAR).map(Cycle::valueOf);
    }

    private Optional<String> chosen(Key<String> key) {
        return Optional.of(get(key)).filter(word -> !word.equals("auto")).map(word -> word.toUpperCase(Locale.ROOT));
    }

    /** The smoothing strength, unless it is to be chosen. */
    public Optional<Double> smoothing() {
        return Optional.of(get(Keys.SMOOTHING))
                .filter(text -> !text.equals("auto"))
                .map(Double::valueOf);
    }
}
