package org.groupdyn.ingest.columns;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;

/** A column's distinct numbers in rising order, with the rows of each. */
final class Histogram {
    private static final int RANGES = 5;
    /** For the sake of a rounder cut, a range may have this share more or fewer rows than its due. */
    private static final double LEEWAY = 0.3;

    private final double[] values;
    /** The rows below each value, and at the end all rows. */
    private final double[] below;

    Histogram(Map<Double, Long> rows) {
        this.values =
                rows.keySet().stream().mapToDouble(value -> value).sorted().toArray();
        this.below = new double[values.length + 1];
        for (int at = 0; at < values.length; at++) {
            below[at + 1] = below[at] + rows.getOrDefault(values[at], 0L).doubleValue();
        }
    }

    int size() {
        return values.length;
    }

    /** Whether all are whole numbers from 0 up, as ids are. */
    boolean isNatural() {
        return DoubleStream.of(values).allMatch(value -> value >= 0 && value == Math.rint(value));
    }

    /** The place of the value that has so many rows below it. */
    private int placeOf(double rows) {
        int found = Arrays.binarySearch(below, rows);
        return Math.min(values.length - 1, found >= 0 ? found : -found - 2);
    }

    double quantile(double share) {
        return values[placeOf(share * below[values.length])];
    }

    /** How much the rows of neighbouring values differ, as a median chi-square. It is about 0.5 if only by chance. */
    double roughness() {
        double[] squares = new double[values.length - 1];
        for (int at = 0; at < squares.length; at++) {
            double difference = below[at + 2] - 2 * below[at + 1] + below[at];
            squares[at] = difference * difference / (below[at + 2] - below[at]);
        }
        Arrays.sort(squares);
        return squares[squares.length / 2];
    }

    /** Round numbers that part the rows about evenly. Each cut shares out what the one before it left, so a very common value takes only one range. */
    double[] cuts() {
        DoubleStream.Builder cuts = DoubleStream.builder();
        int from = 0;
        for (int left = RANGES; left > 1 && from + 1 < values.length; left--) {
            double due = (below[values.length] - below[from]) / left;
            int low = Math.min(values.length - 2, placeOf(below[from] + (1 - LEEWAY) * due));
            int high = Math.max(low + 1, placeOf(below[from] + (1 + LEEWAY) * due));
            double cut = roundest(values[low], values[high], values[placeOf(below[from] + due)]);
            cuts.add(cut);
            while (values[from] < cut) {
                from++;
            }
        }
        return cuts.build().toArray();
    }

    /** The multiple of the largest step of 1, 5, 10, 50 and so on that lies in (low, high], and of several the nearest to {@code best}. */
    private static double roundest(double low, double high, double best) {
        for (int power = (int) Math.log10(Math.max(-low, high)) + 1; ; power--) {
            for (int digit : new int[] {5, 1}) {
                BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
                BigDecimal first = multiple(low, step, RoundingMode.FLOOR).add(step);
                BigDecimal last = multiple(high, step, RoundingMode.FLOOR);
                if (first.compareTo(last) <= 0) {
                    return multiple(best, step, RoundingMode.HALF_UP)
                            .max(first)
                            .min(last)
                            .doubleValue();
                }
            }
        }
    }

    private static BigDecimal multiple(double value, BigDecimal step, RoundingMode mode) {
        return BigDecimal.valueOf(value).divide(step, 0, mode).multiply(step);
    }
}
