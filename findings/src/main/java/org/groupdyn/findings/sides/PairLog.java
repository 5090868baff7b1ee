package org.groupdyn.findings.sides;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.findings.series.Columns;
import org.groupdyn.findings.series.Periods;
import org.groupdyn.model.Vectors;

/** Two columns, here called x and y, of the cells of all sources in which both are common: by x and then by period. */
final class PairLog {
    private static final double LEAST_EVENTS = 20;

    /** Where each x label's cells begin, and at last their number. */
    private final int[] starts;

    private final int[] y;
    private final int[] periods;
    private final double[] counts;
    private final double[] xWeights;
    private final double[] yWeights;

    PairLog(Counts log, Periods time, Columns columns, int xColumn, int yColumn) {
        xWeights = weights(columns.totals(xColumn));
        yWeights = weights(columns.totals(yColumn));
        Slice[] slices = log.slices().stream()
                .sorted(Comparator.comparingLong(Slice::period))
                .map(slice -> new Slice(
                        slice.period(),
                        columns.values(xColumn, slice),
                        columns.values(yColumn, slice),
                        slice.counts(),
                        slice.size()))
                .toArray(Slice[]::new);
        starts = new int[xWeights.length + 1];
        for (Slice slice : slices) {
            for (int c = 0; c < slice.cells(); c++) {
                starts[slice.x()[c] + 1] += isCommon(slice, c) ? 1 : 0;
            }
        }
        for (int x = 0; x < xWeights.length; x++) {
            starts[x + 1] += starts[x];
        }
        y = new int[starts[xWeights.length]];
        periods = new int[y.length];
        counts = new double[y.length];
        int[] next = starts.clone();
        for (Slice slice : slices) {
            int period = time.indexOf(slice.period());
            for (int c = 0; c < slice.cells(); c++) {
                if (isCommon(slice, c)) {
                    int at = next[slice.x()[c]]++;
                    y[at] = slice.y()[c];
                    periods[at] = period;
                    counts[at] = slice.counts()[c];
                }
            }
        }
    }

    private boolean isCommon(Slice slice, int cell) {
        return xWeights[slice.x()[cell]] > 0 && yWeights[slice.y()[cell]] > 0;
    }

    /** One over each common label's share, as in the chi-square distance, but no more than an average label has. */
    private static double[] weights(double[] totals) {
        double mean = Arrays.stream(totals)
                .filter(total -> total >= LEAST_EVENTS)
                .average()
                .orElse(0);
        double[] shares = Vectors.of(totals.length, k -> totals[k] >= LEAST_EVENTS ? Math.max(totals[k], mean) : 0);
        double sum = Vectors.sum(shares);
        return Vectors.of(totals.length, k -> shares[k] > 0 ? sum / shares[k] : 0);
    }

    /** How many of a column's values are common. */
    static long common(Columns columns, int column) {
        return Arrays.stream(columns.totals(column))
                .filter(total -> total >= LEAST_EVENTS)
                .count();
    }

    /** Receives a pair's events in each block of periods that has some. */
    private interface Visitor {
        void visit(int x, int y, int[] blocks, double[] sums, int size);
    }

    /** Visits each pair once. {@code blockOf} never falls with the period, but is negative for a period to leave out. */
    private void forEachPair(int[] blockOf, int blocks, Visitor visitor) {
        int[] first = new int[yWeights.length];
        Arrays.fill(first, -1);
        int[] next = new int[0];
        int[] own = new int[blocks];
        double[] sums = new double[blocks];
        for (int x = 0; x < xWeights.length; x++) {
            int from = starts[x];
            next = next.length < starts[x + 1] - from ? new int[starts[x + 1] - from] : next;
            for (int at = starts[x + 1] - 1; at >= from; at--) {
                if (blockOf[periods[at]] >= 0) {
                    next[at - from] = first[y[at]];
                    first[y[at]] = at;
                }
            }
            for (int at = from; at < starts[x + 1]; at++) {
                if (first[y[at]] == at) {
                    int size = 0;
                    for (int cell = at; cell >= 0; cell = next[cell - from]) {
                        if (size == 0 || own[size - 1] != blockOf[periods[cell]]) {
                            own[size] = blockOf[periods[cell]];
                            sums[size++] = 0;
                        }
                        sums[size - 1] += counts[cell];
                    }
                    first[y[at]] = -1;
                    visitor.visit(x, y[at], own, sums, size);
                }
            }
        }
    }

    /** The events of each pair in each of the {@link Partners}' parts. */
    Partners.Cells cells(int[] partOf) {
        int most = 0;
        for (int period : periods) {
            most += partOf[period] >= 0 ? 1 : 0;
        }
        Partners.Cells cells = new Partners.Cells(most, xWeights.length, yWeights.length);
        forEachPair(partOf, Partners.PARTS, (first, second, parts, sums, size) -> {
            for (int i = 0; i < size; i++) {
                cells.add(first, second, parts[i], sums[i]);
            }
        });
        return cells;
    }

    /** The inner products of blocks of periods, without the part that the labels' own shares make. */
    Gram gram(int periodCount, IntUnaryOperator block, int blocks) {
        int[] blockOf = new int[periodCount];
        Arrays.setAll(blockOf, block);
        double[][] products = new double[blocks][blocks];
        double[][] xSums = new double[xWeights.length][];
        double[][] ySums = new double[yWeights.length][];
        double[] events = new double[blocks];
        forEachPair(blockOf, blocks, (first, second, own, sums, size) -> {
            xSums[first] = xSums[first] == null ? new double[blocks] : xSums[first];
            ySums[second] = ySums[second] == null ? new double[blocks] : ySums[second];
            for (int i = 0; i < size; i++) {
                xSums[first][own[i]] += sums[i];
                ySums[second][own[i]] += sums[i];
                events[own[i]] += sums[i];
                double weighted = sums[i] * xWeights[first] * yWeights[second];
                double[] row = products[own[i]];
                for (int j = 0; j < i; j++) {
                    row[own[j]] += weighted * sums[j];
                }
            }
        });
        subtract(products, xSums, xWeights);
        subtract(products, ySums, yWeights);
        return new Gram(products, events);
    }

    private static void subtract(double[][] products, double[][] sums, double[] weights) {
        for (int label = 0; label < sums.length; label++) {
            for (int i = 0; sums[label] != null && i < products.length; i++) {
                double weighted = sums[label][i] * weights[label];
                for (int j = 0; weighted > 0 && j < i; j++) {
                    products[i][j] -= weighted * sums[label][j];
                }
            }
        }
    }
}
