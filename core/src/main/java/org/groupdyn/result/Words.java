package org.groupdyn.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.List;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Model;
import org.groupdyn.text.Vocabulary;

/** Numbers and lists as they stand in sentences, the same in every locale. */
public final class Words {
    private Words() {}

    /** With thousands separators, and three digits for a fraction. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        } else if (Math.abs(value) >= 100 || value == Math.rint(value)) {
            return Vocabulary.digits(BigDecimal.valueOf(value).setScale(0, RoundingMode.HALF_UP));
        }
        return new BigDecimal(value)
                .round(new MathContext(Math.abs(value) < 10 ? 2 : 3))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Such as "1 source" or "12 sources". */
    public static String count(double value, String noun) {
        String shown = number(value);
        return shown + " " + noun + (shown.equals("1") ? "" : "s");
    }

    /** A share in whole percent; a tiny one is not shown as 0. */
    public static String percent(double share) {
        return share > 0 && share < 0.005 ? "<1%" : Math.round(100 * share) + "%";
    }

    /** A factor such as "x2.5"; a tiny or a huge one is put in words. */
    static String factor(double factor) {
        return factor < 0.01 ? "all but gone" : factor > 100 ? "from next to none" : "x" + number(factor);
    }

    /** The first {@code limit} items, and how many more there are. */
    public static String list(List<String> items, int limit) {
        String shown = String.join(", ", items.subList(0, Math.min(limit, items.size())));
        return items.size() > limit ? shown + " and " + number(items.size() - limit) + " more" : shown;
    }

    /** Such as "a, b and c". */
    public static String joined(List<String> items, String conjunction) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " " + conjunction + " " + items.get(last);
    }

    /** With a capital and one full stop, also if it ends in a label that has one. */
    public static String sentence(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1) + (text.endsWith(".") ? "" : ".");
    }

    /** Whether a label is more than a bare number. */
    public static boolean hasLetters(String label) {
        return label.codePoints().anyMatch(Character::isLetter);
    }

    /** What a model's sources are called, such as "carriers", if their column's name has a plain plural. */
    public static String sources(Model model) {
        return vocabulary(model).plural("source", "sources");
    }

    /** What one of a model's periods is called, such as "week". */
    public static String period(Model model) {
        return vocabulary(model).period();
    }

    /** A number of periods in a model's own unit, such as "6 weeks". */
    public static String span(double periods, Model model) {
        return model.axes().time() instanceof TimeGrid.Calendar calendar
                ? count(periods * calendar.multiple(), calendar.unit().toString())
                : count(periods, period(model));
    }

    /** A period's label as a date to read, such as "23 March 2020" or "March 2020". */
    public static String date(Model model, String label) {
        return vocabulary(model).date(label);
    }

    /** The same as it stands in a sentence, where a week is "the week of" its Monday. */
    public static String time(Model model, String label) {
        return vocabulary(model).time(label);
    }

    static Vocabulary vocabulary(Model model) {
        return new Vocabulary(model.axes().time(), model.settings());
    }

    /** Some phases of a calendar, such as "on Saturdays and Sundays" or "from June to August". */
    public static String phases(Cycle cycle, BitSet phases) {
        int size = cycle.phases();
        int[] starts = phases.stream()
                .filter(phase -> !phases.get((phase + size - 1) % size))
                .toArray();
        if (cycle == Cycle.WEEKDAY && phases.cardinality() == 5 && phases.length() == 5) {
            return "on weekdays";
        } else if (starts.length == 1 && phases.cardinality() > 2) {
            String last = cycle.describe((starts[0] + phases.cardinality() - 1) % size);
            return "from " + cycle.describe(starts[0]) + " to " + last.replace(":00", ":59");
        }
        List<String> names = phases.stream()
                .mapToObj(phase -> cycle.describe(phase) + (cycle == Cycle.WEEKDAY ? "s" : ""))
                .toList();
        return (cycle == Cycle.WEEKDAY ? "on " : cycle == Cycle.HOUR ? "in the hours from " : "in ")
                + joined(names, "and");
    }

    /** The pairs of an unusual period, without y if the model has only one. */
    public static String pairs(Model model, String pairs) {
        return model.axes().y().size() == 1
                ? pairs.replace(" -> " + model.axes().y().get(0) + " (", " (")
                : pairs;
    }

    /** A user's text made fit for one line of a terminal. */
    public static String printable(String text) {
        String flat = text.replaceAll("\\p{Cc}", " ");
        return flat.codePointCount(0, flat.length()) > 60
                ? flat.substring(0, flat.offsetByCodePoints(0, 57)) + "..."
                : flat;
    }
}
