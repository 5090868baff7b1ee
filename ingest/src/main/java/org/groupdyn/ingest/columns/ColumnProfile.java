package org.groupdyn.ingest.columns;

import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.groupdyn.ingest.Text;
import org.groupdyn.ingest.dates.DateParser;
import org.groupdyn.ingest.dates.NumberForm;

/**
 * What a sample shows of a column.
 *
 * @param cells one for each row
 * @param values the distinct ones, in the order of the rows
 * @param filled how many cells are not empty
 */
public record ColumnProfile(String name, Kind kind, List<String> cells, List<String> values, int filled) {
    public enum Kind {
        EMPTY,
        DATE,
        TIME_OF_DAY,
        /** Different on every row, or named as a row's own key. */
        ID,
        WHOLE_NUMBER,
        NUMBER,
        LIST,
        LABEL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** With fewer rows, a column that never repeats may do so by chance. */
    static final int LEAST_ROWS = 20;

    private static final int JUDGED = 200;
    private static final Pattern TIME_NAME = Pattern.compile(
            "(?i).*(date|time|stamp|when|zeit|datum|fecha).*|(.*[ _.])?(year|month|week|day|period|step|ts|t|at|created|epoch)s?|\\d+");
    private static final Pattern KEY_NAME = Pattern.compile(
            "(?i)_?id|index|uuid|guid|#|unnamed: \\d+|(row|record|line|event|order|invoice|transaction|ticket|trip|ride)[ _.-]?(id|no\\.?|nr|num|number)");

    static ColumnProfile of(String name, List<String> cells) {
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        List<String> values = filled.stream().distinct().toList();
        return new ColumnProfile(name, kind(name, values, filled.size()), cells, values, filled.size());
    }

    private static Kind kind(String name, List<String> values, int filled) {
        List<String> judged = values.stream()
                .filter(value -> !Text.isMissing(value))
                .limit(JUDGED)
                .toList();
        BiPredicate<Double, Predicate<String>> share =
                (least, test) -> judged.stream().filter(test).count() > least * judged.size();
        boolean numbers = share.test(
                0.9,
                value -> CountParser.parse(value, false).isPresent()
                        || CountParser.parse(value, true).isPresent());
        boolean timely = TIME_NAME.matcher(name).matches();
        if (filled == 0) {
            return Kind.EMPTY;
        } else if (numbers ? timely && NumberForm.evident(judged).isPresent() : share.test(0.8, DateParser::isDate)) {
            return share.test(0.9, value -> value.startsWith(TimeColumns.EXCEL_DAY_ZERO))
                    ? Kind.TIME_OF_DAY
                    : Kind.DATE;
        } else if (share.test(0.8, DateParser::isTimeOfDay)
                || (timely
                        && share.test(0.99, value -> value.matches("([01]\\d|2[0-3])([0-5]\\d){2}"))
                        && share.test(0.0, value -> value.startsWith("0")))) {
            return Kind.TIME_OF_DAY;
        } else if (share.test(1 / 3.0, MemberSplitter::looksLikeList)) {
            return Kind.LIST;
        } else if (numbers && !share.test(0.9, value -> value.matches("\\d+(\\.0)?"))) {
            return Kind.NUMBER;
        } else if ((KEY_NAME.matcher(name).matches() && values.size() > filled / 50 + 2)
                || (!timely && filled >= LEAST_ROWS && values.size() == filled)) {
            return Kind.ID;
        }
        return numbers ? Kind.WHOLE_NUMBER : Kind.LABEL;
    }

    boolean isNumeric() {
        return kind == Kind.WHOLE_NUMBER || kind == Kind.NUMBER;
    }

    /** Whether a fit would cut it into ranges. */
    boolean isMeasure() {
        NumberTally numbers = new NumberTally();
        cells.stream().takeWhile(any -> !numbers.isText()).forEach(cell -> numbers.add(cell, 1));
        return numbers.isMeasure(name);
    }

    /** Whether so few cells are empty that a role which skips their rows loses little. */
    boolean isFull() {
        return filled >= 0.95 * cells.size();
    }

    /** Whether the last word of the name matches, or the last but for a word such as id. */
    boolean isNamed(Pattern words) {
        List<String> own = NameHint.words(name);
        int last = own.size() - (own.size() > 1 && own.get(own.size() - 1).matches("id|name|code|no|nr|key") ? 2 : 1);
        return last >= 0 && words.matcher(own.get(last)).matches();
    }

    boolean isNamedLikeTime() {
        return TIME_NAME.matcher(name).matches() && !name.matches("\\d+");
    }
}
