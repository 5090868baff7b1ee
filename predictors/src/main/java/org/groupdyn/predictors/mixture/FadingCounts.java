package org.groupdyn.predictors.mixture;

import java.util.Arrays;
import java.util.List;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Counts of pairs and of labels that fade by half every so many periods. Slices come in order of time, forward or
 * backward. Instead of fading the old ones, it lets each new one count more.
 */
final class FadingCounts {
    /** The tables are rescaled before a slice would count more than 2 to this power. */
    private static final double MOST_DOUBLINGS = 600;

    private static final double FORGOTTEN = 1e-30;

    private final double halfLife;
    private final @Nullable CellTable wanted;
    private CellTable pairs = new CellTable();
    /** An x label k is at (k, 0), and a y label n at (n, 1). */
    private CellTable labels = new CellTable();

    private double total;
    private long origin;

    /** An infinite half-life never forgets. With {@code wanted}, only its pairs are remembered, and all labels. */
    FadingCounts(double halfLife, @Nullable CellTable wanted) {
        this.halfLife = halfLife;
        this.wanted = wanted;
    }

    /** The memory after some slices. */
    static FadingCounts of(List<Slice> slices, double halfLife) {
        FadingCounts memory = new FadingCounts(halfLife, null);
        slices.forEach(memory::add);
        return memory;
    }

    void add(Slice slice) {
        if (slice.cells() == 0) {
            return;
        }
        if (total == 0 || doublings(slice.period()) > MOST_DOUBLINGS) {
            double factor = Math.pow(2, -doublings(slice.period()));
            pairs = faded(pairs, factor);
            labels = faded(labels, factor);
            total *= factor;
            origin = slice.period();
        }
        double weight = Math.pow(2, doublings(slice.period()));
        for (int c = 0; c < slice.cells(); c++) {
            double amount = weight * slice.counts()[c];
            if (wanted == null || wanted.get(slice.x()[c], slice.y()[c]) > 0) {
                pairs.add(slice.x()[c], slice.y()[c], amount);
            }
            labels.add(slice.x()[c], 0, amount);
            labels.add(slice.y()[c], 1, amount);
        }
        total += weight * slice.size();
    }

    private static CellTable faded(CellTable table, double factor) {
        CellTable faded = new CellTable();
        table.forEach((x, y, value) -> {
            if (value * factor > FORGOTTEN) {
                faded.add(x, y, value * factor);
            }
        });
        return faded;
    }

    private double doublings(long period) {
        return Math.abs(period - origin) / halfLife;
    }

    /** The base-2 log of the total as it counts in a period. */
    double logWeight(long period) {
        return Math.log(total) / Math.log(2) - doublings(period);
    }

    boolean isEmpty() {
        return total == 0;
    }

    double pair(int x, int y) {
        return pairs.get(x, y) / total;
    }

    double x(int label) {
        return labels.get(label, 0) / total;
    }

    double y(int label) {
        return labels.get(label, 1) / total;
    }

    /** The share of each pair. */
    Slice pairShares() {
        Slice all = pairs.unsorted();
        return Slice.of(0, all.x(), all.y(), Vectors.of(all.cells(), c -> all.counts()[c] / total));
    }

    /** The x labels (side 0) or the y labels (side 1), the commonest first. */
    int[] commonestLabels(int side) {
        Slice all = labels.unsorted();
        return Arrays.stream(Vectors.top(all.counts(), all.cells()))
                .filter(c -> all.y()[c] == side)
                .map(c -> all.x()[c])
                .toArray();
    }
}
