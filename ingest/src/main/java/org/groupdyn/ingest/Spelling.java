package org.groupdyn.ingest;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** How a column spells time. The names are those of {@code --time-format}. */
enum Spelling {
    /** Dates in which no day or month comes before the year in figures. */
    AUTO,
    DMY,
    MDY,
    NUMBER,
    YEAR,
    COMPACT,
    EPOCH_SECONDS,
    EPOCH_MILLIS,
    EXCEL;

    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,30}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d{1,2})?");
    private static final LocalDateTime EXCEL_ORIGIN = LocalDate.of(1899, 12, 30).atStartOfDay();

    static Spelling named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    String flag() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Optional<BigDecimal> number(String text) {
        return DECIMAL.matcher(text).matches() ? Optional.of(new BigDecimal(text)) : Optional.empty();
    }

    /** The moment that a text names; never for {@link #NUMBER}. */
    Optional<LocalDateTime> moment(String text) {
        Optional<LocalDateTime> moment = switch (this) {
            case AUTO ->
                Dates.parse(text, true)
                        .filter(day -> text.startsWith("-", 4)
                                || Dates.parse(text, false).equals(Optional.of(day)));
            case DMY, COMPACT -> Dates.parse(text.replaceFirst("^(\\d+)\\.0$", "$1"), true);
            case MDY -> Dates.parse(text, false);
            case NUMBER -> Optional.empty();
            case YEAR ->
                within(text, 1e4)
                        .filter(year -> year == Math.rint(year))
                        .map(year -> LocalDate.of(year.intValue(), 1, 1).atStartOfDay());
            case EPOCH_SECONDS -> within(text, 1e12).map(Spelling::sinceEpoch);
            case EPOCH_MILLIS -> within(text, 1e15).map(millis -> sinceEpoch(millis / 1000));
            case EXCEL -> within(text, 1e7).map(days -> EXCEL_ORIGIN.plusSeconds(Math.round(days * 86_400)));
        };
        return moment.filter(time -> time.getYear() >= 1 && time.getYear() <= 9999);
    }

    private static Optional<Double> within(String text, double bound) {
        return number(text).map(BigDecimal::doubleValue).filter(value -> Math.abs(value) < bound);
    }

    private static LocalDateTime sinceEpoch(double seconds) {
        return LocalDateTime.ofEpochSecond((long) Math.floor(seconds), 0, ZoneOffset.UTC);
    }
}
