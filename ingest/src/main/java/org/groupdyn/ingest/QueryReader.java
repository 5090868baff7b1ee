package org.groupdyn.ingest;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.groupdyn.data.InputException;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Model;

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
        ReadSettings remembered =
                StoredReadSettings.settings(Optional.of(model), given).without(List.of(ReadKeys.COUNT));
        ReadSettings settings = remembered.has(ReadKeys.MEMBERS)
                        && !hasColumns(dataset, remembered)
                        && hasColumns(dataset, remembered.without(List.of(ReadKeys.MEMBERS)))
                ? remembered.without(List.of(ReadKeys.MEMBERS))
                : remembered;
        Clock clock = Clock.survey(
                List.of(dataset), settings, Optional.of(grid), StoredReadSettings.timeFormat(Optional.of(model)));
        Tally names = new Tally(model.axes().symmetric() || settings.has(ReadKeys.MEMBERS));
        List<Asked> asked = new ArrayList<>();
        RowParser.Sink sink = new RowParser.Sink() {
            @Override
            public void pair(int source, long period, int x, int y, double count) {
                asked.add(new Asked(names.sources.name(source), period, names.x.name(x), names.y.name(y)));
            }

            @Override
            public void team(int source, long period, List<Integer> members, double count) {
                for (int a = 0; a < members.size(); a++) {
                    for (int b = members.size() == 1 ? a : a + 1; b < members.size(); b++) {
                        asked.add(new Asked(
                                names.sources.name(source),
                                period,
                                names.x.name(members.get(a)),
                                names.x.name(members.get(b))));
                    }
                }
            }
        };
        EventRows.scan(dataset, settings, rows -> {
            RowParser parser = new RowParser(
                    rows, names, clock, settings, StoredReadSettings.onlySource(Optional.of(model)), false);
            while (rows.next()) {
                Role empty = parser.parse(sink);
                if (empty != null) {
                    throw rows.error(
                            empty,
                            "is empty. Each query needs its source, time and pair; fill the cell or remove the row.");
                }
            }
        });
        return asked;
    }

    private static boolean hasColumns(Dataset dataset, ReadSettings settings) {
        try {
            EventRows.scan(dataset, settings, rows -> {});
            return true;
        } catch (InputException e) {
            return false;
        }
    }
}
