package org.groupdyn.data;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A growing map from pairs (x, y) to sums, in primitive arrays. Not thread-safe. */
public final class CellTable {
    /** Receives the cells of a table. */
    @FunctionalInterface
    public interface Visitor {
        /** Takes one cell and its sum. */
        void visit(int x, int y, double value);
    }

    private static final long FREE = 0;
    private static final int NOISE_BITS = 8;

    private long[] keys = new long[4];
    private double[] values = new double[4];
    private int size;

    /** The number of cells that were added to. */
    public int size() {
        return size;
    }

    /** Adds to a pair's sum; labels count from 0. */
    public void add(int x, int y, double amount) {
        if (4L * size >= 3L * keys.length) {
            grow();
        }
        long key = key(x, y);
        int slot = slot(key);
        if (keys[slot] == FREE) {
            keys[slot] = key;
            size++;
        }
        values[slot] += amount;
    }

    /** Adds an unordered pair: half to (a, b) and half to (b, a). */
    public void addUnordered(int a, int b, double amount) {
        add(a, b, amount / 2);
        add(b, a, amount / 2);
    }

    /** Adds a slice's counts, times a factor. */
    public void add(Slice slice, double factor) {
        for (int c = 0; c < slice.cells(); c++) {
            add(slice.x()[c], slice.y()[c], factor * slice.counts()[c]);
        }
    }

    /** The sum of a pair, or 0. */
    public double get(int x, int y) {
        return values[slot(key(x, y))];
    }

    /** Visits every cell, in no stated order. */
    public void forEach(Visitor visitor) {
        for (int slot = 0; slot < keys.length; slot++) {
            if (keys[slot] != FREE) {
                visitor.visit(xOf(keys[slot]), yOf(keys[slot]), values[slot]);
            }
        }
    }

    /** All cells, in the order of {@link #forEach}. */
    public Slice unsorted() {
        int[] x = new int[size];
        int[] y = new int[size];
        double[] sums = new double[size];
        for (int slot = 0, c = 0; c < size; slot++) {
            if (keys[slot] != FREE) {
                x[c] = xOf(keys[slot]);
                y[c] = yOf(keys[slot]);
                sums[c++] = values[slot];
            }
        }
        return Slice.of(0, x, y, sums);
    }

    /** The positive cells, sorted by count, x and y, so that the order of additions leaves no trace. */
    public Slice toSlice(long period) {
        return toSlice(period, k -> k, n -> n);
    }

    /** The same with the labels renumbered one to one; a negative number leaves a label out. */
    public Slice toSlice(long period, IntUnaryOperator xTo, IntUnaryOperator yTo) {
        long[] kept = new long[size];
        double[] counts = new double[size];
        int cells = 0;
        for (int slot = 0; slot < keys.length; slot++) {
            int x = values[slot] > 0 ? xTo.applyAsInt(xOf(keys[slot])) : -1;
            int y = x >= 0 ? yTo.applyAsInt(yOf(keys[slot])) : -1;
            if (y >= 0) {
                kept[cells] = key(x, y);
                counts[cells++] = denoise(values[slot]);
            }
        }
        double[] rising = Arrays.copyOf(counts, cells);
        Arrays.sort(rising);
        long[] sorted = sortWithinRuns(kept, counts, rising);
        int[] x = new int[cells];
        int[] y = new int[cells];
        for (int c = 0; c < cells; c++) {
            x[c] = xOf(sorted[c]);
            y[c] = yOf(sorted[c]);
        }
        return Slice.of(period, x, y, rising);
    }

    /** The keys in the order of their counts, and by value where those are equal. */
    private static long[] sortWithinRuns(long[] keys, double[] counts, double[] rising) {
        long[] sorted = new long[rising.length];
        int[] lengths = new int[rising.length];
        for (int c = 0; c < rising.length; c++) {
            int run = firstAtLeast(rising, counts[c]);
            sorted[run + lengths[run]++] = keys[c];
        }
        for (int run = 0; run < rising.length; run += lengths[run]) {
            Arrays.sort(sorted, run, run + lengths[run]);
        }
        return sorted;
    }

    /** Rounds off the last bits of a fractional sum, which depend on the order of its terms. */
    private static double denoise(double sum) {
        if (2 * sum == Math.rint(2 * sum) || sum < Double.MIN_NORMAL) {
            return sum;
        }
        long bits = Double.doubleToRawLongBits(sum) + (1L << (NOISE_BITS - 1));
        return Double.longBitsToDouble(bits >>> NOISE_BITS << NOISE_BITS);
    }

    private static int firstAtLeast(double[] sorted, double value) {
        int low = 0;
        int high = sorted[0] == value ? 0 : sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static long key(int x, int y) {
        return (x + 1L) << 32 | y;
    }

    private static int xOf(long key) {
        return (int) (key >>> 32) - 1;
    }

    private static int yOf(long key) {
        return (int) key;
    }

    private int slot(long key) {
        int mask = keys.length - 1;
        // Salted by the capacity: copying one table into another in slot order must not cluster.
        long hash = (key + mask) * 0x9E3779B97F4A7C15L;
        int slot = (int) (((hash ^ (hash >>> 32)) * 0xD6E8FEB86659FD93L) >>> 32) & mask;
        while (keys[slot] != FREE && keys[slot] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        long[] oldKeys = keys;
        double[] oldValues = values;
        keys = new long[2 * oldKeys.length];
        values = new double[keys.length];
        for (int old = 0; old < oldKeys.length; old++) {
            if (oldKeys[old] != FREE) {
                int slot = slot(oldKeys[old]);
                keys[slot] = oldKeys[old];
                values[slot] = oldValues[old];
            }
        }
    }
}
