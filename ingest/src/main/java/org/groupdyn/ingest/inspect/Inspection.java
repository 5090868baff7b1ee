package org.groupdyn.ingest.inspect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Labels;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.ForwardingRows;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.ingest.Reading;
import org.groupdyn.ingest.columns.ColumnProfile;
import org.groupdyn.ingest.columns.EventRows;
import org.groupdyn.ingest.columns.FitCommand;
import org.groupdyn.ingest.columns.Header;
import org.groupdyn.ingest.columns.HeaderAdvice;
import org.groupdyn.ingest.columns.Role;
import org.groupdyn.ingest.columns.RoleGuess;
import org.groupdyn.ingest.columns.TableSample;
import org.groupdyn.ingest.files.Formats;
import org.groupdyn.ingest.tally.DataReader;
import org.groupdyn.ingest.tally.Events;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.TableReader;

/** Describes how files would be read, from a sample of each: their columns, their periods, and a command that fits them. */
public final class Inspection {
    private static final int SAMPLED_ROWS = 100_000;
    private static final int LEAST_SAMPLED_ROWS = 2000;
    /** Of more tables than this, some are taken at even steps, the first and the last among them. */
    private static final int MOST_TABLES = 24;

    /** So many bytes are unpacked in all, to sample packed files from all over. */
    private static final long MOST_UNPACKED = 128L << 20;

    private static final int EXAMPLES_WIDTH = 50;

    private final Monitor monitor;
    private final DataReader reader;
    private final StringBuilder text = new StringBuilder();
    private ReadSettings settings;

    /** A table's sample, what it was taken from, and whether it reaches the table's end. */
    private record Sampled(Dataset from, TableSample sample, boolean whole, boolean toTheEnd) {}

    public Inspection(DataReader reader, Monitor monitor) {
        this.settings = reader.given();
        this.monitor = monitor;
        this.reader = reader;
    }

    public String of(List<Dataset> datasets) {
        List<Dataset> all = datasets.stream()
                .flatMap(dataset -> dataset.tables(monitor).stream())
                .toList();
        int taken = Math.min(all.size(), MOST_TABLES);
        List<Dataset> tables = IntStream.range(0, taken)
                .mapToObj(at -> all.get(at * (all.size() - 1) / Math.max(1, taken - 1)))
                .toList();
        int size = Math.max(LEAST_SAMPLED_ROWS, SAMPLED_ROWS / taken);
        Optional<Sampled> headed = withHeader(tables.get(0), size);
        if (headed.isEmpty()) {
            text.append("The first row looks like data, so the columns are numbered, as with --no-header.\n\n");
            settings = settings.with(ReadKeys.NO_HEADER, true);
        }
        Sampled first = headed.orElseGet(() -> look(tables.get(0), size));
        List<Sampled> seen = Stream.concat(
                        Stream.of(first), tables.stream().skip(1).map(table -> look(table, size)))
                .toList();
        boolean whole = taken == all.size() && seen.stream().allMatch(Sampled::whole);
        Map<String, String> leftOut = guessRoles(seen, whole);
        Set<List<String>> shown = new HashSet<>();
        seen.forEach(one -> describe(one, shown.add(one.sample.header().names())));
        if (taken < all.size()) {
            text.append("These are " + taken + " of " + Words.count(all.size(), "file") + ".\n\n");
        }
        describeLeftOut(leftOut);
        if (!first.sample.header().missing().isEmpty()) {
            HeaderAdvice.wide(first.sample)
                    .ifPresent(advice -> text.append(advice).append("\n\n"));
        }
        describeEvents(seen, whole);
        return text + "\nTo fit:\n  "
                + FitCommand.of(datasets.stream().map(Dataset::name).toList(), settings) + "\n";
    }

    /** Completes the settings, by the tables that have the first one's columns. Returns why columns were left out. */
    private Map<String, String> guessRoles(List<Sampled> seen, boolean whole) {
        Header header = seen.get(0).sample.header();
        List<List<String>> rows = seen.stream()
                .filter(one -> one.sample.header().names().equals(header.names()))
                .flatMap(one -> one.sample.rows().stream())
                .toList();
        int step = 1 + rows.size() / (2 * SAMPLED_ROWS);
        TableSample sample = new TableSample(
                header,
                IntStream.range(0, rows.size())
                        .filter(at -> at % step == 0)
                        .mapToObj(rows::get)
                        .toList(),
                whole && step == 1);
        RoleGuess guess = new RoleGuess(sample, settings);
        SampleTimes times = new SampleTimes(sample, guess.settings());
        Optional<SampleTimes.Periods> usual = times.usual();
        Optional<SampleTimes.Periods> better = usual.filter(
                        any -> !settings.has(ReadKeys.PERIOD) && seen.stream().allMatch(Sampled::toTheEnd))
                .flatMap(times::better);
        guess.chooseOthers(better.or(() -> usual).map(SampleTimes.Periods::ofRows));
        settings = guess.settings();
        better.ifPresent(periods ->
                settings = settings.with(ReadKeys.PERIOD, periods.grid().length()));
        return guess.leftOut();
    }

    private void describeLeftOut(Map<String, String> reasons) {
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        reasons.forEach((column, why) ->
                byReason.computeIfAbsent(why, any -> new ArrayList<>()).add(Words.printable(column)));
        if (!byReason.isEmpty()) {
            text.append("Left out:\n");
            byReason.forEach((why, columns) -> text.append("  " + String.join(", ", columns) + ": " + why + ".\n"));
            text.append('\n');
        }
    }

    /** Empty if the table seems to have no header. */
    private Optional<Sampled> withHeader(Dataset table, int size) {
        try {
            return Optional.of(look(table, size))
                    .filter(seen -> seen.sample.header().missing().isEmpty()
                            || !HeaderAdvice.lacksHeader(seen.sample, settings));
        } catch (InputException e) {
            if (Formats.isForEdgeList(e)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private Sampled look(Dataset table, int size) {
        Reading reading = new Reading(settings, Optional.empty(), monitor);
        return EventRows.explaining(table, () -> {
            Optional<Dataset.Excerpt> excerpt = table.excerpt(MOST_UNPACKED * size / SAMPLED_ROWS);
            if (excerpt.isPresent()) {
                try {
                    Optional<TableSample> sample = TableSample.of(excerpt.get().lines(), reading, Integer.MAX_VALUE);
                    if (sample.isPresent()) {
                        return new Sampled(
                                excerpt.get().lines(),
                                sample.get(),
                                false,
                                excerpt.get().fromAllOver());
                    }
                } catch (InputException e) {
                    // The excerpt may have cut a row that takes several lines.
                }
            }
            TableSample sample = TableSample.of(table, reading, size)
                    .orElseThrow(() -> new InputException("It is empty. Give a header row and a row for each event."));
            if (!sample.header().missing().isEmpty() && table.foreignFormat().isPresent()) {
                throw new InputException(table.foreignFormat().get());
            }
            return new Sampled(table, sample, sample.whole(), sample.whole());
        });
    }

    private void describe(Sampled seen, boolean withColumns) {
        TableSample sample = seen.sample;
        text.append(seen.from.name() + ": " + (sample.whole() ? "" : "the first ")
                + Words.count(sample.rows().size(), "row") + (withColumns ? ".\n\n" : ", with the same columns.\n\n"));
        if (!withColumns) {
            return;
        }
        Header header = new Header(sample.header().names(), 1, settings);
        List<List<String>> lines =
                new ArrayList<>(List.of(List.of("Column", "Role", "Kind", "Distinct", "Empty", "Examples")));
        for (ColumnProfile column : sample.columns()) {
            lines.add(List.of(
                    Words.printable(column.name()),
                    Stream.of(Role.values())
                            .filter(role ->
                                    header.columns(role).contains(header.names().indexOf(column.name())))
                            .map(role -> role.key.name())
                            .collect(Collectors.joining(", ")),
                    column.kind().toString(),
                    Words.number(column.values().size()),
                    Words.number(sample.rows().size() - column.filled()),
                    examples(column)));
        }
        int[] widths = IntStream.range(0, 6)
                .map(at -> lines.stream()
                        .mapToInt(line -> line.get(at).length())
                        .max()
                        .orElse(0))
                .toArray();
        for (List<String> line : lines) {
            text.append(IntStream.range(0, widths.length)
                            .mapToObj(at -> line.get(at)
                                    + " ".repeat(widths[at] - line.get(at).length()))
                            .collect(Collectors.joining("  ", "  ", ""))
                            .stripTrailing())
                    .append('\n');
        }
        text.append('\n');
    }

    private static String examples(ColumnProfile column) {
        List<String> shown = new ArrayList<>();
        for (String value :
                column.values().subList(0, Math.min(4, column.values().size()))) {
            if (shown.isEmpty() || String.join(" | ", shown).length() + value.length() < EXAMPLES_WIDTH) {
                shown.add(Words.printable(value.replaceFirst("^" + TableReader.LIST_ITEM, "")
                        .replace(String.valueOf(TableReader.LIST_ITEM), "; ")));
            }
        }
        return String.join(" | ", shown);
    }

    /** Reads the samples as a fit would. What would stop a fit is part of the description. */
    private void describeEvents(List<Sampled> seen, boolean whole) {
        // Cuts and gaps mean nothing in a sample.
        ReadSettings uncut = whole
                ? settings
                : settings.without(List.of(ReadKeys.MIN_COUNT, ReadKeys.MIN_PERIOD_EVENTS))
                        .with(ReadKeys.MAX_GAP, Integer.MAX_VALUE);
        try {
            Events events = reader.with(uncut)
                    .read(seen.stream()
                            .<Dataset>map(one -> one.sample.whole()
                                    ? one.from
                                    : new FirstRows(one.from, one.sample.rows().size()))
                            .toList());
            Counts counts = events.counts();
            Axes axes = counts.axes();
            text.append((whole ? "" : "In the sample: ") + Words.count(counts.events(), "event") + " from "
                    + Words.count(axes.sources().size(), "source") + ", with "
                    + (axes.symmetric() || events.settings().get(ReadKeys.Y).equals(Header.NONE)
                            ? Words.count(axes.x().size(), noun(axes.x()))
                            : Words.count(axes.x().size(), "x " + noun(axes.x())) + " and "
                                    + Words.count(axes.y().size(), "y " + noun(axes.y())))
                    + ".\n");
            TimeGrid grid = axes.time();
            text.append(
                    grid instanceof TimeGrid.None
                            ? "There is no time, so the model would be static.\n"
                            : "Periods: " + Words.number((double) (counts.lastPeriod() - counts.firstPeriod() + 1))
                                    + " of length " + grid.length() + ", from "
                                    + grid.label(counts.firstPeriod()) + " to " + grid.label(counts.lastPeriod())
                                    + (whole ? "." : ". The whole data may span more.")
                                    + (settings.has(ReadKeys.PERIOD) ? "\n" : " --period gives another length.\n"));
        } catch (InputException e) {
            text.append("A fit would stop: "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse("") + "\n");
        }
    }

    private static String noun(Labels labels) {
        return labels.isCombined() ? "combination" : "label";
    }

    /** A table that ends after some rows. */
    private record FirstRows(Dataset table, int rows) implements Dataset {
        @Override
        public String name() {
            return table.name();
        }

        @Override
        public TableReader.Rows open(Pass pass) throws IOException {
            return new ForwardingRows(table.open(pass)) {
                private int read;

                @Override
                public boolean next() throws IOException {
                    return read++ <= FirstRows.this.rows && super.next();
                }
            };
        }
    }
}
