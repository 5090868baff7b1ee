package org.groupdyn.ingest.columns;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.groupdyn.data.InputException;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.ingest.Reading;
import org.groupdyn.ingest.dates.DateParser;
import org.groupdyn.ingest.dates.Spelling;
import org.groupdyn.result.Words;
import org.groupdyn.settings.Choices;

/** Says why a table's columns were not found, and what would find them. */
public final class HeaderAdvice {
    private static final int SAMPLED_ROWS = 2000;
    private static final int LEAST_WIDE = 3;

    private HeaderAdvice() {}

    static InputException refusal(Dataset table, Reading reading) throws IOException {
        Optional<TableSample> found = TableSample.of(table, reading, SAMPLED_ROWS);
        if (found.isEmpty()) {
            return new InputException("It is empty. Give a header row and a row for each event.");
        }
        TableSample sample = found.get();
        Header header = sample.header();
        ReadSettings settings = reading.settings;
        List<String> names = sample.columns().stream()
                .map(ColumnProfile::name)
                .map(Words::printable)
                .toList();
        String listing = " Its columns are: " + Words.list(names, 40) + ".";
        if (lacksHeader(sample, settings)) {
            ReadSettings numbered = settings.without(ReadKeys.ROLES).with(ReadKeys.NO_HEADER, true);
            return new InputException(
                    "Line " + header.line() + " looks like data, not like a header: " + Words.list(names, 8)
                            + ". Give --no-header, and the columns by their numbers."
                            + example(
                                    table,
                                    TableSample.of(table, reading.with(numbered), SAMPLED_ROWS)
                                            .orElse(sample),
                                    numbered));
        }
        Optional<Role> misnamed =
                header.missing().stream().filter(role -> settings.has(role.key)).findFirst();
        if (misnamed.isPresent()) {
            String given = settings.get(misnamed.get().key);
            List<String> parts = List.of(given.split("\\+", -1));
            List<String> absent = parts.stream()
                    .filter(part -> ColumnNames.named(header.names(), part) < 0)
                    .toList();
            if (absent.isEmpty()) {
                return new InputException("--" + misnamed.get().key.name() + " takes one column, but '" + given
                        + "' names several. Only --time, --x and --y join columns.");
            }
            String name = absent.size() < parts.size() && !given.contains("|") ? absent.get(0) : given;
            return new InputException("Line " + header.line() + " has no column '" + name + "' for --"
                    + misnamed.get().key.name()
                    + "." + Choices.hint(name, names) + listing
                    + " Where files name a column differently, give both names, as in 'old|new'.");
        }
        return new InputException(
                "Line " + header.line() + " has no columns named x and y, so say which columns to use." + listing
                        + wide(sample).map(advice -> " " + advice).orElse("") + example(table, sample, settings));
    }

    private static String example(Dataset table, TableSample sample, ReadSettings settings) {
        return "\nFor example: " + FitCommand.of(List.of(table.argument()), RoleGuess.columns(sample, settings));
    }

    /** Whether the first row is an event: it has dates or numbers above their like, or labels that come again below. */
    public static boolean lacksHeader(TableSample sample, ReadSettings settings) {
        List<ColumnProfile> columns = sample.columns();
        long dated = columns.stream()
                .filter(column -> column.kind() == ColumnProfile.Kind.DATE
                        && (DateParser.isDate(column.name()) || column.name().matches("\\d{6,}")))
                .count();
        long repeated = columns.stream()
                .filter(column -> column.values().contains(column.name()))
                .count();
        boolean allNumbers = columns.stream()
                .allMatch(column -> Spelling.number(column.name()).isPresent());
        // Files that were joined end to end repeat a true header whole.
        boolean joined = sample.rows().contains(sample.header().names())
                && columns.stream().anyMatch(column -> column.isNamedLikeTime());
        return !settings.get(ReadKeys.NO_HEADER) && (dated > 0 || allNumbers || (repeated > 1 && !joined));
    }

    /** Advice for a table that may have a column for each label or period. */
    public static Optional<String> wide(TableSample sample) {
        List<ColumnProfile> columns = sample.columns();
        int from = columns.size();
        while (from > 1
                && columns.get(from - 1).isNumeric()
                && !columns.get(from - 1).isNamedLikeTime()) {
            from--;
        }
        List<String> names = columns.stream()
                .skip(from)
                .map(ColumnProfile::name)
                .map(Words::printable)
                .toList();
        return Optional.of("The columns " + Words.list(names, 4)
                        + " all hold numbers. If they are counts, this is a wide table: make it long first,"
                        + " with a row for each count, by pandas.melt, tidyr::pivot_longer or Excel's Unpivot.")
                .filter(any -> names.size() >= LEAST_WIDE);
    }
}
