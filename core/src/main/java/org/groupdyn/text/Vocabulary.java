package org.groupdyn.text;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Map;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Side;
import org.groupdyn.data.TimeGrid;

/** The words for a log's columns and periods, from its grid and the settings that it was read with. */
public record Vocabulary(TimeGrid grid, Map<String, String> settings) {
    /** The name of the column that has a role, such as {@code source} or {@code x}. */
    public String column(String role) {
        boolean isMember = (role.equals("x") || role.equals("y")) && settings.containsKey("members");
        String name = settings.getOrDefault(isMember ? "members" : role, role);
        // The word "none" says that the role has no column.
        return name.equals("none") ? role : name;
    }

    /** The name of one of the {@link Axes#columns}. */
    public String column(Axes axes, int column) {
        String own = axes.columns().get(column).name();
        return own.isEmpty() ? column(Side.ofColumn(axes, column).toString()) : own;
    }

    /** What the values of a role's column are called, such as "carriers", if its name has a plain plural. */
    public String plural(String role, String otherwise) {
        String column = column(role).replace('_', ' ');
        return column.matches("[a-z ]+[a-z&&[^sxz]]") && !column.matches(".*[cs]h")
                ? column.replaceFirst("(?<=[^aeou])y$", "ie") + "s"
                : otherwise;
    }

    /** A number in plain digits, with commas between the thousands. */
    public static String digits(BigDecimal number) {
        StringBuilder text = new StringBuilder(number.abs().toPlainString());
        for (int at = (number.scale() > 0 ? text.indexOf(".") : text.length()) - 3; at > 0; at -= 3) {
            text.insert(at, ',');
        }
        return (number.signum() < 0 ? "-" : "") + text;
    }

    /** What one period is called, such as "week". */
    public String period() {
        if (grid instanceof TimeGrid.Calendar calendar && calendar.multiple() == 1) {
            return calendar.unit().toString();
        }
        String column = column("time").toLowerCase(Locale.ROOT);
        return grid.length().equals("1") && column.matches("year|quarter|month|week|day|hour") ? column : "period";
    }

    /** A period's label as a date to read, such as "23 March 2020" or "March 2020". */
    public String date(String label) {
        if (!(grid instanceof TimeGrid.Calendar calendar)) {
            return label.matches("(1[89]|20)\\d\\d") ? label : period() + " " + label;
        }
        LocalDateTime time;
        try {
            time = LocalDateTime.parse(label.contains("T") ? label : label + "T00:00");
        } catch (DateTimeParseException e) {
            return label;
        }
        // A formatter would first load the names of all locales, which is a tenth of a short command's time.
        String name = time.getMonth().name();
        String month = name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT) + " " + time.getYear();
        return switch (calendar.unit()) {
            case YEAR -> Integer.toString(time.getYear());
            case QUARTER, MONTH -> month;
            case WEEK, DAY -> time.getDayOfMonth() + " " + month;
            case HOUR, MINUTE -> time.getDayOfMonth() + " " + month + " " + time.toLocalTime();
            case SECOND -> time.getDayOfMonth() + " " + month + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        };
    }

    /** The same as it stands in a sentence, where a week is "the week of" its Monday. */
    public String time(String label) {
        return (isWeekly() ? "the week of " : "") + date(label);
    }

    /** The same with its preposition, such as "on 23 March 2020" or "in March 2020". */
    public String during(String label) {
        boolean namesDay = grid instanceof TimeGrid.Calendar calendar
                && switch (calendar.unit()) {
                    case YEAR, QUARTER, MONTH -> false;
                    default -> !isWeekly();
                };
        return (namesDay ? "on " : "in ") + time(label);
    }

    private boolean isWeekly() {
        return grid instanceof TimeGrid.Calendar && period().equals("week");
    }
}
