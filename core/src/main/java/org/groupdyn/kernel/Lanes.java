package org.groupdyn.kernel;

import java.util.Arrays;
import org.groupdyn.model.Matrix;

/** The steps across lanes, which every kernel must take in this one way to give the same bits. */
public final class Lanes {
    private static final double NEGLIGIBLE = 1e-280;

    private Lanes() {}

    /** Writes the sum of each of a strip's first rows, which are padded with zeros, to {@code sums[from + row]}. */
    public static void sumRows(Strip strip, int rows, double[] sums, int from) {
        double[] v = strip.values();
        int stride = strip.stride();
        Arrays.fill(sums, from, from + rows, 0);
        for (int column = 0; column < strip.width(); column += Matrix.LANES) {
            for (int row = from, at = column; row < from + rows; row++, at += stride) {
                sums[row] += ((v[at] + v[at + 1]) + (v[at + 2] + v[at + 3]))
                        + ((v[at + 4] + v[at + 5]) + (v[at + 6] + v[at + 7]));
            }
        }
    }

    /** {@code count / probability}, or 0 for a cell that no component can make. */
    public static double ratio(double count, double probability) {
        return probability > NEGLIGIBLE ? count / probability : 0;
    }
}
