package org.groupdyn.ingest;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.groupdyn.data.InputException;
import org.groupdyn.data.TimeGrid;

/** Decides how a dataset spells time from its whole time column, reading no further than it must. */
final class SpellingSurvey {
    private static final String AMBIGUOUS =
            "could have the day or the month first, and no other row tells. Give --time-format dmy or --time-format mdy.";
    /** Where numbers are taken for dates: 1973 to 2286 in seconds or milliseconds, and 1900 to 2199 in figures. */
    private static final Map<Spelling, Predicate<String>> LOOKS = new EnumMap<>(Map.of(
            Spelling.COMPACT,
                    text -> text.matches("(19|20|21)\\d{4}(\\d\\d)?(\\.0)?")
                            && Spelling.COMPACT.moment(text).isPresent(),
            Spelling.EPOCH_SECONDS, text -> between(text, 1e8, 1e10),
            Spelling.EPOCH_MILLIS, text -> between(text, 1e11, 1e13),
            Spelling.YEAR, text -> between(text, 1000, 3000)));
    /** Numbers stay dates while at least this share of the first ones are; the rest are then errors. */
    private static final double MOST = 0.9;

    private static final int JUDGED = 2000;

    private SpellingSurvey() {}

    /**
     * The spelling; empty if every date could be read either way.
     *
     * @param calendar whether periods are calendar units, if that is known
     */
    static Optional<Spelling> of(EventRows rows, Optional<Boolean> calendar, Consumer<InputException> doubt) {
        while (rows.next()) {
            String text = rows.text(Role.TIME);
            if (!text.isEmpty()) {
                return Spelling.number(text).isPresent()
                        ? Optional.of(ofNumbers(rows, calendar))
                        : ofDates(rows, doubt);
            }
        }
        return Optional.of(calendar.orElse(true) ? Spelling.AUTO : Spelling.NUMBER);
    }

    private static Spelling ofNumbers(EventRows rows, Optional<Boolean> calendar) {
        if (!calendar.orElse(true)) {
            return Spelling.NUMBER;
        }
        InputException notADate = rows.error(
                Role.TIME,
                "is a number, but the periods are calendar units."
                        + " Give a numeric --period, or say what the numbers are with --time-format (year, compact, epoch-seconds, epoch-millis or excel).");
        Set<String> distinct = new HashSet<>();
        boolean couldBeDates =
                calendar.isPresent() || !between(rows.text(Role.TIME), Double.NEGATIVE_INFINITY, 190_000);
        do {
            distinct.add(rows.text(Role.TIME));
        } while (couldBeDates && distinct.size() < JUDGED && rows.next());
        distinct.remove("");
        for (Spelling spelling :
                List.of(Spelling.COMPACT, Spelling.EPOCH_SECONDS, Spelling.EPOCH_MILLIS, Spelling.YEAR)) {
            boolean allowed = spelling != Spelling.YEAR || calendar.isPresent();
            if (allowed
                    && distinct.stream()
                                    .filter(requireNonNull(LOOKS.get(spelling)))
                                    .count()
                            >= Math.floor(MOST * distinct.size() + 0.5)
                    && spreadLikeDates(spelling, distinct, calendar)) {
                return spelling;
            }
        }
        if (calendar.isPresent()) {
            throw notADate;
        }
        return Spelling.NUMBER;
    }

    /** Large counters that lie within an hour of each other would all fall in one period, so they stay numbers. */
    private static boolean spreadLikeDates(Spelling spelling, Set<String> texts, Optional<Boolean> calendar) {
        return calendar.isPresent()
                || texts.size() >= JUDGED
                || texts.stream()
                                .flatMap(text -> spelling.moment(text).stream())
                                .map(TimeGrid.Unit.HOUR::index)
                                .distinct()
                                .count()
                        >= Math.min(3, texts.size());
    }

    private static boolean between(String text, double low, double high) {
        return Spelling.number(text)
                .filter(value -> value.doubleValue() >= low && value.doubleValue() < high)
                .isPresent();
    }

    private static Optional<Spelling> ofDates(EventRows rows, Consumer<InputException> doubt) {
        if (!Dates.dependsOnOrder(rows.text(Role.TIME))) {
            return Optional.of(Spelling.AUTO);
        }
        boolean dotted = rows.text(Role.TIME).matches("\\d+\\..*");
        boolean doubted = false;
        String last = "";
        do {
            String text = rows.text(Role.TIME);
            if (text.equals(last)) {
                continue;
            }
            last = text;
            Optional<LocalDateTime> dayFirst = Spelling.DMY.moment(text);
            Optional<LocalDateTime> monthFirst = Spelling.MDY.moment(text);
            if (dayFirst.isPresent() != monthFirst.isPresent()) {
                return Optional.of(dayFirst.isPresent() ? Spelling.DMY : Spelling.MDY);
            }
            if (!doubted && !dayFirst.equals(monthFirst)) {
                doubt.accept(ambiguous(rows));
                doubted = true;
            }
        } while (rows.next());
        // No country that writes dates with points puts the month first.
        return dotted ? Optional.of(Spelling.DMY) : doubted ? Optional.empty() : Optional.of(Spelling.AUTO);
    }

    static InputException ambiguous(EventRows rows) {
        return rows.error(Role.TIME, AMBIGUOUS);
    }
}
