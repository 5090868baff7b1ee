package org.groupdyn.spark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.groupdyn.app.changes.Coarsening;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.spi.Monitor;
import scala.Tuple2;

/** The whole log in a size that the driver can take, for the finders. The executors do the sums of a {@link Coarsening}. */
final class SparkCoarsening {
    private SparkCoarsening() {}

    static Counts of(SparkCounts counts, double cells, Monitor monitor) {
        Totals totals = counts.totals();
        if (totals.cells() <= cells) {
            return counts.gather(counts.slices());
        }
        Coarsening coarsening = Coarsening.bySize(counts.axes(), totals.sources(), totals.x(), totals.y());
        double left = totals.cells();
        JavaRDD<Packed.Cells> summed;
        do {
            coarsening = coarsening.coarser(left / cells);
            summed = sum(counts, coarsening.numbers());
            left = summed.map(slice -> (double) slice.x().length).fold(0.0, Double::sum);
        } while (left > cells && coarsening.keepsNames());
        monitor.note("The finders see all events, but " + coarsening.words() + ". For more, raise spark.sample-cells.");
        List<Packed.Cells> slices = new ArrayList<>(summed.collect());
        slices.sort(Comparator.comparingInt(Packed.Cells::source).thenComparingLong(Packed.Cells::period));
        return Packed.counts(coarsening.axes(), slices);
    }

    private static JavaRDD<Packed.Cells> sum(SparkCounts counts, int[][] numbers) {
        Broadcast<int[][]> shared = counts.broadcast(numbers);
        return counts.slices()
                .mapToPair(slice -> {
                    CellTable table = new CellTable();
                    Coarsening.add(slice.slice(), shared.value(), table);
                    int source = shared.value()[0][slice.source()];
                    return new Tuple2<>(
                            new Tuple2<>(source, slice.period()),
                            Packed.Cells.of(source, table.toSlice(slice.period())));
                })
                .reduceByKey((one, other) -> {
                    CellTable table = new CellTable();
                    table.add(one.slice(), 1);
                    table.add(other.slice(), 1);
                    return Packed.Cells.of(one.source(), table.toSlice(one.period()));
                })
                .values();
    }
}
