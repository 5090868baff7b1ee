package org.groupdyn.io.write;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.groupdyn.model.Order;
import org.groupdyn.result.Profile;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.ResultWriter;

/** The labels that rise and fall most in each state, as tidy CSV. */
public final class Departures extends Plugin<ResultWriter> {
    private static final Option<Integer> TOP = Option.integer(
            "top", 20, 1, Integer.MAX_VALUE, "The most labels to list for each state, side and direction.");

    public Departures() {
        super(
                SPI_VERSION,
                ResultWriter.class,
                "departures",
                "departures.csv: the labels that rise and fall most in each state, and by what factor.",
                TOP);
    }

    @Override
    public ResultWriter create(Context context) {
        int top = context.option(TOP);
        return ResultWriter.of("departures.csv", (result, out) -> {
            Order order = result.model().order();
            Profile profile = new Profile(result.model());
            LabelTable table = new LabelTable(
                    List.of("group", "state", "side", "direction", "label", "factor", "usual", "probability"),
                    result.model(),
                    out);
            for (int r = 0; r < order.components(); r++) {
                if (order.states(order.groupOf(r)) > 1) {
                    for (Profile.Side column : profile.columns()) {
                        write(order, r, column, top, table);
                    }
                }
            }
        });
    }

    private static void write(Order order, int r, Profile.Side side, int top, LabelTable table) throws IOException {
        int j = order.groupOf(r);
        for (int k : IntStream.concat(Arrays.stream(side.rising(r, top)), Arrays.stream(side.falling(r, top)))
                .toArray()) {
            double factor = side.factor(k, r);
            table.row(
                    side,
                    List.of(
                            j + 1,
                            r - order.first(j) + 1,
                            side.role(),
                            factor > 1 ? "rises" : "falls",
                            side.labels().get(k),
                            factor,
                            side.usual(k, j),
                            side.states().get(k, r)));
        }
    }
}
