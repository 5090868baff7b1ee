package org.groupdyn.io.write;

import java.util.List;
import org.groupdyn.model.CalendarTransitions;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.result.NamedCsv;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.ResultWriter;

/** The transitions of each phase of the calendar, as tidy CSV. */
public final class CalendarTable extends Plugin<ResultWriter> {
    public CalendarTable() {
        super(
                SPI_VERSION,
                ResultWriter.class,
                "calendar",
                "calendar.csv: the transitions into each hour, weekday or month, if the model follows a calendar.");
    }

    @Override
    public ResultWriter create(Context context) {
        return ResultWriter.of("calendar.csv", (result, out) -> {
            NamedCsv table = new NamedCsv(List.of("group", "from", "to", "probability", "into"), result.model(), out);
            Parameters parameters = result.model().parameters();
            for (int j = 0; j < parameters.order().groups(); j++) {
                List<Matrix> byPhase = parameters
                        .chains()
                        .get(j)
                        .calendar()
                        .map(CalendarTransitions::byPhase)
                        .orElse(List.of());
                for (int phase = 0; phase < byPhase.size(); phase++) {
                    Transitions.write(
                            j, byPhase.get(phase), List.of(parameters.calendar().describe(phase)), table);
                }
            }
        });
    }
}
