package org.groupdyn.app.store;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.groupdyn.app.config.Settings;
import org.groupdyn.data.Axes;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Labels;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Blend;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.settings.FileErrors;

/** Reads and writes {@code model.json}. Keys that it does not know are passed over. */
public final class ModelFile {
    public static final String NAME = "model.json";

    private static final String FORMAT = "groupdyn-model";
    private static final int VERSION = 1;
    private static final double TOLERANCE = 1e-6;

    private ModelFile() {}

    /** Reads a model file, or the one in a folder of results. */
    public static Model read(Path path) {
        Path file = Files.isDirectory(path) ? path.resolve(NAME) : path;
        Json root;
        try {
            root = Json.read(file);
            if (!root.get("format").text().equals(FORMAT)) {
                throw root.get("format").fault("must be \"" + FORMAT + "\"");
            }
            if (root.get("version").number() <= VERSION) {
                return model(root);
            }
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        } catch (InputException e) {
            throw new InputException(
                    file + " is no valid model: " + e.getMessage() + ". Mend it, or give the model.json of a fit.", e);
        }
        throw new InputException(file + " has 'version' " + root.get("version").text() + ", which is newer than the "
                + VERSION + " that this groupdyn reads. Upgrade groupdyn.");
    }

    private static Model model(Json root) {
        if (root.get("version").number() != VERSION) {
            throw root.get("version").fault("must be " + VERSION);
        }
        Labels x = labels(root.get("x"));
        Labels y = labels(root.get("y"));
        boolean symmetric =
                root.find("symmetric").map(flag -> flag.text().equals("true")).orElse(false);
        if (symmetric && !x.equals(y)) {
            throw root.get("y").fault("must equal 'x' in a symmetric model");
        }
        Axes axes = new Axes(
                labels(root.get("sources")),
                x,
                y,
                root.find("time").map(ModelFile::grid).orElse(TimeGrid.UNIT),
                symmetric);
        Parameters parameters = parameters(root, axes);
        return new Model(
                axes,
                parameters,
                root.find("settings")
                        .map(settings -> Settings.of(settings.map(Json::text)).values())
                        .orElse(Map.of()),
                root.find("provenance").map(made -> made.map(Json::text)).orElse(Map.of()),
                root.find("basis").map(basis -> basis(basis, parameters)),
                root.find("prediction").map(blend -> new Blend(mix(blend.get("within")), mix(blend.get("ahead")))));
    }

    private static Labels labels(Json list) {
        Set<String> names = new LinkedHashSet<>();
        for (Json item : list.items()) {
            if (!names.add(Normalizer.normalize(item.text(), Normalizer.Form.NFC))) {
                throw item.fault("repeats the label '" + item.text() + "'");
            }
        }
        if (names.isEmpty()) {
            throw list.fault("is empty");
        }
        return Labels.of(names);
    }

    static Parameters parameters(Json root, Axes axes) {
        List<Json> groups = root.get("groups").items();
        List<Chain> chains = new ArrayList<>();
        List<double[]> x = new ArrayList<>();
        List<double[]> y = new ArrayList<>();
        if (groups.isEmpty()) {
            throw root.get("groups").fault("is empty");
        }
        for (Json group : groups) {
            List<Json> states = group.get("states").items();
            chains.add(new Chain(
                    distribution(group.get("initial"), states.size(), "state"),
                    rows(group.get("transition"), states.size(), "state", states.size(), "state")));
            for (Json state : states) {
                x.add(distribution(state.get("x"), axes.x().size(), "x label"));
                y.add(distribution(state.get("y"), axes.y().size(), "y label"));
            }
        }
        return new Parameters(
                rows(root.get("membership"), axes.sources().size(), "source", groups.size(), "group"),
                chains,
                Matrix.ofColumns(x.toArray(double[][]::new)),
                Matrix.ofColumns(y.toArray(double[][]::new)));
    }

    private static Matrix rows(Json matrix, int rows, String eachRow, int columns, String eachColumn) {
        return Matrix.ofRows(matrix.items(rows, eachRow).stream()
                .map(row -> distribution(row, columns, eachColumn))
                .toArray(double[][]::new));
    }

    private static double[] distribution(Json list, int size, String each) {
        return summingToOne(list, list.amounts(size, each));
    }

    private static double[] summingToOne(Json at, double[] values) {
        double sum = Vectors.sum(values);
        if (Math.abs(sum - 1) > TOLERANCE || !Arrays.stream(values).allMatch(value -> value >= 0)) {
            throw at.fault("sums to " + (float) sum + ", but must be probabilities that sum to 1");
        }
        return values;
    }

    private static TimeGrid grid(Json time) {
        String period = time.get("period").text();
        Matcher calendar = Pattern.compile("([1-9]\\d{0,3})?([a-z]+)").matcher(period);
        try {
            if (period.equals("none")) {
                return new TimeGrid.None();
            } else if (calendar.matches()) {
                TimeGrid.Unit unit = TimeGrid.Unit.valueOf(calendar.group(2).toUpperCase(Locale.ROOT));
                String origin = time.get("origin").text();
                LocalDateTime start = origin.contains("T")
                        ? LocalDateTime.parse(origin)
                        : LocalDate.parse(origin).atStartOfDay();
                return new TimeGrid.Calendar(
                        unit, Integer.parseInt(Objects.requireNonNullElse(calendar.group(1), "1")), unit.index(start));
            } else if (Double.parseDouble(period) > 0
                    && Double.isFinite(Double.parseDouble(period)
                            * Double.parseDouble(time.get("origin").text()))) {
                return new TimeGrid.Numeric(new BigDecimal(time.get("origin").text()), new BigDecimal(period));
            }
        } catch (IllegalArgumentException | DateTimeException e) {
            // Reported below, like any other bad grid.
        }
        throw time.fault("must have a period such as \"week\" or \"5\", and an origin of the same kind");
    }

    private static Basis basis(Json basis, Parameters parameters) {
        int states = parameters.order().components();
        double smoothing = basis.get("smoothing").number();
        if (smoothing < 0 || !Double.isFinite(smoothing)) {
            throw basis.get("smoothing").fault("must be finite and not negative");
        }
        return new Basis(
                (long) basis.get("first_period").number(),
                (long) basis.get("last_period").number(),
                smoothing,
                basis.get("held").text().equals("true"),
                basis.get("source_events").amounts(parameters.membership().rows(), "source"),
                basis.get("state_events").amounts(states, "state"),
                basis.get("state_periods").amounts(states, "state"));
    }

    private static Blend.Mix mix(Json mix) {
        List<String> names =
                mix.get("predictors").items().stream().map(Json::text).toList();
        if (!predictorNames().containsAll(names) || Set.copyOf(names).size() < names.size()) {
            throw mix.get("predictors").fault("must list some of " + predictorNames());
        }
        Function<Json, double[]> weights = list -> {
            double[] given = distribution(list, names.size(), "predictor");
            return predictorNames().stream()
                    .mapToDouble(name -> names.contains(name) ? given[names.indexOf(name)] : 0)
                    .toArray();
        };
        double halfLife = mix.get("half_life").number();
        if (halfLife < 0.01 || !Double.isFinite(halfLife)) {
            throw mix.get("half_life").fault("must be a finite number from 0.01 up");
        }
        return new Blend.Mix(
                halfLife,
                weights.apply(mix.get("weights")),
                mix.find("sources").map(own -> own.map(weights)).orElse(Map.of()));
    }

    private static List<String> predictorNames() {
        return Arrays.stream(Blend.Predictor.values())
                .map(predictor -> predictor.name().toLowerCase(Locale.ROOT))
                .toList();
    }

    public static void write(Model model, Writer out) throws IOException {
        Axes axes = model.axes();
        Map<String, Object> root = JsonWriter.object(
                "format", FORMAT, "version", VERSION, "provenance", model.provenance(), "settings", model.settings());
        root.put(
                "time",
                JsonWriter.object(
                        "period", axes.time().length(), "origin", axes.time().label(0)));
        root.putAll(JsonWriter.object(
                "symmetric",
                axes.symmetric(),
                "sources",
                axes.sources().names(),
                "x",
                axes.x().names(),
                "y",
                axes.y().names()));
        root.putAll(toJson(model.parameters()));
        model.basis()
                .ifPresent(basis -> root.put(
                        "basis",
                        JsonWriter.object(
                                "first_period",
                                basis.firstPeriod(),
                                "last_period",
                                basis.lastPeriod(),
                                "smoothing",
                                basis.smoothing(),
                                "held",
                                basis.held(),
                                "source_events",
                                basis.sourceEvents(),
                                "state_events",
                                basis.stateEvents(),
                                "state_periods",
                                basis.statePeriods())));
        model.blend()
                .ifPresent(blend -> root.put(
                        "prediction",
                        JsonWriter.object("within", toJson(blend.within()), "ahead", toJson(blend.ahead()))));
        JsonWriter.write(root, out);
    }

    static Map<String, Object> toJson(Parameters parameters) {
        Order order = parameters.order();
        List<Object> groups = new ArrayList<>();
        for (int j = 0; j < order.groups(); j++) {
            Chain chain = parameters.chains().get(j);
            List<?> states = IntStream.range(order.first(j), order.end(j))
                    .mapToObj(r -> JsonWriter.object(
                            "x", parameters.x().column(r), "y", parameters.y().column(r)))
                    .toList();
            groups.add(JsonWriter.object(
                    "initial", chain.initial(), "transition", toJson(chain.transition()), "states", states));
        }
        return JsonWriter.object("membership", toJson(parameters.membership()), "groups", groups);
    }

    private static List<double[]> toJson(Matrix matrix) {
        return IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toList();
    }

    private static Map<String, Object> toJson(Blend.Mix mix) {
        return JsonWriter.object(
                "half_life",
                mix.halfLife(),
                "predictors",
                predictorNames(),
                "weights",
                mix.weights(),
                "sources",
                new TreeMap<>(mix.bySource()));
    }
}
