package org.groupdyn.ingest.columns;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.groupdyn.ingest.Text;

/** Finds the column that says how many events a row stands for. */
final class CountGuess {
    private static final Pattern SURE =
            Pattern.compile("(?i)n|qty|freq|events|anzahl|menge|(.*[ _.-])?(count|quantity|weight)s?");
    private static final Pattern LIKELY =
            Pattern.compile("count|qty|frequency|points|pts|votes|units|sold|cases|hits|views|pageviews|clicks|visits");

    /** So many pairs of equal rows are not all missing by chance. */
    private static final int EXPECTED_PAIRS = 10;

    private CountGuess() {}

    /** One of the {@code free} columns, by its name, or as the only number in a table that is already summed. */
    static Optional<ColumnProfile> among(List<ColumnProfile> free, List<ColumnProfile> all) {
        List<ColumnProfile> numbers =
                free.stream().filter(CountGuess::couldCount).toList();
        List<ColumnProfile> unnamed = numbers.stream()
                .filter(column -> !column.isNamedLikeTime()
                        && NameHint.of(column.name()) != NameHint.CODE
                        && NameHint.of(column.name()) != NameHint.THING)
                .toList();
        return Stream.concat(
                        numbers.stream()
                                .filter(column -> SURE.matcher(column.name()).matches()),
                        unnamed.stream().filter(column -> column.isNamed(LIKELY)))
                .findFirst()
                .or(() -> unnamed.stream()
                        .filter(column -> unnamed.size() == 1
                                && column.kind() == ColumnProfile.Kind.WHOLE_NUMBER
                                && isSummed(all, column))
                        .findFirst());
    }

    /** A negative count stops a fit, and an empty one loses its row. */
    private static boolean couldCount(ColumnProfile column) {
        return column.isNumeric()
                && column.isFull()
                && column.values().stream().noneMatch(value -> value.startsWith("-") && !Text.isMissing(value));
    }

    /** Whether no two rows are equal but for one column, though in a log of single events many would be. */
    private static boolean isSummed(List<ColumnProfile> all, ColumnProfile count) {
        List<Partition> others = all.stream()
                .filter(column -> !column.name().equals(count.name()))
                .map(column -> Partition.of(column.cells()))
                .toList();
        double pairs = count.cells().size() * (count.cells().size() - 1.0) / 2;
        double expected =
                others.stream().mapToDouble(rows -> rows.pairs() / pairs).reduce(pairs, (a, b) -> a * b);
        return expected >= EXPECTED_PAIRS
                && others.stream()
                        .reduce(Partition::and)
                        .filter(rows -> rows.pairs() == 0)
                        .isPresent();
    }
}
