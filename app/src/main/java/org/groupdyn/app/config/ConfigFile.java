package org.groupdyn.app.config;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.groupdyn.data.InputException;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.settings.Key;

/**
 * A TOML file of settings. Its keys are the flags' names; {@code data} lists the input files, and the table {@code
 * [set.ID]} holds a plugin's options. Paths are relative to the file.
 */
public record ConfigFile(Settings settings, List<String> data) {
    public static final ConfigFile EMPTY = new ConfigFile(Settings.NONE, List.of());

    private static final Settings PAPERS_MODEL = Keys.FIRST_DEFAULTS
            .with(Keys.HABITS, "off")
            .with(Keys.TIMELINE, "own")
            .with(Keys.CALENDAR, "none");
    private static final String DATA = "data";
    private static final String SET = "set";

    public static ConfigFile read(Path file) {
        Map<String, Object> table = Toml.read(file);
        try {
            ConfigFile config = of(table, file);
            return config.isOfVersionOne()
                    ? new ConfigFile(PAPERS_MODEL.overriddenBy(config.settings), config.data)
                    : config;
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    /** Whether a fit wrote it before there were kinds of model: it spells out every algorithm and limit of its time, but no kind. */
    private boolean isOfVersionOne() {
        return Stream.of(
                                Keys.LIKELIHOOD,
                                Keys.ESTEP,
                                Keys.MSTEP,
                                Keys.INITIALIZER,
                                Keys.SEARCH,
                                Keys.ORDER,
                                Keys.ENGINE,
                                Keys.RESTARTS,
                                Keys.TOLERANCE,
                                Keys.MAX_JOINT_STATES)
                        .allMatch(settings::has)
                && Keys.KIND.stream().noneMatch(settings::has);
    }

    /** The settings in a table of {@code file}. */
    public static ConfigFile of(Map<?, ?> table, Path file) {
        Settings settings = Settings.NONE;
        List<String> data = List.of();
        for (Map.Entry<String, Object> entry : Toml.flatten(table).entrySet()) {
            String name = entry.getKey();
            if (name.equals(DATA)) {
                data = paths(entry.getValue(), file);
            } else if (name.equals(SET)) {
                for (Object assignment : Toml.items(entry.getValue())) {
                    settings = settings.withAssignment(assignment.toString());
                }
            } else if (name.startsWith(SET + ".")) {
                settings =
                        settings.withAssignment(name.substring(SET.length() + 1) + "=" + Toml.text(entry.getValue()));
            } else if (Keys.ALL.stream()
                    .anyMatch(key -> key.isPath() && key.name().equals(name))) {
                settings = settings.with(name, String.join(File.pathSeparator, paths(entry.getValue(), file)));
            } else if (ReadKeys.JOINED.stream().anyMatch(key -> key.name().equals(name))) {
                settings = settings.with(
                        name,
                        Toml.items(entry.getValue()).stream()
                                .map(Object::toString)
                                .collect(Collectors.joining("+")));
            } else {
                settings = settings.with(name, Toml.text(entry.getValue()));
            }
        }
        return new ConfigFile(settings, data);
    }

    private static List<String> paths(Object value, Path file) {
        return Toml.items(value).stream()
                .map(Object::toString)
                .map(path ->
                        isNoLocalPath(path) ? path : file.resolveSibling(path).toString())
                .toList();
    }

    private static boolean isNoLocalPath(String path) {
        return path.equals("-") || Key.isUrl(path);
    }

    /** Settings by name, as the text of a file that lies anywhere. */
    public static String write(Map<String, String> values, List<String> data, String comment) {
        StringBuilder text = new StringBuilder("# " + comment + "\n");
        if (!data.isEmpty()) {
            text.append(DATA + " = ").append(absolute(data)).append('\n');
        }
        for (Key<?> key : Keys.ALL) {
            String value = values.get(key.name());
            if (value == null) {
                continue;
            }
            String literal;
            if (key.equals(Keys.PLUGINS)) {
                literal = absolute(List.of(value.split(File.pathSeparator, -1)));
            } else if (key.isPath()) {
                literal = Toml.quoted(absolute(value));
            } else {
                literal = key.equals(Keys.STATES) ? "[" + value.replace(",", ", ") + "]" : Toml.literal(value);
            }
            text.append(key.name()).append(" = ").append(literal).append('\n');
        }
        String table = "";
        for (Map.Entry<String, String> entry : new TreeMap<>(values).entrySet()) {
            String[] parts = entry.getKey().split("\\.", 2);
            if (parts.length == 2) {
                text.append(parts[0].equals(table) ? "" : "\n[" + SET + "." + parts[0] + "]\n");
                text.append(parts[1].matches("[\\w-]+") ? parts[1] : Toml.quoted(parts[1]))
                        .append(" = ")
                        .append(Toml.literal(entry.getValue()))
                        .append('\n');
                table = parts[0];
            }
        }
        return text.toString();
    }

    private static String absolute(List<String> paths) {
        return paths.stream().map(path -> Toml.quoted(absolute(path))).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String absolute(String path) {
        return isNoLocalPath(path)
                ? path
                : Path.of(path).toAbsolutePath().normalize().toString();
    }
}
