package org.groupdyn.app.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.groupdyn.app.config.ConfigFile;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.config.Toml;
import org.groupdyn.app.simulate.Recipe;
import org.groupdyn.data.InputException;
import org.groupdyn.settings.Choices;
import org.groupdyn.settings.Key;
import org.jspecify.annotations.Nullable;

/**
 * An experiment file: fits over a grid of settings, on simulated or given data. See docs/research.md for its keys.
 *
 * @param axes the names of the grid's axes; {@code variant} is the first if there are variants
 */
public record Plan(
        String title,
        int repeats,
        int quickRepeats,
        long seed,
        List<String> data,
        String classes,
        double holdout,
        List<String> axes,
        List<Point> points,
        List<Plot> plots) {
    /**
     * One setting of every axis.
     *
     * @param recipe the simulation's settings
     * @param selectsOrder whether a fit of simulated data must find the order itself
     */
    public record Point(
            List<String> coordinates, Settings settings, Map<String, String> recipe, boolean selectsOrder) {}

    /**
     * A figure of mean measures along one axis, with a line for each setting of the other axes.
     *
     * @param relative whether each line is divided by its first value
     */
    public record Plot(
            String name, String title, String x, List<String> y, boolean logX, boolean logY, boolean relative) {}

    private static final Key<Integer> REPEATS = Key.integer("repeats", 10, 1, "");
    private static final Key<Integer> QUICK = Key.integer("quick-repeats", 3, 1, "");
    private static final Key<Double> HOLDOUT = Key.real("holdout", 0.1, 0, 0.5, "");
    private static final Key<Boolean> SELECT = Key.flag("select-order", "");
    private static final List<String> KEYS = List.of(
            "title",
            "repeats",
            "quick-repeats",
            "seed",
            "data",
            "classes",
            "holdout",
            "select-order",
            "config",
            "fit",
            "simulate",
            "variants",
            "grid",
            "plot");
    private static final List<String> PLOT_KEYS = List.of("name", "title", "x", "y", "log-x", "log-y", "relative");
    private static final String SIMULATE = "simulate.";

    public static Plan read(Path file) {
        Map<String, Object> table = Toml.read(file);
        try {
            return of(table, file);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    private static Plan of(Map<String, Object> table, Path file) {
        Map<String, String> texts = texts(table, KEYS, "key");
        Point base = new Point(
                List.of(),
                configured(table, file)
                        .overriddenBy(
                                ConfigFile.of(table(table.get("fit")), file).settings()),
                Map.of(),
                SELECT.in(texts));
        for (Map.Entry<String, Object> entry :
                Toml.flatten(table(table.get("simulate"))).entrySet()) {
            base = set(base, SIMULATE + entry.getKey(), entry.getValue(), file);
        }
        List<String> axes = new ArrayList<>();
        List<Point> points = List.of(base);
        if (table.containsKey("variants")) {
            axes.add("variant");
            Point shared = base;
            points = table(table.get("variants")).entrySet().stream()
                    .map(variant -> variant(shared, variant.getKey().toString(), table(variant.getValue()), file))
                    .toList();
        }
        for (Map.Entry<String, Object> axis :
                Toml.flatten(table(table.get("grid"))).entrySet()) {
            axes.add(axis.getKey().replaceFirst("^(fit\\.set|fit|simulate|set)\\.", ""));
            points = points.stream()
                    .flatMap(point -> Toml.items(axis.getValue()).stream()
                            .map(value -> at(set(point, axis.getKey(), value, file), Toml.text(value))))
                    .toList();
        }
        if (points.isEmpty() || Set.copyOf(axes).size() < axes.size()) {
            throw new InputException("Each axis of the grid needs a name of its own and at least one value.");
        }
        points.forEach(point -> new Recipe(point.recipe));
        String name = String.valueOf(file.getFileName()).replaceFirst("\\.toml$", "");
        List<Plot> plots = Toml.items(table.getOrDefault("plot", List.of())).stream()
                .map(plot -> plot(table(plot), axes))
                .toList();
        return new Plan(
                texts.getOrDefault("title", name),
                REPEATS.in(texts),
                QUICK.in(texts),
                Keys.SEED.in(texts),
                Toml.items(table.getOrDefault("data", List.of())).stream()
                        .map(path -> file.resolveSibling(path.toString()).toString())
                        .toList(),
                texts.containsKey("classes")
                        ? file.resolveSibling(texts.get("classes")).toString()
                        : "",
                HOLDOUT.in(texts),
                axes,
                points,
                plots);
    }

    private static Map<String, String> texts(Map<?, ?> table, List<String> allowed, String what) {
        Map<String, String> texts = new HashMap<>();
        table.forEach((key, value) -> {
            if (!allowed.contains(key.toString())) {
                throw Choices.unknown(what, key.toString(), allowed);
            }
            texts.put(key.toString(), Toml.text(value));
        });
        return texts;
    }

    private static Map<?, ?> table(@Nullable Object value) {
        if (value == null || value instanceof Map) {
            return value == null ? Map.of() : (Map<?, ?>) value;
        }
        throw new InputException(
                "'" + value + "' stands where a table belongs. Write it under a heading such as [fit].");
    }

    /** The settings of the file that a table's {@code config} names. */
    private static Settings configured(Map<?, ?> table, Path file) {
        Object config = table.get("config");
        return config == null
                ? Settings.NONE
                : ConfigFile.read(file.resolveSibling(config.toString())).settings();
    }

    private static Point variant(Point base, String name, Map<?, ?> table, Path file) {
        Point point = new Point(
                List.of(name), base.settings.overriddenBy(configured(table, file)), base.recipe, base.selectsOrder);
        for (Map.Entry<String, Object> entry : Toml.flatten(table).entrySet()) {
            point = entry.getKey().equals("config") ? point : set(point, entry.getKey(), entry.getValue(), file);
        }
        return point;
    }

    /** A key is a simulation's if it starts with {@code simulate.}, and else a fit's. */
    private static Point set(Point point, String key, Object value, Path file) {
        if (key.startsWith(SIMULATE)) {
            Map<String, String> recipe = new TreeMap<>(point.recipe);
            recipe.put(
                    key.substring(SIMULATE.length()),
                    key.equals(SIMULATE + "model")
                            ? file.resolveSibling(value.toString()).toString()
                            : Toml.text(value));
            return new Point(point.coordinates, point.settings, recipe, point.selectsOrder);
        }
        Settings one = ConfigFile.of(Map.of(key.replaceFirst("^fit\\.", ""), value), file)
                .settings();
        return new Point(point.coordinates, point.settings.overriddenBy(one), point.recipe, point.selectsOrder);
    }

    private static Point at(Point point, String coordinate) {
        return new Point(
                Stream.concat(point.coordinates.stream(), Stream.of(coordinate)).toList(),
                point.settings,
                point.recipe,
                point.selectsOrder);
    }

    private static Plot plot(Map<?, ?> table, List<String> axes) {
        Map<String, String> texts = texts(table, PLOT_KEYS, "key of a plot");
        String x = texts.getOrDefault("x", axes.isEmpty() ? "" : axes.get(axes.size() - 1));
        List<String> y = List.of(texts.getOrDefault("y", "mse").split(",", -1));
        if (!axes.contains(x)) {
            throw Choices.unknown("axis", x, axes);
        }

        Predicate<String> flag = name -> Key.flag(name, "").in(texts);
        String name = texts.getOrDefault("name", y.get(0)).replaceAll("[^\\w-]", "-");
        return new Plot(
                name,
                texts.getOrDefault("title", ""),
                x,
                y,
                flag.test("log-x"),
                flag.test("log-y"),
                flag.test("relative"));
    }

    /** The same plan on other files. */
    public Plan on(List<String> otherData, String otherClasses) {
        return new Plan(
                title,
                repeats,
                quickRepeats,
                seed,
                otherData.isEmpty() ? data : otherData,
                otherClasses.isEmpty() ? classes : otherClasses,
                holdout,
                axes,
                points,
                plots);
    }
}
