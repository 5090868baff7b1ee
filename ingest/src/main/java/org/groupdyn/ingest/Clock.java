package org.groupdyn.ingest;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.groupdyn.data.InputException;
import org.groupdyn.data.TimeGrid;
import org.jspecify.annotations.Nullable;

/** Turns the times of some datasets into period numbers. */
final class Clock {
    private static final int MOST_REMEMBERED = 50_000;

    private final TimeGrid grid;
    private final Map<Dataset, Spelling> spellings;
    private final Map<Spelling, Map<String, Long>> remembered = new EnumMap<>(Spelling.class);
    private String lastText = "";
    private @Nullable Dataset lastDataset;
    private long lastPeriod;

    private Clock(TimeGrid grid, Map<Dataset, Spelling> spellings) {
        this.grid = grid;
        this.spellings = spellings;
    }

    /**
     * Surveys the time columns as far as that is needed.
     *
     * @param known the grid of a model, if there is one to keep to
     * @param habit the order of day and month to take where the data does not tell
     */
    static Clock survey(List<Dataset> datasets, ReadSettings settings, Optional<TimeGrid> known, String habit) {
        String period = settings.get(ReadKeys.PERIOD);
        Map<Dataset, Spelling> spellings = new LinkedHashMap<>();
        if (known.map(TimeGrid.None.class::isInstance).orElse(period.equals("none"))) {
            return new Clock(new TimeGrid.None(), spellings);
        }
        Optional<Boolean> calendar =
                known.map(TimeGrid.Calendar.class::isInstance).or(() -> GridSurvey.isCalendar(period));
        Spelling given = Spelling.named(settings.get(ReadKeys.TIME_FORMAT));
        Map<Dataset, InputException> doubts = new LinkedHashMap<>();
        List<Dataset> timed = new ArrayList<>();
        for (Dataset dataset : datasets) {
            EventRows.scan(dataset, settings, rows -> {
                if (rows.has(Role.TIME)) {
                    timed.add(dataset);
                    Optional<Spelling> found = given != Spelling.AUTO
                            ? Optional.of(given)
                            : SpellingSurvey.of(rows, calendar, doubt -> doubts.put(dataset, doubt));
                    found.ifPresent(spelling -> spellings.put(dataset, spelling));
                }
            });
        }
        if (timed.isEmpty() && calendar.isEmpty()) {
            return new Clock(new TimeGrid.None(), spellings);
        }
        for (Dataset dataset : datasets) {
            if (!timed.contains(dataset)) {
                throw new InputException(dataset.name() + " has no time column. Name it with --time.");
            }
            spellings.computeIfAbsent(
                    dataset, unclear -> borrow(spellings.values(), habit).orElseThrow(() -> doubts.get(unclear)));
        }
        refuseMixed(spellings, calendar);
        return new Clock(known.orElseGet(() -> lay(spellings, settings)), spellings);
    }

    /** The order of day and month that the other files agree on, or else the habit. */
    private static Optional<Spelling> borrow(Collection<Spelling> others, String habit) {
        List<Spelling> orders =
                Stream.of(Spelling.DMY, Spelling.MDY).filter(others::contains).toList();
        return orders.size() == 1
                ? Optional.of(orders.get(0))
                : Stream.of(Spelling.DMY, Spelling.MDY)
                        .filter(order -> order.flag().equals(habit))
                        .findFirst();
    }

    private static void refuseMixed(Map<Dataset, Spelling> spellings, Optional<Boolean> calendar) {
        boolean dates = calendar.orElse(spellings.values().iterator().next() != Spelling.NUMBER);
        spellings.forEach((dataset, spelling) -> {
            if (dates == (spelling == Spelling.NUMBER)) {
                throw new InputException(dataset.name()
                        + (dates
                                ? " has numbers for times, but the periods are calendar units."
                                : " has dates, but the periods are numbers.")
                        + " Give a --period of the same kind, such as " + (dates ? "1" : "week")
                        + ", and times of one kind in all files.");
            }
        });
    }

    private static TimeGrid lay(Map<Dataset, Spelling> spellings, ReadSettings settings) {
        GridSurvey survey = new GridSurvey(settings.get(ReadKeys.PERIOD));
        if (survey.needsTimes()) {
            spellings.forEach(
                    (dataset, spelling) -> EventRows.scan(dataset, settings, rows -> survey.add(rows, spelling)));
        }
        return survey.grid();
    }

    TimeGrid grid() {
        return grid;
    }

    /** The spelling of all the datasets, if they have the same. */
    Optional<Spelling> spelling() {
        return Set.copyOf(spellings.values()).size() == 1
                ? spellings.values().stream().findFirst()
                : Optional.empty();
    }

    boolean isStatic() {
        return grid instanceof TimeGrid.None;
    }

    /** The period of the current row, whose time is {@code text}. */
    long period(EventRows rows, String text) {
        if (!isStatic() && (!text.equals(lastText) || !rows.dataset().equals(lastDataset))) {
            Spelling spelling = requireNonNull(spellings.get(rows.dataset()));
            Map<String, Long> periods = remembered.computeIfAbsent(spelling, any -> new HashMap<>());
            if (periods.size() > MOST_REMEMBERED) {
                periods.clear();
            }
            lastPeriod = periods.computeIfAbsent(text, any -> parse(rows, text, spelling));
            lastText = text;
            lastDataset = rows.dataset();
        }
        return lastPeriod;
    }

    private long parse(EventRows rows, String text, Spelling spelling) {
        if (grid instanceof TimeGrid.Calendar calendar) {
            return calendar.periodOf(moment(rows, text, spelling));
        }
        TimeGrid.Numeric numeric = (TimeGrid.Numeric) grid;
        BigDecimal time = number(rows, text);
        if (time.subtract(numeric.origin()).abs().doubleValue()
                > 1e18 * numeric.step().doubleValue()) {
            throw rows.error(
                    Role.TIME, "lies too many periods from the other times. Mend it, or give a longer --period.");
        }
        return numeric.periodOf(time);
    }

    static BigDecimal number(EventRows rows, String text) {
        return Spelling.number(text)
                .orElseThrow(
                        () -> rows.error(
                                Role.TIME,
                                "is no number, though the column's times are numbers. Mend it, or empty the cell to skip the row."));
    }

    static LocalDateTime moment(EventRows rows, String text, Spelling spelling) {
        return spelling.moment(text).orElseThrow(() -> {
            if (spelling == Spelling.AUTO
                    && Dates.dependsOnOrder(text)
                    && (Spelling.DMY.moment(text).isPresent()
                            || Spelling.MDY.moment(text).isPresent())) {
                return rows.error(
                        Role.TIME, "is spelt unlike the dates before it. Give --time-format dmy or --time-format mdy.");
            }
            String form = spelling == Spelling.AUTO
                    ? "such as 2014-01-31"
                    : "of the form '" + spelling.flag() + "' like the column's others (see --time-format)";
            return rows.error(Role.TIME, "is no date " + form + ". Mend it, or empty the cell to skip the row.");
        });
    }
}
