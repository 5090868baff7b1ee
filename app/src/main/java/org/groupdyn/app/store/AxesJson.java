package org.groupdyn.app.store;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Combination;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Side;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.json.JsonWriter;

/** The labels and the time grid in {@code model.json}. */
final class AxesJson {
    private static final String COLUMNS = "_columns";

    private AxesJson() {}

    static Axes read(Json root) {
        Labels x = side(root, "x");
        Labels y = side(root, "y");
        boolean symmetric =
                root.find("symmetric").map(flag -> flag.text().equals("true")).orElse(false);
        if (symmetric && !x.equals(y)) {
            throw root.get("y").fault("must equal 'x' in a symmetric model");
        }
        return new Axes(
                labels(root.get("sources")),
                x,
                y,
                root.find("time").map(AxesJson::grid).orElse(TimeGrid.UNIT),
                symmetric);
    }

    /** Before version 3 the key of the columns had no meaning, and was passed over like any other. */
    private static Labels side(Json root, String side) {
        Labels names = labels(root.get(side));
        Optional<Json> listed = root.find(side + COLUMNS)
                .filter(any -> root.find("format")
                                .filter(format -> format.text().equals(ModelFile.FORMAT))
                                .isEmpty()
                        || root.get("version").number() > 2);
        if (listed.isEmpty()) {
            return names;
        }
        List<Json> columns = listed.get().items();
        if (columns.size() < 2) {
            throw listed.get().fault("must list at least two columns");
        }
        for (Json name : root.get(side).items()) {
            if (Combination.split(name.text()).size() != columns.size()) {
                throw name.fault("must join " + columns.size() + " values with ' + '");
            }
        }
        Labels labels = Labels.combinations(
                columns.stream().map(column -> column.get("name").text()).toList(), names.names());
        for (int c = 0; c < columns.size(); c++) {
            Json values = columns.get(c).get("values");
            if (!labels(values).equals(labels.columns().get(c).values())) {
                throw values.fault("must be the values that stand in '" + side
                        + "': ranges and then whole numbers by value, and then the others by character code");
            }
        }
        return labels;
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

    static Map<String, Object> write(Axes axes) {
        Map<String, Object> root = new LinkedHashMap<>();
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
        for (Side side : Side.values()) {
            if (side.of(axes).isCombined()) {
                root.put(
                        side + COLUMNS,
                        side.of(axes).columns().stream()
                                .map(column -> JsonWriter.object(
                                        "name",
                                        column.name(),
                                        "values",
                                        column.values().names()))
                                .toList());
            }
        }
        return root;
    }
}
