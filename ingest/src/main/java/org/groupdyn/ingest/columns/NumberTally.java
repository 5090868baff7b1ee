package org.groupdyn.ingest.columns;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.groupdyn.ingest.Text;

/** Counts a column's numbers, to tell whether they measure something, and where to cut them. The order of the rows does not matter. */
public final class NumberTally {
    /** Hours and the days of a month are few enough to be labels. */
    private static final int FEW_VALUES = 31;

    /** A column of numbers may have a few words, such as free or unknown. */
    private static final int FEW_WORDS = 3;

    /** Numbers are kept to so many digits, which bounds the memory. */
    private static final int DIGITS = 5;

    /** The middle half of evenly spread numbers covers half of their span; that of a bell curve, a quarter. */
    private static final double PEAKED = 0.35;

    /** Three times the roughness that chance gives. */
    private static final double SMOOTH = 1.5;

    private final Map<Double, Long> rows = new HashMap<>();

    /** Numbers such as 1,234, by their values with a decimal point and with a decimal comma. */
    private final Map<Double, Long> ifPoint = new HashMap<>();

    private final Map<Double, Long> ifComma = new HashMap<>();
    private final Set<String> words = new HashSet<>();
    private boolean showsPoint;
    private boolean showsComma;
    private boolean zeroPadded;

    /** Takes a clean cell that stands in some rows. */
    public void add(String text, long times) {
        if (words.contains(text) || Text.isMissing(text)) {
            return;
        }
        OptionalDouble point = Ranges.number(text, false);
        boolean marked = text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
        OptionalDouble comma = marked ? Ranges.number(text, true) : point;
        if (point.isEmpty() && comma.isEmpty()) {
            if (!isText()) {
                words.add(text);
            }
            return;
        }
        if (point.isPresent() && comma.isPresent() && !point.equals(comma)) {
            count(ifPoint, point.getAsDouble(), times);
            count(ifComma, comma.getAsDouble(), times);
        } else {
            count(rows, point.orElseGet(comma::getAsDouble), times);
        }
        showsPoint |= comma.isEmpty();
        showsComma |= point.isEmpty();
        zeroPadded |= !marked && text.length() > 1 && text.charAt(0) == '0' && Character.isDigit(text.charAt(1));
    }

    private static void count(Map<Double, Long> into, double value, long times) {
        double scale = Math.pow(10, DIGITS - 1 - Math.floor(Math.log10(Math.abs(value))));
        double rounded = scale < 1 ? Math.rint(value * scale) * Math.rint(1 / scale) : Math.rint(value * scale) / scale;
        into.merge(Double.isFinite(rounded) ? rounded : 0, times, Long::sum);
    }

    /** Whether it has too many words to be cut unasked. Further cells cannot change that. */
    public boolean isText() {
        return words.size() > FEW_WORDS;
    }

    /** Whether the cells show that they have decimal commas; empty if they do not tell. */
    public Optional<Boolean> decimalComma() {
        return showsPoint == showsComma ? Optional.empty() : Optional.of(showsComma);
    }

    private Histogram histogram(boolean decimalComma) {
        Map<Double, Long> all = new HashMap<>(rows);
        (decimalComma ? ifComma : ifPoint).forEach((value, times) -> all.merge(value, times, Long::sum));
        return new Histogram(all);
    }

    /**
     * Whether these are many values of a measure, such as a price, and not ids or codes. Whole numbers under a name that
     * tells nothing must have a measure's shape: they crowd in a part of their span, neighbours are about equally common,
     * and they are not all codes of one length. In doubt they are ids, since a cut would lose them.
     */
    public boolean isMeasure(String name) {
        Histogram numbers = histogram(decimalComma().orElse(false));
        NameHint hint = NameHint.of(name);
        if (isText() || numbers.size() <= FEW_VALUES || hint == NameHint.CODE) {
            return false;
        } else if (hint == NameHint.MEASURE || !numbers.isNatural()) {
            return true;
        }
        double low = numbers.quantile(0.005);
        double high = numbers.quantile(0.995);
        boolean oneLength = low >= 1000 && (int) Math.log10(low) == (int) Math.log10(high);
        return hint == NameHint.NONE
                && !zeroPadded
                && !oneLength
                && numbers.quantile(0.75) - numbers.quantile(0.25) < PEAKED * (high - low)
                && numbers.roughness() < SMOOTH;
    }

    /** A few ranges with about equally many rows; empty without two different numbers. */
    public Optional<Ranges> ranges(boolean decimalComma) {
        return Optional.of(histogram(decimalComma).cuts())
                .filter(cuts -> cuts.length > 0)
                .map(cuts -> new Ranges(cuts, decimalComma));
    }
}
