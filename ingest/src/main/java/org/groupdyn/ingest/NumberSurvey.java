package org.groupdyn.ingest;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.groupdyn.data.InputException;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.time.Spelling;

/** Decides whether a time column of numbers holds dates, and of which form. */
final class NumberSurvey {
    /** A form of dates, and the numbers that are taken for it. */
    private record Form(Spelling spelling, Predicate<String> looks) {
        Form(Spelling spelling, double low, double high) {
            this(
                    spelling,
                    text -> Spelling.number(text)
                            .filter(value -> value.doubleValue() >= low && value.doubleValue() < high)
                            .isPresent());
        }

        Form(Spelling spelling, Pattern figures) {
            this(
                    spelling,
                    text -> figures.matcher(text).matches()
                            && spelling.moment(text).isPresent());
        }

        Form(String pattern, String figures) {
            this(Spelling.named(pattern).orElseThrow(), Pattern.compile(figures));
        }

        /** Numbers stay dates while nine in ten are; the rest are then errors. */
        boolean fitsMost(Collection<String> texts) {
            return !texts.isEmpty() && texts.stream().filter(looks).count() >= Math.floor(0.9 * texts.size() + 0.5);
        }
    }

    /** 1900 to 2199 in figures, and 1973 to 2286 since the epoch. */
    private static final List<Form> EVIDENT = List.of(
            new Form(Spelling.COMPACT, Pattern.compile("(19|20|21)\\d{4}((\\d\\d){0,4}|\\d{11})(\\.0)?")),
            new Form(Spelling.EPOCH_SECONDS, 1e8, 1e10),
            new Form(Spelling.EPOCH_MILLIS, 1e11, 1e13),
            new Form(Spelling.EPOCH_MICROS, 1e14, 1e16),
            new Form(Spelling.EPOCH_NANOS, 1e17, 1e19));

    private static final Form YEARS = new Form(Spelling.YEAR, 1000, 3000);
    private static final Pattern COULD_BE_A_DATE = Pattern.compile("\\d{5,}(\\.\\d*)?|\\d{4}\\.\\d\\d?|.*[eE].*");
    private static final int JUDGED = 2000;

    /** Forms that a counter could have by chance. They are made only when needed, as that takes time. */
    private static final class Doubtful {
        static final List<Form> FORMS = List.of(
                new Form("YYYYww", "(19|20)\\d{4}"),
                new Form("yyyy.MM", "(19|20)\\d\\d\\.\\d\\d"),
                new Form("yyyy.M", "(19|20)\\d\\d\\.(\\d|1[0-2])"),
                new Form("yyMMdd", "\\d{6}"),
                new Form("ddMMyy", "\\d{5,6}"),
                new Form("MMddyy", "\\d{5,6}"),
                new Form("ddMMyyyy", "\\d{3,4}(19|20)\\d\\d"),
                new Form("MMddyyyy", "\\d{3,4}(19|20)\\d\\d"),
                new Form("yyyyDDD", "(19|20)\\d{5}"),
                new Form(Spelling.EXCEL, 30_000, 60_000));
    }

    private NumberSurvey() {}

    /** The form that some numbers plainly have, if any. */
    static Optional<Spelling> evident(Collection<String> texts) {
        return EVIDENT.stream()
                .filter(form -> form.fitsMost(texts))
                .map(Form::spelling)
                .findFirst();
    }

    /**
     * Reads on from the current row, whose time is a number.
     *
     * @param calendar whether periods are calendar units, if that is known
     */
    static Spelling of(EventRows rows, Optional<Boolean> calendar, Optional<Spelling> remembered) {
        if (!calendar.orElse(true)
                || (calendar.isEmpty() && !COULD_BE_A_DATE.matcher(rows.time()).matches())) {
            return Spelling.NUMBER;
        }
        String first = rows.quote(Role.TIME);
        Set<String> texts = new HashSet<>();
        do {
            texts.add(rows.time());
        } while (texts.size() < JUDGED && rows.next());
        texts.removeIf(text -> Spelling.number(text).isEmpty());

        Optional<Spelling> known = remembered.filter(own -> !own.isPattern()
                && texts.stream().allMatch(text -> own.moment(text).isPresent()));
        Optional<Spelling> found = known.filter(own -> own.equals(Spelling.EXCEL)
                        || EVIDENT.stream().anyMatch(form -> form.spelling.equals(own) && form.fitsMost(texts)))
                .or(() -> evident(texts).filter(own -> calendar.isPresent() || spreadLikeDates(own, texts)))
                .or(() -> Optional.of(Spelling.YEAR)
                        .filter(any -> calendar.isPresent()
                                && YEARS.fitsMost(texts)
                                && texts.stream().allMatch(text -> !text.matches(".*\\.0*[1-9].*"))))
                .or(() -> known);
        if (found.isPresent()) {
            return found.get();
        }
        String possible = Doubtful.FORMS.stream()
                .filter(form -> texts.stream().allMatch(form.looks))
                .map(form -> "--time-format " + form.spelling.flag())
                .collect(Collectors.joining(" or "));
        if (calendar.isPresent()) {
            throw new InputException(first
                    + " is a number, but the periods are calendar units. Give a numeric --period, or say what the numbers are with "
                    + (possible.isEmpty()
                            ? "--time-format (year, compact, epoch-seconds, epoch-millis, excel or a pattern)"
                            : possible)
                    + ".");
        } else if (!possible.isEmpty()) {
            rows.reading()
                    .monitor
                    .warn(first
                            + " and the other times were read as plain numbers, but could be dates. If they are, give "
                            + possible + "; if not, --time-format number says so.");
        }
        return Spelling.NUMBER;
    }

    /** Large counters that lie close together would all fall in one period, so they stay numbers. */
    private static boolean spreadLikeDates(Spelling spelling, Set<String> texts) {
        return texts.size() >= JUDGED
                || spelling.equals(Spelling.COMPACT)
                || texts.stream()
                                .flatMap(text -> spelling.moment(text).stream())
                                .map(time -> TimeGrid.Unit.HOUR.index(time.written()))
                                .distinct()
                                .count()
                        >= Math.min(3, texts.size());
    }
}
