package org.groupdyn.ingest.tally;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Side;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.ingest.Reading;
import org.groupdyn.ingest.columns.BadRow;
import org.groupdyn.ingest.columns.EventRows;
import org.groupdyn.ingest.columns.Header;
import org.groupdyn.ingest.columns.TimeColumns;
import org.groupdyn.ingest.time.PeriodParser;
import org.groupdyn.model.Model;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Questions.Question;

/** Reads the pairs that a file asks a model about. */
public final class QueryReader {
    /** A row of a file of queries; the labels may be unknown to the model. */
    public record Asked(String source, long period, String x, String y) {}

    private final ReadSettings given;

    public QueryReader(ReadSettings given) {
        this.given = given;
    }

    /** The pairs that a dataset asks about, in order. A row of members asks about each of its pairs. */
    public List<Asked> read(Dataset dataset, Model model, TimeGrid grid) {
        Reading strict = strict(model);
        return dataset.tables(Monitor.SILENT).stream()
                .flatMap(table ->
                        read(table, TimeColumns.settle(List.of(table), withColumnsOf(table, strict)), model, grid)
                                .stream())
                .toList();
    }

    /** Every query gets its answer, so none may be skipped. */
    private Reading strict(Model model) {
        Reading remembered = new Reading(given, Optional.of(model), Monitor.SILENT);
        return remembered.with(remembered.settings.without(List.of(ReadKeys.COUNT, ReadKeys.SKIP_BAD_ROWS)));
    }

    /** The questions of a dataset whose rows give one side of a pair, in order. A row of members asks about each. */
    public List<Question> questions(Dataset dataset, Model model, TimeGrid grid, Side side) {
        QuestionReader reader = new QuestionReader(strict(model), grid, side);
        return dataset.tables(Monitor.SILENT).stream()
                .flatMap(table -> reader.read(table).stream())
                .toList();
    }

    /** Whether a model's events had an x and no y. */
    public static boolean hasOneLabel(Model model) {
        return Header.NONE.equals(model.settings().get(ReadKeys.Y.name()));
    }

    /** A model of members may be asked about plain pairs, and one of files without a header by a file with one. */
    private static Reading withColumnsOf(Dataset table, Reading reading) {
        ReadSettings settings = reading.settings;
        Reading standard = reading.with(settings.without(ReadKeys.ROLES).without(List.of(ReadKeys.NO_HEADER)));
        Reading pairs = reading.with(settings.without(List.of(ReadKeys.MEMBERS)));
        if (settings.get(ReadKeys.NO_HEADER) && hasColumns(table, standard)) {
            return standard;
        }
        return settings.has(ReadKeys.MEMBERS) && !hasColumns(table, reading) && hasColumns(table, pairs)
                ? pairs
                : reading;
    }

    private static List<Asked> read(Dataset table, Reading reading, Model model, TimeGrid grid) {
        PeriodParser clock = PeriodParser.survey(List.of(table), reading, Optional.of(grid));
        boolean symmetric = model.axes().symmetric() || reading.settings.has(ReadKeys.MEMBERS);
        LabelColumns columns = LabelColumns.of(EventRows.header(table, reading), reading, symmetric);
        Tally names = new Tally(columns.with(RangeSurvey.ofModel(reading)), symmetric, reading);
        record Numbered(int source, long period, int x, int y) {}
        List<Numbered> asked = new ArrayList<>();
        RowParser.Sink sink = new RowParser.Sink() {
            @Override
            public void pair(int source, long period, int x, int y, double count, EventRows at) {
                asked.add(new Numbered(source, period, x, y));
            }

            @Override
            public void team(int source, long period, List<Integer> members, double count, EventRows at) {
                for (int a = 0; a < members.size(); a++) {
                    for (int b = members.size() == 1 ? a : a + 1; b < members.size(); b++) {
                        asked.add(new Numbered(source, period, members.get(a), members.get(b)));
                    }
                }
            }
        };
        EventRows.scan(table, reading, rows -> {
            RowParser parser = new RowParser(rows, names, clock, false);
            while (rows.next()) {
                try {
                    RowParser.NoEvent none = parser.parse(sink);
                    if (none != null) {
                        throw rows.error(
                                none.role(),
                                "is empty. Each query needs its source, time and pair; fill the cell or remove the row.");
                    }
                } catch (BadRow bad) {
                    throw new InputException(bad.fault + " Mend it, or remove the query.", bad);
                }
            }
        });
        names.chooseSpellings();
        return asked.stream()
                .map(one ->
                        new Asked(names.sources.name(one.source), one.period, names.x.name(one.x), names.y.name(one.y)))
                .toList();
    }

    static boolean hasColumns(Dataset table, Reading reading) {
        try {
            EventRows.scan(table, reading, rows -> {});
            return true;
        } catch (InputException e) {
            return false;
        }
    }
}
