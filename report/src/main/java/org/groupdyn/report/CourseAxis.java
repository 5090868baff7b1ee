package org.groupdyn.report;

import static org.groupdyn.json.JsonWriter.object;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.groupdyn.data.InputException;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Model;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Result;
import org.groupdyn.result.Table;
import org.groupdyn.result.Words;

/**
 * The time axis of the changes and the findings. After an update it reaches further back than that of the states.
 *
 * @param times the first period of each column
 */
record CourseAxis(Model model, List<String> times) {
    /** A result without counts of labels takes the axis of its states. */
    static CourseAxis of(Result result, Columns states) {
        List<String> times = result.rows(Table.LABEL_COUNTS).stream()
                .filter(row -> row.column() == null)
                .map(ReportRows.LabelCount::time)
                .toList();
        return new CourseAxis(result.model(), times.isEmpty() ? states.times() : times);
    }

    private boolean isDated() {
        return model.axes().time() instanceof TimeGrid.Calendar;
    }

    /** A period's column; the first for one before them all. */
    int column(String time) {
        Comparator<String> order = isDated() ? Comparator.naturalOrder() : Comparator.comparing(CourseAxis::number);
        int at = Collections.binarySearch(times, time, order);
        return at >= 0 ? at : Math.max(0, -at - 2);
    }

    private static BigDecimal number(String time) {
        try {
            return new BigDecimal(time);
        } catch (NumberFormatException e) {
            throw new InputException(
                    "A table of the results has the time '" + Words.printable(time)
                            + "', but the model's times are numbers. Restore the file, or fit again.",
                    e);
        }
    }

    Map<String, Object> toJson() {
        return object(
                "times", times,
                "dates", times.stream().map(time -> Words.date(model, time)).toList(),
                "dated", isDated(),
                "unit", Words.period(model));
    }
}
