package org.groupdyn.ingest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Labels;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Model;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Workers;

/** Reads datasets into counts. The result does not depend on the order of rows or files. */
public final class DataReader {
    private final ReadSettings given;
    private final Monitor monitor;
    private final Workers workers;

    public DataReader(ReadSettings given, Monitor monitor, Workers workers) {
        this.workers = workers;
        this.given = given;
        this.monitor = monitor;
    }

    /** Reads data to fit anew, with the cuts of the settings. */
    public Events read(List<Dataset> datasets) {
        return read(datasets, Optional.empty(), true);
    }

    /**
     * Reads data on a model's time grid, with the columns that it remembers.
     *
     * @param cutsLabels whether {@code --min-count} drops labels that are new to the model
     */
    public Events read(List<Dataset> datasets, Model model, boolean cutsLabels) {
        return read(datasets, Optional.of(model), cutsLabels);
    }

    /** A part of larger data, uncut, with the number of rows that each label is on. */
    public record Part(Counts counts, Map<String, Long> xRows, Map<String, Long> yRows, long rows) {}

    /** Reads a part of larger data, whose grid is known and whose time format is in the settings. */
    public Part readPart(Dataset dataset, TimeGrid grid, boolean symmetric) {
        Clock clock = Clock.survey(List.of(dataset), given, Optional.of(grid), "");
        Tally tally = new Tally(symmetric);
        long[] used = {0};
        EventRows.scan(
                dataset,
                given,
                rows -> used[0] = tally(
                        rows,
                        new RowParser(rows, tally, clock, given, StoredReadSettings.onlySource(Optional.empty()), true),
                        tally));
        Axes axes = new Axes(
                tally.sources.sorted(0, name -> true),
                tally.x.sorted(0, name -> true),
                tally.y.sorted(0, name -> true),
                grid,
                symmetric);
        return new Part(
                tally.drain(axes, given.get(ReadKeys.PAIR_WEIGHT).equals("fractional"), workers),
                tally.x.rowsByName(),
                tally.y.rowsByName(),
                used[0]);
    }

    /** Refuses datasets that lack a needed column, and returns them. */
    public List<Dataset> checkColumns(List<Dataset> datasets) {
        datasets.forEach(dataset -> EventRows.scan(dataset, given, rows -> {}));
        return datasets;
    }

    private Clock clock(List<Dataset> datasets, ReadSettings settings, Optional<Model> model) {
        // A model that was written by hand has no grid of its own, so a period may be given for it.
        Optional<TimeGrid> known = model.map(own -> own.axes().time())
                .filter(grid ->
                        !(grid.equals(TimeGrid.UNIT) && model.get().basis().isEmpty() && given.has(ReadKeys.PERIOD)));
        if (known.isPresent()
                && given.has(ReadKeys.PERIOD)
                && !given.get(ReadKeys.PERIOD)
                        .replaceAll("^1(?=[a-z])|s$", "")
                        .equals(known.get().length())) {
            throw new InputException("The model's period is " + known.get().length() + ", not "
                    + given.get(ReadKeys.PERIOD) + ". Leave out --period, or fit anew.");
        }
        return Clock.survey(datasets, settings, known, StoredReadSettings.timeFormat(model));
    }

    private Events read(List<Dataset> datasets, Optional<Model> model, boolean cutsLabels) {
        ReadSettings settings = StoredReadSettings.settings(model, given);
        monitor.progress("Reading", 0);
        Clock clock = clock(datasets, settings, model);
        List<Header> headers = new ArrayList<>();
        EventRows.scan(datasets.get(0), settings, rows -> headers.add(rows.header()));
        // The first file's columns are required of the others.
        ReadSettings found = withColumns(
                settings, datasets.get(0).hasStandardColumns() ? Optional.empty() : Optional.of(headers.get(0)), clock);
        boolean symmetric = found.has(ReadKeys.MEMBERS)
                || found.get(ReadKeys.SYMMETRIC)
                || model.map(own -> own.axes().symmetric()).orElse(false);
        Tally tally = new Tally(symmetric);
        long[] rowCount = {0};
        for (Dataset dataset : datasets) {
            EventRows.scan(dataset, found, rows -> {
                refuseExtraColumns(rows, found, datasets.get(0));
                rowCount[0] += tally(
                        rows,
                        new RowParser(rows, tally, clock, found, StoredReadSettings.onlySource(model), true),
                        tally);
            });
        }
        if (tally.periods().isEmpty()) {
            String names = datasets.stream().map(Dataset::name).collect(Collectors.joining(", "));
            throw new InputException(names + ": There are no events. "
                    + (found.has(ReadKeys.MEMBERS) && rowCount[0] > 0
                            ? "No row has two members; if '" + found.get(ReadKeys.SEPARATOR)
                                    + "' does not stand between them, give --member-separator."
                            : "Give rows with all the needed cells and a count above 0."));
        }
        Span.check(tally.periods(), clock.grid(), found, monitor);
        int least = cutsLabels ? found.get(ReadKeys.MIN_COUNT) : 0;
        Labels x = tally.x.sorted(
                least, name -> model.isPresent() && model.get().axes().x().indexOf(name) >= 0);
        Labels y = symmetric
                ? x
                : tally.y.sorted(
                        least,
                        name -> model.isPresent() && model.get().axes().y().indexOf(name) >= 0);
        Axes axes = new Axes(tally.sources.sorted(0, name -> true), x, y, clock.grid(), symmetric);
        Counts counts = tally.drain(axes, found.get(ReadKeys.PAIR_WEIGHT).equals("fractional"), workers)
                .compact();
        if (counts.events() == 0) {
            throw new InputException("--min-count " + least + " leaves no events. Lower it.");
        }
        counts = SparsePeriods.withoutThinSources(
                counts,
                found.get(ReadKeys.MIN_PERIOD_EVENTS),
                model.map(own -> own.axes().sources()),
                monitor);
        monitor.progress("Reading", 1);
        return new Events(
                found.get(ReadKeys.MISSING).equals("zero") ? SparsePeriods.missingAsZeros(counts) : counts,
                rowCount[0],
                found);
    }

    private static ReadSettings withColumns(ReadSettings settings, Optional<Header> header, Clock clock) {
        ReadSettings found = settings.with(ReadKeys.PERIOD, clock.grid().length());
        for (Role role : Role.values()) {
            found = header.isPresent() && header.get().has(role)
                    ? found.with(role.key, header.get().name(role))
                    : found;
        }
        return found.with(
                ReadKeys.TIME_FORMAT, clock.spelling().map(Spelling::flag).orElse(settings.get(ReadKeys.TIME_FORMAT)));
    }

    private static void refuseExtraColumns(EventRows rows, ReadSettings found, Dataset first) {
        if (rows.has(Role.SOURCE) && !found.has(ReadKeys.SOURCE) && !first.hasStandardColumns()) {
            throw new InputException(
                    "It has a source column, but " + first.name() + " has none. Give all files the same columns.");
        }
    }

    /** Returns the number of rows that were used. */
    private long tally(EventRows rows, RowParser parser, Tally tally) {
        RowParser.Sink sink = new RowParser.Sink() {
            @Override
            public void pair(int source, long period, int x, int y, double count) {
                if (count > 0) {
                    tally.addPair(source, period, x, y, count, rows);
                }
            }

            @Override
            public void team(int source, long period, List<Integer> members, double count) {
                if (count > 0) {
                    tally.addTeam(source, period, members.stream().sorted().toList(), count, rows);
                }
            }
        };
        long used = 0;
        long skipped = 0;
        String firstSkipped = "";
        while (rows.next()) {
            Role empty = parser.parse(sink);
            if (empty == null) {
                used++;
            } else if (skipped++ == 0) {
                firstSkipped = rows.place() + ", column '" + rows.header().name(empty) + "'";
            }
        }
        if (skipped > 0) {
            monitor.warn("Skipped " + Words.count((double) skipped, "row") + " with an empty cell; the first is "
                    + firstSkipped + ".");
        }
        return used;
    }
}
