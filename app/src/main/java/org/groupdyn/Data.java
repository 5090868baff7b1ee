package org.groupdyn;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.result.Csv;

/** Events to read, from files or from memory. */
public final class Data {
    private static final List<String> HEADER = List.of("source", "time", "x", "y", "count");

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
        Supplier<Iterator<List<String>>> rows = () -> Stream.concat(
                        Stream.of(HEADER),
                        events.stream()
                                .map(event -> List.of(
                                        event.source(), event.time(), event.x(), event.y(), Csv.number(event.count()))))
                .iterator();
        return new Data(Inputs.of(Dataset.of("events", rows)));
    }
}
