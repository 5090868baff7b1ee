package org.groupdyn.spi;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.groupdyn.data.InputException;

/**
 * A named, typed setting with a default and bounds.
 *
 * @param <V> the type of its values
 */
public final class Option<V> {
    private final String name;
    private final String description;
    private final V defaultValue;
    private final String allowed;
    private final Function<String, Optional<V>> parser;

    private Option(
            String name, String description, V defaultValue, String allowed, Function<String, Optional<V>> parser) {
        this.name = name;
        this.description = description;
        this.defaultValue = defaultValue;
        this.allowed = allowed;
        this.parser = parser;
    }

    /** An option of any type; {@code parser} gives nothing for text that is not {@code allowed}. */
    public static <V> Option<V> of(
            String name, V defaultValue, String allowed, Function<String, Optional<V>> parser, String description) {
        return new Option<>(name, description, defaultValue, allowed, parser);
    }

    /** A whole number from {@code min} to {@code max}. */
    public static Option<Integer> integer(String name, int defaultValue, int min, int max, String description) {
        String allowed = "a whole number from " + min + (max == Integer.MAX_VALUE ? " up" : " to " + max);
        return of(
                name,
                defaultValue,
                allowed,
                text -> number(text)
                        .filter(v -> v == Math.rint(v) && v >= min && v <= max)
                        .map(Double::intValue),
                description);
    }

    /** A finite number from {@code min} to {@code max}. */
    public static Option<Double> real(String name, double defaultValue, double min, double max, String description) {
        String allowed = "a number from " + plain(min) + (Double.isInfinite(max) ? " up" : " to " + plain(max));
        return of(name, defaultValue, allowed, text -> number(text).filter(v -> v >= min && v <= max), description);
    }

    /** True or false. */
    public static Option<Boolean> flag(String name, boolean defaultValue, String description) {
        return of(
                name,
                defaultValue,
                "true or false",
                text -> Optional.of(text)
                        .filter(Set.of("true", "false")::contains)
                        .map(Boolean::valueOf),
                description);
    }

    /** One of some words; the first is the default. */
    public static Option<String> choice(String name, List<String> words, String description) {
        return of(
                name,
                words.get(0),
                "one of " + String.join(", ", words),
                text -> Optional.of(text).filter(words::contains),
                description);
    }

    /** Any text. */
    public static Option<String> text(String name, String defaultValue, String description) {
        return of(name, defaultValue, "text", Optional::of, description);
    }

    private static Optional<Double> number(String text) {
        try {
            return Optional.of(new BigDecimal(text.strip()).doubleValue()).filter(Double::isFinite);
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** The value that a text spells, or an {@link InputException} that says what is allowed. */
    public V parse(String text) {
        return parser.apply(text)
                .orElseThrow(() -> new InputException(name + " must be " + allowed + ", not '" + text + "'."));
    }

    /** The part of its key after the plugin's id. */
    public String name() {
        return name;
    }

    /** What it does, for help. */
    public String description() {
        return description;
    }

    /** The value unless another is set. */
    public V defaultValue() {
        return defaultValue;
    }

    /** The allowed values, in words. */
    public String allowed() {
        return allowed;
    }
}
