package org.groupdyn.spark;

import java.io.Serializable;
import java.util.TreeMap;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.model.Vectors;

/** The events of each source, x label and y label, and the cells of each source and period. */
record Totals(double[] sources, double[] x, double[] y, double[] sourceCells, TreeMap<Long, Long> periodCells)
        implements Serializable {
    static Totals of(Counts counts) {
        TreeMap<Long, Long> periods = new TreeMap<>();
        counts.slices().forEach(slice -> periods.merge(slice.period(), (long) slice.cells(), Long::sum));
        return new Totals(
                counts.series().stream().mapToDouble(Series::events).toArray(),
                counts.xTotals(),
                counts.yTotals(),
                counts.series().stream().mapToDouble(Series::cells).toArray(),
                periods);
    }

    Totals plus(Totals other) {
        TreeMap<Long, Long> periods = new TreeMap<>(periodCells);
        other.periodCells.forEach((period, cells) -> periods.merge(period, cells, Long::sum));
        return new Totals(
                SparkCounts.sum(sources, other.sources),
                SparkCounts.sum(x, other.x),
                SparkCounts.sum(y, other.y),
                SparkCounts.sum(sourceCells, other.sourceCells),
                periods);
    }

    double events() {
        return Vectors.sum(sources);
    }

    double cells() {
        return Vectors.sum(sourceCells);
    }

    /** The periods that have events, in order. */
    long[] periods() {
        return periodCells.keySet().stream().mapToLong(Long::longValue).toArray();
    }

    long firstPeriod() {
        return periodCells.firstKey();
    }

    long lastPeriod() {
        return periodCells.lastKey();
    }
}
