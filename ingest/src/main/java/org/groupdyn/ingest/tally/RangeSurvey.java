package org.groupdyn.ingest.tally;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.InputException;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.Reading;
import org.groupdyn.ingest.columns.EventRows;
import org.groupdyn.ingest.columns.Header;
import org.groupdyn.ingest.columns.NumberTally;
import org.groupdyn.ingest.columns.Ranges;
import org.groupdyn.ingest.columns.Role;
import org.groupdyn.ingest.tally.LabelColumns.Place;
import org.groupdyn.result.Words;
import org.groupdyn.settings.Shell;

/**
 * Settles which columns of x and y are cut into ranges, and where. Data for a model is cut as the model's was. Other data
 * is cut as {@code --ranges} says and, if a side has several columns, wherever a column holds a measure.
 */
final class RangeSurvey {
    /** A column whose cells must be seen, and what it has shown so far. */
    record Open(Place place, NumberTally numbers, boolean asked) {
        /** Whether further cells could matter. */
        boolean needsMore() {
            return asked || !numbers.isText();
        }
    }

    private final Reading reading;
    private final LabelColumns columns;
    private final List<Place> places = new ArrayList<>();

    /** What the setting calls each column, in this reading and in the model. */
    private final List<String> names = new ArrayList<>();

    private final List<String> storedNames = new ArrayList<>();
    private final RangesOption option;
    private final List<Open> open = new ArrayList<>();

    /** {@code header} gives the names that the first table has for a role. */
    RangeSurvey(Function<Role, List<String>> header, LabelColumns columns, Reading reading) {
        this.reading = reading;
        this.columns = columns;
        List<String> headed = new ArrayList<>();
        for (Role role : List.of(Role.X, Role.Y)) {
            List<String> several = columns.of(role);
            String own = role.key.name();
            for (int c = 0; c < header.apply(role).size(); c++) {
                places.add(new Place(role, c));
                headed.add(header.apply(role).get(c));
                names.add(several.isEmpty() ? reading.settings.find(role.key).orElse(own) : several.get(c));
                storedNames.add(several.isEmpty() ? reading.stored.value(own).orElse(own) : several.get(c));
            }
        }
        RangesOption given =
                RangesOption.parse(reading.settings.get(ReadKeys.RANGES), List.of(headed, names, storedNames));
        this.option = reading.stored.hasModel() ? modelsOwn(given) : given;
        for (int at = 0; at < places.size() && !reading.stored.hasModel(); at++) {
            String rule = option.rules().get(at);
            if (rule == null ? option.automatic() && columns.areSeveral() : !rule.equals(Header.NONE)) {
                open.add(new Open(places.get(at), new NumberTally(), rule != null));
            }
        }
    }

    /** The ranges of the model that a reading is for, whichever of its columns the data has. */
    static Map<Place, Ranges> ofModel(Reading reading) {
        LabelColumns columns = new LabelColumns(
                reading.stored.labels(Axes::x).columnNames(),
                reading.stored.labels(Axes::y).columnNames());
        Function<Role, List<String>> header =
                role -> reading.settings.get(role.key).equals(Header.NONE)
                        ? List.of()
                        : columns.of(role).isEmpty() ? List.of(role.key.name()) : columns.of(role);
        return new RangeSurvey(header, columns, reading).settle().columns.ranges();
    }

    private RangesOption modelsOwn(RangesOption given) {
        RangesOption stored =
                RangesOption.parse(reading.stored.value(ReadKeys.RANGES.name()).orElse(""), List.of(storedNames));
        given.rules().forEach((at, rule) -> {
            if (rule.equals(RangesOption.ASKED)
                    ? stored.cuts(at).length == 0
                    : !Arrays.equals(given.cuts(at), stored.cuts(at))) {
                throw new InputException("The model "
                        + (stored.cuts(at).length == 0
                                ? "does not cut " + quoted(at)
                                : "cuts " + quoted(at) + " at " + stored.rules().get(at))
                        + ", and later data must be read alike. Leave out --ranges, or fit anew.");
            }
        });
        return stored;
    }

    /** The columns whose cells must be added before {@link #settle}. */
    List<Open> open() {
        return open;
    }

    /** Adds the cells of some tables. */
    RangeSurvey add(List<Dataset> tables) {
        for (int at = 0; at < tables.size() && needsMore(); at++) {
            EventRows.scan(tables.get(at), reading, rows -> {
                columns.requireAlike(rows.header());
                while (needsMore() && rows.next()) {
                    open.forEach(column -> addCell(column, rows));
                }
            });
        }
        return this;
    }

    private boolean needsMore() {
        for (Open column : open) {
            if (column.needsMore()) {
                return true;
            }
        }
        return false;
    }

    private void addCell(Open column, EventRows rows) {
        Role role = column.place.role();
        if (column.needsMore()) {
            if (!columns.of(role).isEmpty()) {
                rows.select(role, column.place.column());
            }
            column.numbers.add(rows.text(role), 1);
        }
    }

    /** The columns with their ranges, and the reading that remembers these. */
    record Settled(LabelColumns columns, Reading reading) {}

    /** Chooses the cuts that are not given, and tells of them. */
    Settled settle() {
        Map<Place, Ranges> ranges = new HashMap<>();
        Map<Integer, String> rules = new HashMap<>(option.rules());
        IntStream.range(0, places.size())
                .forEach(at -> rangesOf(at).ifPresent(own -> {
                    ranges.put(places.get(at), own);
                    rules.put(at, String.join(",", own.cuts()));
                }));
        String text = new RangesOption(rules, option.automatic()).text(names);
        return new Settled(
                columns.with(ranges),
                text.isEmpty() ? reading : reading.with(reading.settings.with(ReadKeys.RANGES, text)));
    }

    private Optional<Ranges> rangesOf(int at) {
        Optional<Open> seen = open.stream()
                .filter(column -> column.place.equals(places.get(at)))
                .findFirst();
        if (option.cuts(at).length > 0) {
            return Optional.of(new Ranges(option.cuts(at), decimalComma(seen)));
        }
        return seen.filter(column -> column.asked || column.numbers.isMeasure(names.get(at)))
                .map(column -> {
                    Ranges chosen = column.numbers
                            .ranges(decimalComma(seen))
                            .orElseThrow(() -> new InputException("--ranges names " + quoted(at)
                                    + ", which does not have two different numbers. Leave it out, or give its cuts."));
                    Shell shell = Shell.local();
                    String name = Words.printable(names.get(at));
                    reading.monitor.note("The numbers of " + quoted(at) + " are cut into "
                            + (chosen.cuts().size() + 1)
                            + " ranges, as by "
                            + shell.option(ReadKeys.RANGES.name(), name + "=" + String.join(",", chosen.cuts()))
                            + (column.asked
                                    ? "."
                                    : ". If they are labels, give "
                                            + shell.option(ReadKeys.RANGES.name(), name + "=none") + "."));
                    return chosen;
                });
    }

    /** The mark that is given, else the one that the column shows, else the model's. */
    private boolean decimalComma(Optional<Open> seen) {
        String given = reading.settings.get(ReadKeys.DECIMAL);
        Optional<Boolean> shown = seen.flatMap(column -> column.numbers.decimalComma());
        if (given.equals(Reading.AUTO) && shown.orElse(false)) {
            reading.found(
                    ReadKeys.DECIMAL.name(), "comma", "the column " + quoted(places.indexOf(seen.orElseThrow().place)));
            return true;
        }
        return (given.equals(Reading.AUTO)
                        ? reading.stored.value(ReadKeys.DECIMAL.name()).orElse(given)
                        : given)
                .equals("comma");
    }

    private String quoted(int at) {
        return "'" + Words.printable(names.get(at)) + "'";
    }
}
