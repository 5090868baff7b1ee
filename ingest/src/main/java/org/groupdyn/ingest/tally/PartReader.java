package org.groupdyn.ingest.tally;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.ingest.Reading;
import org.groupdyn.ingest.Text;
import org.groupdyn.ingest.columns.EventRows;
import org.groupdyn.ingest.columns.Header;
import org.groupdyn.ingest.columns.LeftOut;
import org.groupdyn.ingest.columns.Role;
import org.groupdyn.ingest.columns.TimeColumns;
import org.groupdyn.ingest.time.GapCheck;
import org.groupdyn.ingest.time.PeriodParser;
import org.groupdyn.model.Footprint;
import org.groupdyn.model.Model;
import org.groupdyn.settings.Key;
import org.groupdyn.spi.Workers;

/**
 * Reads data that is too large for one machine. One reader settles all that the whole data decides, from its column
 * names, its distinct times and its distinct counts. Others, made with {@link #settings}, then read parts alike.
 */
public final class PartReader {
    /** A part of the data, uncut, with the number of rows that each label is on. */
    public record Part(
            Counts counts, Map<String, Long> xRows, Map<String, Long> yRows, LeftOut leftOut, Footprint.End end) {}

    /** The names of the columns in use: all of them, those of the time, and that of the count if there is one. */
    public record Columns(List<String> all, List<String> time, List<String> count) {}

    private final DataReader reader;
    private final Optional<Model> model;
    private final Workers workers;
    private Reading reading;

    PartReader(DataReader reader, Reading reading, Optional<Model> model, Workers workers) {
        this.reader = reader;
        this.reading = reading;
        this.model = model;
        this.workers = workers;
    }

    /** Finds the columns in a table that has all the data's names, and perhaps its first rows. */
    public Columns findColumns(Dataset head, List<String> names) {
        if (reading.settings.get(ReadKeys.FILL_DOWN) || UniqueRows.isOn(reading)) {
            throw new InputException(
                    "--fill-down and --unique need the files' rows in their order, and this engine reads them in parts."
                            + " Mend the data first, or choose --engine local.");
        }
        reading = DataReader.withColumns(head, EventRows.header(head, reading), reading);
        Header header = header(names);
        Function<Stream<Role>, List<String>> named = roles -> roles.flatMap(role -> header.columns(role).stream())
                .distinct()
                .map(names::get)
                .toList();
        return new Columns(
                named.apply(Stream.of(Role.values())),
                named.apply(Stream.of(Role.TIME)),
                named.apply(Stream.of(Role.COUNT)));
    }

    private Header header(List<String> names) {
        return new Header(names.stream().map(Text::clean).toList(), 1, reading.settings);
    }

    /** Settles the columns of x and y with their ranges. {@code values} gives a column's distinct cells, each with its rows. */
    public LabelColumns surveyLabels(List<String> names, Function<String, Iterator<Map.Entry<String, Long>>> values) {
        Header header = header(names);
        RangeSurvey survey = new RangeSurvey(header::names, LabelColumns.of(header, reading, isSymmetric()), reading);
        for (RangeSurvey.Open open : survey.open()) {
            int column = header.columns(open.place().role()).get(open.place().column());
            Iterator<Map.Entry<String, Long>> cells = values.apply(names.get(column));
            while (open.needsMore() && cells.hasNext()) {
                Map.Entry<String, Long> cell = cells.next();
                open.numbers().add(Text.clean(cell.getKey()), cell.getValue());
            }
        }
        RangeSurvey.Settled settled = survey.settle();
        reading = settled.reading();
        return settled.columns();
    }

    /** The reading of a table that has one role's columns, and a further one to stand for the label. */
    private Reading only(Key<String> role, String filler) {
        ReadSettings settings = reading.settings.without(ReadKeys.ROLES).with(ReadKeys.X, filler);
        return reading.with(reading.settings
                .find(role)
                .map(name -> settings.with(role, name))
                .orElse(settings));
    }

    /** Lays the grid and checks the span, from a table of the distinct times with a filled column {@code filler}. */
    public TimeGrid surveyTimes(Dataset times, String filler) {
        Optional<TimeGrid> known = reader.gridOf(model);
        Reading survey = TimeColumns.settle(List.of(times), only(ReadKeys.TIME, filler));
        PeriodParser clock = PeriodParser.survey(List.of(times), survey, known);
        Tally tally = new Tally(LabelColumns.SINGLE, false, survey);
        EventRows.scan(times, survey, rows -> new RowParser(rows, tally, clock, true).tallyAll());
        GapCheck.check(tally.periods(), clock.grid(), survey.settings, survey.monitor);
        reading = reading.with(reading.settings
                .with(ReadKeys.PERIOD, clock.grid().length())
                .with(ReadKeys.TIME_OF_DAY, survey.settings.get(ReadKeys.TIME_OF_DAY)));
        return clock.grid();
    }

    /** Settles the decimal mark, from a table of the distinct counts with a filled column {@code filler}. */
    public void surveyCounts(Dataset counts, String filler) {
        Reading survey = only(ReadKeys.COUNT, filler);
        PeriodParser none = PeriodParser.survey(List.of(), survey, Optional.of(new TimeGrid.None()));
        EventRows.scan(
                counts,
                survey,
                rows -> new RowParser(rows, new Tally(LabelColumns.SINGLE, false, survey), none, true).tallyAll());
    }

    /** All that was given and found, for the readers of the parts and for the model to remember. */
    public ReadSettings settings() {
        return reading.toRemember();
    }

    public boolean isSymmetric() {
        return DataReader.isSymmetric(reading.settings, model);
    }

    /** Reads one part, on the grid that the survey found. */
    public Part read(Dataset part, TimeGrid grid, LabelColumns labels, boolean symmetric) {
        PeriodParser clock = PeriodParser.survey(List.of(part), reading, Optional.of(grid));
        Tally tally = new Tally(labels, symmetric, reading);
        LastTimeTracker lastTime = new LastTimeTracker(tally, clock, Optional.empty());
        LeftOut leftOut = EventRows.scan(
                part, reading, rows -> new RowParser(rows, tally, clock, true).passAll(lastTime, any -> false));
        Axes axes = new Axes(tally.sources.counted(), tally.x.counted(), tally.y.counted(), grid, symmetric);
        return new Part(
                tally.drain(axes, reading.settings.get(ReadKeys.PAIR_WEIGHT).equals("fractional"), workers),
                tally.x.rowsByName(),
                tally.y.rowsByName(),
                leftOut,
                lastTime.end());
    }
}
