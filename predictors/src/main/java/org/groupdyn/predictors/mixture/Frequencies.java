package org.groupdyn.predictors.mixture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Vectors;

/**
 * What past frequencies say of some queries: each pair's share, and the product of its labels' shares. One sweep
 * forward and one backward serve all periods, so the cost is linear in the data and the queries.
 */
final class Frequencies {
    /** For each pair of a query: its share, and its labels'. All are 0 where there is no data. */
    record Shares(double[] pairs, double[] x, double[] y, double logWeight) {
        static Shares of(FadingCounts memory, Slice asked) {
            int cells = asked.cells();
            return memory.isEmpty()
                    ? new Shares(new double[cells], new double[cells], new double[cells], Double.NEGATIVE_INFINITY)
                    : new Shares(
                            Vectors.of(cells, c -> memory.pair(asked.x()[c], asked.y()[c])),
                            Vectors.of(cells, c -> memory.x(asked.x()[c])),
                            Vectors.of(cells, c -> memory.y(asked.y()[c])),
                            memory.logWeight(asked.period()));
        }

        boolean isEmpty() {
            return logWeight == Double.NEGATIVE_INFINITY;
        }

        Shares plus(Shares other) {
            if (isEmpty() || other.isEmpty()) {
                return isEmpty() ? other : this;
            }
            double own = 1 / (1 + Math.pow(2, other.logWeight - logWeight));
            BinaryOperator<double[]> mix = (a, b) -> Vectors.of(a.length, c -> own * a[c] + (1 - own) * b[c]);
            return new Shares(mix.apply(pairs, other.pairs), mix.apply(x, other.x), mix.apply(y, other.y), logWeight);
        }
    }

    private Frequencies() {}

    /** The shares for each asked slice; both lists are sorted by period. */
    static List<Shares> of(List<Slice> data, List<Slice> asked, double halfLife) {
        CellTable wanted = new CellTable();
        for (Slice slice : asked) {
            for (int c = 0; c < slice.cells(); c++) {
                wanted.add(slice.x()[c], slice.y()[c], 1);
            }
        }
        if (Double.isInfinite(halfLife)) {
            FadingCounts all = new FadingCounts(halfLife, wanted);
            data.forEach(all::add);
            return asked.stream().map(slice -> Shares.of(all, slice)).toList();
        }
        List<Shares> shares = new ArrayList<>();
        FadingCounts past = new FadingCounts(halfLife, wanted);
        int next = 0;
        for (Slice slice : asked) {
            for (; next < data.size() && data.get(next).period() <= slice.period(); next++) {
                past.add(data.get(next));
            }
            shares.add(Shares.of(past, slice));
        }
        FadingCounts future = new FadingCounts(halfLife, wanted);
        next = data.size() - 1;
        for (int at = asked.size() - 1; at >= 0; at--) {
            for (; next >= 0 && data.get(next).period() > asked.get(at).period(); next--) {
                future.add(data.get(next));
            }
            if (!future.isEmpty()) {
                shares.set(at, shares.get(at).plus(Shares.of(future, asked.get(at))));
            }
        }
        return shares;
    }

    /** All sources' slices, by period. */
    static List<Slice> byPeriod(Counts counts) {
        return counts.slices().stream()
                .sorted(Comparator.comparingLong(Slice::period))
                .toList();
    }
}
