package org.groupdyn.app.simulate;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.findings.story.Story;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.result.Csv;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Table;
import org.groupdyn.simulation.Simulation;

/** Simulated data as files. */
public final class SimulationFiles {
    private SimulationFiles() {}

    /** The events, the true model, the true paths in the form of {@code states.csv}, and any planted changes. */
    public static Map<String, OutputFolder.Content> of(Recipe.Sample sample) {
        Simulation simulation = sample.simulation();
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
        files.put(
                "events.csv",
                out -> events(sample.observed(), header(sample.observed().axes()), out));
        files.put(
                ModelFile.NAME,
                out -> ModelFile.write(Model.of(simulation.counts().axes(), simulation.truth()), out));
        files.put(Table.STATES.fileName(), out -> Csv.write(Rows.State.class, paths(simulation), out));
        sample.changes()
                .ifPresent(changes -> files.put(
                        Table.CHANGES.fileName(),
                        out -> Csv.write(
                                ReportRows.Change.class,
                                Story.known(changes, sample.observed()).rows(0, Optional.empty()).stream(),
                                out)));
        return files;
    }

    private static List<String> header(Axes axes) {
        List<String> header = new ArrayList<>(List.of("source", "time"));
        for (Side side : Side.values()) {
            header.addAll(side.of(axes).isCombined() ? side.of(axes).columnNames() : List.of(side.toString()));
        }
        header.add("count");
        return header;
    }

    /** Writes counts with the given names for source, time, each label column and count. An unordered pair stands once. */
    static void events(Counts counts, List<String> header, Writer out) throws IOException {
        Axes axes = counts.axes();
        Csv.writeRow(header, out);
        for (Series series : counts.series()) {
            for (Slice slice : series.slices()) {
                String time = axes.time().label(slice.period());
                for (int c = 0; c < slice.cells(); c++) {
                    double count = slice.counts()[c]
                            * (axes.symmetric() ? 1 + Integer.signum(slice.y()[c] - slice.x()[c]) : 1);
                    if (count > 0) {
                        List<Object> row =
                                new ArrayList<>(List.of(axes.sources().get(series.source()), time));
                        for (Side side : Side.values()) {
                            int label = side.of(slice)[c];
                            side.of(axes)
                                    .columns()
                                    .forEach(column -> row.add(column.values().get(column.valueOf()[label])));
                        }
                        row.add(count);
                        Csv.writeRow(row, out);
                    }
                }
            }
        }
    }

    private static Stream<Rows.State> paths(Simulation simulation) {
        Order order = simulation.truth().order();
        int[][][] paths = simulation.paths();
        return IntStream.range(0, paths.length)
                .boxed()
                .flatMap(i -> IntStream.range(0, paths[i].length)
                        .boxed()
                        .flatMap(t -> IntStream.range(0, order.groups())
                                .mapToObj(j -> new Rows.State(
                                        simulation.counts().axes().sources().get(i),
                                        simulation.counts().axes().time().label(t + 1L),
                                        j + 1,
                                        paths[i][t][j] - order.first(j) + 1,
                                        1))));
    }
}
