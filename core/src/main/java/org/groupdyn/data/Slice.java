package org.groupdyn.data;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The counts of one source in one period: cell {@code c} holds {@code counts[c]} events of the pair {@code (x[c],
 * y[c])}. The arrays are shared for speed; never write to them.
 *
 * <p>Kernels take one logarithm for each run of equal counts, so {@link CellTable} sorts cells by count.
 *
 * @param size the paper's n: the sum of the counts, except where a missing period stands as an observed zero
 */
public record Slice(long period, int[] x, int[] y, double[] counts, double size) {
    /** Checks that the arrays have one length. */
    public Slice {
        if (x.length != counts.length || y.length != counts.length) {
            throw new IllegalArgumentException("x, y and counts differ in length");
        }
    }

    /** A slice whose size is the sum of its counts. */
    public static Slice of(long period, int[] x, int[] y, double[] counts) {
        return new Slice(period, x, y, counts, sum(counts));
    }

    /** A slice without cells. With size 0 it observes nothing. */
    public static Slice empty(long period, double size) {
        return new Slice(period, new int[0], new int[0], new double[0], size);
    }

    /** The number of cells. */
    public int cells() {
        return counts.length;
    }

    /** The sum of the counts. */
    public double events() {
        return counts.length == 0 ? 0 : size;
    }

    /** Slices are equal if they share their arrays. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Slice that
                && period == that.period
                && x == that.x
                && y == that.y
                && counts == that.counts
                && Double.compare(size, that.size) == 0;
    }

    /** Written out, because the one that Java makes is slow until it is compiled. */
    @Override
    public int hashCode() {
        return System.identityHashCode(counts);
    }

    /** The cells that pass a test. */
    public Slice select(IntPredicate test) {
        int[] kept = IntStream.range(0, cells()).filter(test).toArray();
        return of(
                period,
                Arrays.stream(kept).map(c -> x[c]).toArray(),
                Arrays.stream(kept).map(c -> y[c]).toArray(),
                Arrays.stream(kept).mapToDouble(c -> counts[c]).toArray());
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
