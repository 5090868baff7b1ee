package org.groupdyn.io.write;

import java.util.Arrays;
import java.util.List;
import org.groupdyn.data.Labels;
import org.groupdyn.model.Model;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Csv;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.ResultWriter;

/** The distances between sources as tidy CSV. */
public final class Distances extends Plugin<ResultWriter> {
    private static final Option<Integer> MOST = Option.integer(
            "max-sources", 300, 2, Integer.MAX_VALUE, "With more sources than this, only the busiest are listed.");

    public Distances() {
        super(
                SPI_VERSION,
                ResultWriter.class,
                "distances",
                "distances.csv: the total variation distance between each two sources' memberships.",
                MOST);
    }

    @Override
    public ResultWriter create(Context context) {
        int most = context.option(MOST);
        Monitor monitor = context.collaborator(Monitor.class);
        return ResultWriter.of("distances.csv", (result, out) -> {
            Model model = result.model();
            Labels names = model.axes().sources();
            if (names.size() > most) {
                monitor.note("distances.csv has the " + most
                        + " busiest sources. For more, raise --set distances.max-sources.");
            }
            int[] sources = Arrays.stream(Vectors.top(model.sourceEvents(), most))
                    .sorted()
                    .toArray();
            Csv.writeRow(List.of("source", "other", "distance"), out);
            for (int a = 0; a < sources.length; a++) {
                for (int b = a + 1; b < sources.length; b++) {
                    Csv.writeRow(
                            List.of(
                                    names.get(sources[a]),
                                    names.get(sources[b]),
                                    model.distance(sources[a], sources[b])),
                            out);
                }
            }
        });
    }
}
