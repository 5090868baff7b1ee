package org.groupdyn.ingest.columns;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.groupdyn.ingest.columns.ColumnProfile.Kind;
import org.groupdyn.result.Words;

/** Tells which columns of a sample have labels that come back, and why the others would show no change. */
final class LabelCandidates {
    /** The least share of a column's rows whose label comes back. In a part of the data, most returns are not seen. */
    private static final double RETURNING = 0.2;

    private static final double RETURNING_IN_A_PART = 0.05;

    /** Of what two copies say together, this share may be said by only one of them. */
    private static final double NOT_SHARED = 0.1;

    private static final int SENTENCE_WORDS = 6;
    private static final Pattern CALENDAR =
            Pattern.compile("year|yr|season|quarter|month|week|weekday|dow|day|date|period|hour");

    private final long[] periods;
    private final Partition byPeriod;
    private final boolean whole;
    private final Map<String, Partition> kept = new LinkedHashMap<>();
    private final Map<String, String> reasons = new LinkedHashMap<>();

    /**
     * @param taken the label columns that have a role already, which the others may copy
     * @param periods of each row
     * @param whole whether the rows are all the data
     */
    LabelCandidates(List<ColumnProfile> columns, List<ColumnProfile> taken, long[] periods, boolean whole) {
        this.periods = periods;
        this.byPeriod = Partition.of(LongStream.of(periods).boxed().toList());
        this.whole = whole;
        taken.forEach(column -> kept.put(column.name(), Partition.of(column.cells())));
        // Of two copies the first is kept, and a name reads better than a code.
        columns.stream()
                .sorted(Comparator.comparing(
                        column -> column.isNumeric() || NameHint.of(column.name()) == NameHint.CODE))
                .forEach(column -> {
                    Partition rows = Partition.of(column.cells());
                    fault(column, rows)
                            .or(() -> original(rows).map(name -> "a copy of '" + Words.printable(name) + "'"))
                            .ifPresentOrElse(
                                    why -> reasons.put(column.name(), why), () -> kept.put(column.name(), rows));
                });
    }

    /** Why a column is left out, if it is. */
    Optional<String> reason(ColumnProfile column) {
        return Optional.ofNullable(reasons.get(column.name()));
    }

    private Optional<String> fault(ColumnProfile column, Partition rows) {
        if (column.kind() == Kind.EMPTY || rows.parts() == 1) {
            return Optional.of(column.kind() == Kind.EMPTY ? "empty" : "a constant");
        } else if (column.kind() == Kind.DATE || column.kind() == Kind.TIME_OF_DAY) {
            return Optional.of("another time");
        } else if (column.isNamed(CALENDAR) && byPeriod.determines(rows) > 0.5 && byPeriod.parts() >= rows.parts()) {
            return Optional.of("a part of the time");
        } else if (column.isMeasure()) {
            return Optional.empty();
        }
        boolean returns = returning(column, rows) >= (whole ? RETURNING : RETURNING_IN_A_PART);
        if (isProse(column) && !(returns && column.values().size() < column.filled() / 4)) {
            return Optional.of("free text");
        } else if (column.kind() == Kind.LIST) {
            return Optional.of("a list, for --members");
        }
        return Optional.of("an id, whose values do not come back").filter(any -> !returns);
    }

    /** The share of the filled rows whose value is also seen two periods or more away: a session may cross into the next. */
    private double returning(ColumnProfile column, Partition rows) {
        long[] spans = rows.spans(
                byPeriod.parts() > 2
                        ? periods
                        : LongStream.range(0, periods.length)
                                .map(row -> 2 * row)
                                .toArray());
        return IntStream.range(0, spans.length)
                        .filter(row ->
                                spans[row] > 1 && !column.cells().get(row).isEmpty())
                        .count()
                / (double) column.filled();
    }

    private static boolean isProse(ColumnProfile column) {
        return column.kind() != Kind.LIST
                && column.values().stream()
                                .mapToLong(value ->
                                        1 + value.chars().filter(c -> c == ' ').count())
                                .average()
                                .orElse(0)
                        >= SENTENCE_WORDS;
    }

    /** Entropy alone would take any two columns of rare values for copies, so the rows that agree in one must mostly agree in the other. */
    private Optional<String> original(Partition rows) {
        return kept.entrySet().stream()
                .filter(other -> {
                    Partition both = rows.and(other.getValue());
                    double shared = rows.entropy() + other.getValue().entropy() - both.entropy();
                    return shared >= (1 - NOT_SHARED) * both.entropy()
                            && 2 * both.pairs()
                                    > Math.max(rows.pairs(), other.getValue().pairs());
                })
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
