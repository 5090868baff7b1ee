package org.example.arrivals;

import java.util.stream.IntStream;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Side;
import static org.groupdyn.spi.Change.Part.ANY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.spi.Change;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Finder;
import org.groupdyn.spi.Plugin;

/** Finds the values of any column whose first event comes too late for chance. */
public final class Arrivals extends Plugin<Finder> {
    public Arrivals() {
        super(SPI_VERSION, Finder.class, "arrivals", "Labels that first occur late in the log.");
    }

    @Override
    public Finder create(Context context) {
        return Arrivals::find;
    }

    private static List<Change> find(Finder.Task task) {
        int columns = task.counts().axes().columns().size();
        return IntStream.range(0, columns)
                .mapToObj(column -> find(task.counts(), column, task.falseAlarms() / columns))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Change> find(Counts counts, int column, double falseAlarms) {
        Side side = Side.ofColumn(counts.axes(), column);
        LabelColumn values = counts.axes().columns().get(column);
        double[] totals = values.totals(side == Side.X ? counts.xTotals() : counts.yTotals());
        long[] first = new long[totals.length];
        Arrays.fill(first, Long.MAX_VALUE);
        int[] slices = new int[totals.length];
        for (Slice slice : counts.slices()) {
            Arrays.stream(side.of(slice)).map(label -> values.valueOf()[label]).distinct().forEach(value -> {
                first[value] = Math.min(first[value], slice.period());
                slices[value]++;
            });
        }
        List<Change> changes = new ArrayList<>();
        for (int value = 0; value < totals.length; value++) {
            long start = first[value];
            double later = counts.during(period -> period >= start).events();
            // Events come in baskets, so a slice that has the value counts as one draw.
            double surprise = slices[value] > 0 ? slices[value] * Math.log(counts.events() / later) : 0;
            if (surprise > Math.log(totals.length / falseAlarms)) {
                Change.Label label = new Change.Label(column, value);
                changes.add(new Change(
                        Change.NEW,
                        List.of(new Change.Part(ANY, List.of(label), 0, totals[value] / later)),
                        Change.Dates.lasting(counts.firstPeriod(), start, counts.lastPeriod()),
                        surprise));
            }
        }
        return changes;
    }
}
