package org.groupdyn.ingest.tally;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Labels;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.ingest.Reading;
import org.groupdyn.ingest.columns.EventRows;
import org.groupdyn.ingest.columns.Header;
import org.groupdyn.ingest.columns.LeftOut;
import org.groupdyn.ingest.columns.MemberSplitter;
import org.groupdyn.ingest.columns.Role;
import org.groupdyn.ingest.columns.TimeColumns;
import org.groupdyn.ingest.time.GapCheck;
import org.groupdyn.ingest.time.PeriodParser;
import org.groupdyn.model.Model;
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

    public ReadSettings given() {
        return given;
    }

    /** A reader with other settings. */
    public DataReader with(ReadSettings settings) {
        return new DataReader(settings, monitor, workers);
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

    /** Rows parted in two. The training part has had the cuts of the settings, by its own rows alone; the other has had none. */
    public record Parts(Counts training, Counts heldOut) {}

    /** Reads data that has been read before once more, without messages. {@code heldOut} is asked about each row's period in turn. */
    public Parts readParts(List<Dataset> datasets, LongPredicate heldOut) {
        Read read = new DataReader(given, Monitor.SILENT, workers)
                .read(datasets, Optional.empty(), true, Optional.of(heldOut));
        return new Parts(read.events.counts(), read.heldOut.orElseThrow());
    }

    /** Reads data that is too large for one machine a part at a time; {@code model} is the one to start from, if any. */
    public PartReader inParts(Optional<Model> model) {
        return new PartReader(this, new Reading(given, model, monitor), model, workers);
    }

    /** Refuses datasets that lack a needed column, and returns them. */
    public List<Dataset> checkColumns(List<Dataset> datasets) {
        Reading reading = new Reading(given, Optional.empty(), monitor);
        tables(datasets).forEach(table -> EventRows.scan(table, reading, rows -> {}));
        return datasets;
    }

    private List<Dataset> tables(List<Dataset> datasets) {
        return datasets.stream()
                .flatMap(dataset -> dataset.tables(monitor).stream())
                .toList();
    }

    /** The grid that a model demands. One that was written by hand has none of its own, so a period may be given for it. */
    Optional<TimeGrid> gridOf(Optional<Model> model) {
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
        return known;
    }

    private Events read(List<Dataset> datasets, Optional<Model> model, boolean cutsLabels) {
        return read(datasets, model, cutsLabels, Optional.empty()).events;
    }

    private record Read(Events events, Optional<Counts> heldOut) {}

    private Read read(
            List<Dataset> datasets, Optional<Model> model, boolean cutsLabels, Optional<LongPredicate> heldOut) {
        monitor.progress("Reading", 0);
        List<Dataset> tables = tables(datasets);
        Optional<TimeGrid> known = gridOf(model);
        Reading asGiven = new Reading(given, model, monitor);
        Header header = EventRows.header(tables.get(0), asGiven);
        Reading named = withColumns(tables.get(0), header, asGiven);
        boolean symmetric = isSymmetric(named.settings, model);
        RangeSurvey.Settled cut = new RangeSurvey(header::names, LabelColumns.of(header, named, symmetric), named)
                .add(tables)
                .settle();
        Reading reading = TimeColumns.settle(tables, cut.reading());
        ReadSettings settings = reading.settings;
        PeriodParser clock = PeriodParser.survey(tables, reading, known);
        Tally tally = new Tally(cut.columns(), symmetric, reading);
        heldOut.ifPresent(tally::holdOut);
        LastTimeTracker lastTime = new LastTimeTracker(tally, clock, model);
        long[] rowCount = {0};
        LeftOut leftOut = new LeftOut();
        UniqueRows unique = new UniqueRows(tables, reading);
        OverlapCheck overlaps = new OverlapCheck(lastTime, clock);
        boolean mayOverlap = tables.size() > 1 && !settings.has(ReadKeys.UNIQUE);
        for (int at = 0; at < tables.size(); at++) {
            RowParser.Sink sink = mayOverlap ? overlaps.of(at) : lastTime;
            Predicate<EventRows> isRepeat = unique.repeatsIn(at);
            leftOut = leftOut.plus(EventRows.scan(tables.get(at), reading, rows -> {
                refuseExtraColumns(rows, settings, tables.get(0));
                // A lone file needs no ids, but a name that was mistyped must not be remembered.
                if (given.has(ReadKeys.UNIQUE) && UniqueRows.isOn(reading)) {
                    UniqueRows.requireColumn(rows);
                }
                rowCount[0] += new RowParser(rows, tally, clock, true).passAll(sink, isRepeat);
            }));
        }
        leftOut.report(monitor);
        unique.report(reading);
        overlaps.warn(tables, monitor);
        tally.chooseSpellings();
        if (tally.periods().isEmpty() && heldOut.isPresent()) {
            throw new InputException("There are too few events to hold any out. Give more data.");
        } else if (tally.periods().isEmpty()) {
            throw tables.get(0).foreignFormat().isPresent()
                    ? new InputException(tables.get(0).name() + ": "
                            + tables.get(0).foreignFormat().get())
                    : noEvents(
                            datasets,
                            settings,
                            rowCount[0] > 0 ? tally.x.counted().names() : List.of());
        }
        GapCheck.check(tally.periods(), clock.grid(), settings, monitor);

        int least = cutsLabels ? settings.get(ReadKeys.MIN_COUNT) : 0;
        Labels x = tally.x.counted(least, reading.stored.labels(Axes::x));
        Labels y = symmetric ? x : tally.y.counted(least, reading.stored.labels(Axes::y));
        Axes axes = new Axes(tally.sources.counted(), x, y, clock.grid(), symmetric);
        boolean fractionalPairs = settings.get(ReadKeys.PAIR_WEIGHT).equals("fractional");
        Counts counts = tally.drain(axes, fractionalPairs, workers).compact();
        if (counts.events() == 0) {
            throw new InputException("--min-count " + least + " leaves no events. Lower it.");
        }
        LabelChecks.warn(counts.axes(), model.map(Model::axes), settings, monitor);
        counts = SparsePeriods.withoutThinSources(
                counts,
                settings.get(ReadKeys.MIN_PERIOD_EVENTS),
                model.map(own -> own.axes().sources()),
                monitor);
        monitor.progress("Reading", 1);
        Events events = new Events(
                settings.get(ReadKeys.MISSING).equals("zero") ? SparsePeriods.missingAsZeros(counts) : counts,
                rowCount[0],
                reading.toRemember().with(ReadKeys.PERIOD, clock.grid().length()),
                lastTime.end(),
                model.map(any -> new Events.Seam(
                        lastTime.atModelsEnd(), tally.drainHeldOut(clock.grid(), fractionalPairs, workers))));
        return new Read(events, heldOut.map(any -> tally.drainHeldOut(clock.grid(), fractionalPairs, workers)));
    }

    static boolean isSymmetric(ReadSettings settings, Optional<Model> model) {
        return settings.has(ReadKeys.MEMBERS)
                || settings.get(ReadKeys.SYMMETRIC)
                || model.map(own -> own.axes().symmetric()).orElse(false);
    }

    /** The reading with the first table's columns, which are required of the others. */
    static Reading withColumns(Dataset first, Header header, Reading reading) {
        ReadSettings settings = reading.settings;
        if (first.ownColumns().isPresent()) {
            return reading;
        }
        if (header.isOneLabel() && settings.get(ReadKeys.SYMMETRIC)) {
            throw new InputException("--symmetric needs both ends of an edge. Name the other with --y.");
        } else if (header.isOneLabel() && !settings.has(ReadKeys.Y)) {
            reading.monitor.note("There is no --y, so each event has one label, from '" + header.name(Role.X) + "'.");
        }
        // Someone who names the other columns may not know that this one is taken.
        if (header.has(Role.SOURCE)
                && !settings.has(ReadKeys.SOURCE)
                && (settings.has(ReadKeys.X) || settings.has(ReadKeys.MEMBERS))) {
            String name = header.name(Role.SOURCE);
            Consumer<String> channel =
                    name.equals(ReadKeys.SOURCE.name()) ? reading.monitor::note : reading.monitor::warn;
            channel.accept("The column '" + name
                    + "' is taken as the source, by its name. For one source give --source none.");
        }
        return reading.with(header.required());
    }

    private static void refuseExtraColumns(EventRows rows, ReadSettings found, Dataset first) {
        if (rows.has(Role.SOURCE)
                && !found.has(ReadKeys.SOURCE)
                && first.ownColumns().isEmpty()) {
            throw new InputException("It has a source column, but " + first.name()
                    + " has none. Give all files the same columns, or give --source none.");
        }
    }

    /** {@code labels} are those of the rows that were read, though they made no pair. */
    private static InputException noEvents(List<Dataset> datasets, ReadSettings settings, List<String> labels) {
        String names = datasets.stream().map(Dataset::name).collect(Collectors.joining(", "));
        return new InputException(names + ": There are no events. "
                + (settings.has(ReadKeys.MEMBERS) && !labels.isEmpty()
                        ? "No row has two members; if '" + settings.get(ReadKeys.SEPARATOR)
                                + "' does not stand between them, give --member-separator"
                                + MemberSplitter.separatorOf(labels)
                                        .map(mark -> " '" + mark + "'")
                                        .orElse("") + "."
                        : "Give rows with all the needed cells and a count above 0."));
    }
}
