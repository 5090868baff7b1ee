package org.groupdyn.app.config;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.groupdyn.data.InputException;
import org.groupdyn.settings.FileErrors;
import org.groupdyn.settings.Key;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.toml.TomlMapper;

/** Reads TOML into plain values, and spells plain values as TOML. */
public final class Toml {
    private Toml() {}

    /** A file's top table. A value is a string, a list of values, or a table as a map. */
    public static Map<String, Object> read(Path file) {
        try {
            String text = Files.readString(file);
            return table(new TomlMapper().readTree(text.startsWith("\uFEFF") ? text.substring(1) : text));
        } catch (CharacterCodingException e) {
            throw new InputException(file + " is not UTF-8. Save it as UTF-8.", e);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        } catch (JacksonException e) {
            String where = e.getLocation() == null
                    ? ""
                    : ", line " + e.getLocation().getLineNr() + ", column "
                            + e.getLocation().getColumnNr();
            throw new InputException(
                    file + where + ": " + e.getOriginalMessage()
                            + ". Write settings as key = value, with text in quotes.",
                    e);
        }
    }

    private static Map<String, Object> table(JsonNode node) {
        Map<String, Object> table = new LinkedHashMap<>();
        node.properties().forEach(entry -> table.put(entry.getKey(), value(entry.getValue())));
        return table;
    }

    private static Object value(JsonNode node) {
        if (node.isObject()) {
            return table(node);
        }
        return node.isArray()
                ? node.values().stream().map(Toml::value).toList()
                : node.isFloatingPointNumber() ? Key.text(node.asDouble()) : node.asString();
    }

    /** A list's items, or a single value as a list of one. */
    public static List<?> items(Object value) {
        return value instanceof List<?> list ? list : List.of(value);
    }

    /** A value as a flag would take it; a list is joined with commas. */
    public static String text(Object value) {
        return items(value).stream().map(Object::toString).collect(Collectors.joining(","));
    }

    /** A table's values by their dotted paths. */
    public static Map<String, Object> flatten(Map<?, ?> table) {
        Map<String, Object> flat = new LinkedHashMap<>();
        table.forEach((key, value) -> {
            if (value instanceof Map<?, ?> inner) {
                flatten(inner).forEach((path, leaf) -> flat.put(key + "." + path, leaf));
            } else {
                flat.put(key.toString(), value);
            }
        });
        return flat;
    }

    /** Whole numbers, decimals and booleans stand bare if they read back as the same text; all else is quoted. */
    static String literal(String text) {
        boolean number = text.matches("0|-?[1-9]\\d{0,14}")
                || (text.matches("\\d+(\\.\\d+)?(e-?\\d+)?")
                        && Key.text(Double.valueOf(text)).equals(text));
        return number || text.equals("true") || text.equals("false") ? text : quoted(text);
    }

    static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.chars()
                .forEach(c -> quoted.append(
                        c == '"' || c == '\\'
                                ? "\\" + (char) c
                                : c < ' ' || c == 127 ? String.format(Locale.ROOT, "\\u%04x", c) : (char) c));
        return quoted.append('"').toString();
    }
}
