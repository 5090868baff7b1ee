package org.groupdyn.init.kmeans;

import java.util.List;
import java.util.stream.IntStream;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Vectors;

/** A sparse vector: {@code values[e]} at coordinate {@code indices[e]}, and 0 elsewhere. */
record Point(int[] indices, double[] values) {
    static Point dense(double[] values) {
        return new Point(IntStream.range(0, values.length).toArray(), values);
    }

    /** A slice's degree vector: its share of events for each x label, and then for each y label. */
    static Point degrees(Slice slice, int xLabels) {
        CellTable shares = new CellTable();
        for (int c = 0; c < slice.cells(); c++) {
            shares.add(slice.x()[c], 0, slice.counts()[c]);
            shares.add(xLabels + slice.y()[c], 0, slice.counts()[c]);
        }
        Slice sums = shares.toSlice(0);
        return new Point(sums.x(), Vectors.of(sums.cells(), e -> sums.counts()[e] / slice.size()));
    }

    /** The degree vectors of up to {@code limit} slices with events, evenly spread. */
    static List<Point> sample(Counts counts, int limit) {
        List<Slice> slices = counts.slices();
        int every = (slices.size() + limit - 1) / limit;
        int[] seen = {0};
        return slices.stream()
                .filter(slice -> slice.cells() > 0 && seen[0]++ % every == 0)
                .map(slice -> degrees(slice, counts.axes().x().size()))
                .toList();
    }

    double dot(double[] dense) {
        double sum = 0;
        for (int e = 0; e < indices.length; e++) {
            sum += values[e] * dense[indices[e]];
        }
        return sum;
    }

    void addTo(double[] dense, double factor) {
        for (int e = 0; e < indices.length; e++) {
            dense[indices[e]] += factor * values[e];
        }
    }

    static double squaredNorm(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum;
    }
}
