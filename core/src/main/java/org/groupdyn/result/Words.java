package org.groupdyn.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import org.groupdyn.data.TimeGrid;

/** Numbers and lists as they stand in sentences, the same in every locale. */
public final class Words {
    private Words() {}

    /** With thousands separators, and three digits for a fraction. */
    public static String number(double value) {
        if (Math.abs(value) >= 100 || value == Math.rint(value) || !Double.isFinite(value)) {
            return String.format(Locale.ROOT, "%,.0f", value);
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

    /** A factor such as "x2.5"; a tiny one is put in words. */
    static String factor(double factor) {
        return factor < 0.01 ? "all but gone" : "x" + number(factor);
    }

    /** The first {@code limit} items, and how many more there are. */
    public static String list(List<String> items, int limit) {
        String shown = String.join(", ", items.subList(0, Math.min(limit, items.size())));
        return items.size() > limit ? shown + " and " + number(items.size() - limit) + " more" : shown;
    }

    /** A number of periods in the grid's own unit, such as "6 weeks". */
    static String periods(double periods, TimeGrid grid) {
        return grid instanceof TimeGrid.Calendar calendar
                ? count(periods * calendar.multiple(), calendar.unit().toString())
                : count(periods, "period");
    }

    /** A user's text made fit for one line of a terminal. */
    public static String printable(String text) {
        String flat = text.replaceAll("\\p{Cc}", " ");
        return flat.codePointCount(0, flat.length()) > 60
                ? flat.substring(0, flat.offsetByCodePoints(0, 57)) + "..."
                : flat;
    }
}
