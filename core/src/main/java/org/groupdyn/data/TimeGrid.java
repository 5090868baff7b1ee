package org.groupdyn.data;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Numbers the periods. Period 0 starts at the origin; earlier ones are negative. */
public sealed interface TimeGrid {
    /** Period n is the number n. */
    TimeGrid UNIT = new Numeric(BigDecimal.ZERO, BigDecimal.ONE);

    /** The first moment of a period: the number itself, or ISO 8601. */
    String label(long period);

    /** The length of a period, as {@code --period} spells it. */
    String length();

    /** No time: all events fall in period 0, which makes the model static. */
    record None() implements TimeGrid {
        @Override
        public String label(long period) {
            return Long.toString(period + 1);
        }

        @Override
        public String length() {
            return "none";
        }
    }

    /** Equal steps along the number line. */
    record Numeric(BigDecimal origin, BigDecimal step) implements TimeGrid {
        /** The period that holds a time; an {@link ArithmeticException} if its number exceeds a long. */
        public long periodOf(BigDecimal time) {
            return time.subtract(origin).divide(step, 0, RoundingMode.FLOOR).longValueExact();
        }

        @Override
        public String label(long period) {
            return origin.add(step.multiply(BigDecimal.valueOf(period)))
                    .stripTrailingZeros()
                    .toPlainString();
        }

        @Override
        public String length() {
            return step.stripTrailingZeros().toPlainString();
        }
    }

    /** Periods of {@code multiple} calendar units; {@code origin} counts units as {@link Unit#index} does. */
    record Calendar(Unit unit, int multiple, long origin) implements TimeGrid {
        /** The period that holds a time. */
        public long periodOf(LocalDateTime time) {
            return Math.floorDiv(unit.index(time) - origin, multiple);
        }

        @Override
        public String label(long period) {
            LocalDateTime start = unit.start(origin + period * multiple);
            return unit == Unit.HOUR || unit == Unit.MINUTE || unit == Unit.SECOND
                    ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(start)
                    : start.toLocalDate().toString();
        }

        @Override
        public String length() {
            return (multiple == 1 ? "" : Integer.toString(multiple)) + unit;
        }
    }

    /** Calendar units: from the hour up, and then those within an hour. Weeks start on Monday. */
    enum Unit {
        /** An hour. */
        HOUR,
        /** A day. */
        DAY,
        /** A week from Monday. */
        WEEK,
        /** A calendar month. */
        MONTH,
        /** Three months from January, April, July or October. */
        QUARTER,
        /** A calendar year. */
        YEAR,
        /** A minute. */
        MINUTE,
        /** A second. */
        SECOND;

        private static final int EPOCH_DAYS_AFTER_MONDAY = 3;

        /** The running number of the unit that holds a time. */
        public long index(LocalDateTime time) {
            long day = time.toLocalDate().toEpochDay();
            long month = time.getYear() * 12L + time.getMonthValue() - 1;
            return switch (this) {
                case SECOND -> day * 86_400 + time.toLocalTime().toSecondOfDay();
                case MINUTE -> (day * 24 + time.getHour()) * 60 + time.getMinute();
                case HOUR -> day * 24 + time.getHour();
                case DAY -> day;
                case WEEK -> Math.floorDiv(day + EPOCH_DAYS_AFTER_MONDAY, 7);
                case MONTH -> month;
                case QUARTER -> Math.floorDiv(month, 3);
                case YEAR -> time.getYear();
            };
        }

        /** The first moment of the unit with a running number. */
        public LocalDateTime start(long index) {
            LocalDateTime epoch = LocalDate.EPOCH.atStartOfDay();
            return switch (this) {
                case SECOND -> epoch.plusSeconds(index);
                case MINUTE -> epoch.plusMinutes(index);
                case HOUR -> epoch.plusHours(index);
                case DAY -> epoch.plusDays(index);
                case WEEK -> epoch.plusDays(7 * index - EPOCH_DAYS_AFTER_MONDAY);
                case MONTH -> epoch.withYear(0).plusMonths(index);
                case QUARTER -> epoch.withYear(0).plusMonths(3 * index);
                case YEAR -> epoch.withYear(0).plusYears(index);
            };
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
