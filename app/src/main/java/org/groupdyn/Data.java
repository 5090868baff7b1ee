package org.groupdyn;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.data.Combination;
import org.groupdyn.data.InputException;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.result.Csv;
import org.groupdyn.result.Words;

/** Events to read, from files or from memory. */
public final class Data {
    final Inputs inputs;

    private Data(Inputs inputs) {
        this.inputs = inputs;
    }

    /** Files of any format that a reader knows; the path {@code -} is standard input. */
    public static Data of(Path... files) {
        return new Data(Inputs.of(Arrays.stream(files).map(Path::toString).toList()));
    }

    /** Events in memory, which are gone through more than once. Settings that name columns do not apply to them. */
    public static Data of(Collection<Event> events) {
        return of(events, List.of("x"), List.of("y"));
    }

    /** The same with the names of each side's columns. Where a side has several, {@link Event#label} makes its labels. */
    public static Data of(Collection<Event> events, List<String> xColumns, List<String> yColumns) {
        List<String> x = List.copyOf(xColumns);
        List<String> y = List.copyOf(yColumns);
        List<String> header = row("source", "time", x, y, "count");
        if (x.isEmpty()
                || y.isEmpty()
                || header.stream().anyMatch(String::isBlank)
                || Set.copyOf(header).size() < header.size()) {
            throw new InputException(
                    "The columns " + x + " and " + y
                            + " cannot be told apart. Give each side one or more, and each a name of its own other than source, time and count.");
        }
        Supplier<Iterator<List<String>>> rows = () -> Stream.concat(
                        Stream.of(header),
                        events.stream()
                                .map(event -> row(
                                        event.source(),
                                        event.time(),
                                        values(event.x(), x),
                                        values(event.y(), y),
                                        Csv.number(event.count()))))
                .iterator();
        ReadSettings columns =
                new ReadSettings(Map.of()).withColumns(ReadKeys.X, x).withColumns(ReadKeys.Y, y);
        return new Data(Inputs.of(Dataset.of("events", columns, rows)));
    }

    private static List<String> row(String source, String time, List<String> x, List<String> y, String count) {
        List<String> row = new ArrayList<>(List.of(source, time));
        row.addAll(x);
        row.addAll(y);
        row.add(count);
        return row;
    }

    private static List<String> values(String label, List<String> columns) {
        List<String> values = columns.size() > 1 ? Combination.split(label) : List.of(label);
        if (values.size() != columns.size()) {
            throw new InputException("The label '" + Words.printable(label) + "' does not have a value for each of "
                    + columns + ". Make it with Event.label.");
        }
        return values;
    }
}
