package org.groupdyn.io.write;

import java.io.IOException;
import java.util.List;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Profile;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.ResultWriter;

/** The states' distributions as tidy CSV. */
public final class StateLabels extends Plugin<ResultWriter> {
    private static final Option<Integer> TOP = Option.integer(
            "top", 10_000, 1, Integer.MAX_VALUE, "The most labels to list for each state and side, likeliest first.");

    public StateLabels() {
        super(
                SPI_VERSION,
                ResultWriter.class,
                "state-labels",
                "state_labels.csv: each state's probability of each x and y label, and its factor against the usual.",
                TOP);
    }

    @Override
    public ResultWriter create(Context context) {
        int top = context.option(TOP);
        return ResultWriter.of("state_labels.csv", (result, out) -> {
            Model model = result.model();
            Profile profile = new Profile(model);
            LabelTable table = new LabelTable(
                    List.of("group", "state", "side", "label", "probability", "usual", "factor"), model, out);
            for (int r = 0; r < model.order().components(); r++) {
                for (Profile.Side column : profile.columns()) {
                    write(model.order(), r, column.role(), column, top, table);
                }
                for (Profile.Side column : model.axes().symmetric() ? profile.columns() : List.<Profile.Side>of()) {
                    write(model.order(), r, "y", column, top, table);
                }
            }
        });
    }

    private static void write(Order order, int r, String name, Profile.Side side, int top, LabelTable table)
            throws IOException {
        int j = order.groupOf(r);
        double[] probabilities = side.states().column(r);
        for (int k : Vectors.top(probabilities, top)) {
            table.row(
                    side,
                    List.of(
                            j + 1,
                            r - order.first(j) + 1,
                            name,
                            side.labels().get(k),
                            probabilities[k],
                            side.usual(k, j),
                            side.factor(k, r)));
        }
    }
}
