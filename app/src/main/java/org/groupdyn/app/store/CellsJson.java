package org.groupdyn.app.store;

import java.util.Arrays;
import java.util.Map;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Slice;
import org.groupdyn.json.JsonWriter;

/** A slice's cells: the places {@code x} and {@code y} of their labels, and their {@code counts}. */
final class CellsJson {
    private CellsJson() {}

    static Slice read(Json json, long period, Axes axes) {
        int cells = json.get("counts").finiteNumbers().length;
        return Slice.of(
                period,
                labels(json.get("x"), cells, axes.x()),
                labels(json.get("y"), cells, axes.y()),
                json.get("counts").amounts(cells, "pair"));
    }

    private static int[] labels(Json list, int cells, Labels labels) {
        double[] numbers = list.amounts(cells, "count");
        if (!Arrays.stream(numbers).allMatch(number -> number == Math.rint(number) && number < labels.size())) {
            throw list.fault("must hold the places of labels, from 0 to " + (labels.size() - 1));
        }
        return Arrays.stream(numbers).mapToInt(number -> (int) number).toArray();
    }

    static Map<String, Object> write(Slice slice) {
        return JsonWriter.object("x", slice.x(), "y", slice.y(), "counts", slice.counts());
    }
}
