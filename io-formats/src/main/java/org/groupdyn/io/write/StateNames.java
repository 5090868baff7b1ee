package org.groupdyn.io.write;

import java.util.List;
import org.groupdyn.model.GivenNames;
import org.groupdyn.model.Order;
import org.groupdyn.result.Csv;
import org.groupdyn.result.Naming;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.ResultWriter;

/** Every group and state with its name and its description, in the form that {@code --names} reads. */
public final class StateNames extends Plugin<ResultWriter> {
    public StateNames() {
        super(
                SPI_VERSION,
                ResultWriter.class,
                "state-names",
                "state_names.csv: each group's and state's description, and a column for your own names.");
    }

    @Override
    public ResultWriter create(Context context) {
        return ResultWriter.of("state_names.csv", (result, out) -> {
            Order order = result.model().order();
            GivenNames given = result.model().names();
            Naming naming = new Naming(result);
            Csv.writeRow(List.of("group", "state", "name", "description", "when"), out);
            for (int j = 0; j < order.groups(); j++) {
                Csv.writeRow(List.of(j + 1, "", given.group(j).orElse(""), naming.describeGroup(j), ""), out);
                for (int r = order.first(j); r < order.end(j); r++) {
                    Csv.writeRow(
                            List.of(
                                    j + 1,
                                    r - order.first(j) + 1,
                                    given.state(r).orElse(""),
                                    naming.describeState(r),
                                    naming.when(r)),
                            out);
                }
            }
        });
    }
}
