package org.groupdyn.model;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.groupdyn.data.TimeGrid;

/** What transitions may depend on: the place in the day, week or year of the period that they lead into. */
public enum Cycle {
    /** Nothing. */
    NONE(1, Duration.ZERO),
    /** The hour of the day, from 0. */
    HOUR(24, ChronoUnit.DAYS.getDuration()),
    /** The day of the week, from Monday. */
    WEEKDAY(7, ChronoUnit.WEEKS.getDuration()),
    /** The month, from January. */
    MONTH(12, Duration.ofDays(365));

    private final int phases;
    private final Duration length;

    Cycle(int phases, Duration length) {
        this.phases = phases;
        this.length = length;
    }

    /** How many phases the cycle has. */
    public int phases() {
        return phases;
    }

    /** The phase, from 0, in which a period starts. It is 0 on a grid without dates. */
    public int phase(TimeGrid grid, long period) {
        if (!(grid instanceof TimeGrid.Calendar dated)) {
            return 0;
        }
        LocalDateTime start = start(dated, period);
        return switch (this) {
            case NONE -> 0;
            case HOUR -> start.getHour();
            case WEEKDAY -> start.getDayOfWeek().getValue() - 1;
            case MONTH -> start.getMonthValue() - 1;
        };
    }

    /** A phase in words, such as "Saturday". */
    public String describe(int phase) {
        return switch (this) {
            case NONE -> "any time";
            case HOUR -> String.format(Locale.ROOT, "%02d:00", phase);
            case WEEKDAY -> DayOfWeek.of(phase + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
            case MONTH -> Month.of(phase + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
        };
    }

    /** Whether a grid has dates, and periods that are shorter than the cycle. {@link #NONE} suits every grid. */
    public boolean suits(TimeGrid grid) {
        return this == NONE || (grid instanceof TimeGrid.Calendar && turns(grid, 0, 0) < 1);
    }

    /** How many times the cycle comes round from the start of one period to the end of another; 0 without dates. */
    public double turns(TimeGrid grid, long first, long last) {
        return this != NONE && grid instanceof TimeGrid.Calendar dated
                ? Duration.between(start(dated, first), start(dated, last + 1)).toSeconds()
                        / (double) length.toSeconds()
                : 0;
    }

    private static LocalDateTime start(TimeGrid.Calendar grid, long period) {
        return grid.unit().start(grid.origin() + period * grid.multiple());
    }

    /** As {@code --calendar} spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
