package org.groupdyn;

import java.time.temporal.Temporal;
import java.util.stream.Stream;
import org.groupdyn.data.Combination;
import org.groupdyn.ingest.Text;

/**
 * {@code count} events of the pair (x, y) in a source at a time.
 *
 * @param time a number or a date, spelt as it would be in a file
 */
public record Event(String source, String time, String x, String y, double count) {
    /** One event at a numeric time. */
    public static Event of(String source, long time, String x, String y) {
        return new Event(source, Long.toString(time), x, y, 1);
    }

    /** One event on a date, at a local time or at an instant. */
    public static Event of(String source, Temporal time, String x, String y) {
        return new Event(source, time.toString(), x, y, 1);
    }

    /** The x or y of an event that has several columns there, as the results show it. Give a value for each column. */
    public static String label(String... values) {
        return values.length == 1
                ? values[0]
                : Combination.join(Stream.of(values)
                        .map(value -> value.isBlank() ? Text.NO_VALUE : value)
                        .toList());
    }
}
