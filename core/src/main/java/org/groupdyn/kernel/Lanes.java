package org.groupdyn.kernel;

import org.groupdyn.model.Matrix;

/** The steps across lanes, which every kernel must take in this one way to give the same bits. */
public final class Lanes {
    private static final double NEGLIGIBLE = 1e-280;

    private Lanes() {}

    /** The sum of {@code length} values, a multiple of {@link Matrix#LANES}, in a fixed order with short chains. */
    public static double sum(double[] values, int from, int length) {
        double sum = 0;
        for (int at = from; at < from + length; at += Matrix.LANES) {
            sum += ((values[at] + values[at + 1]) + (values[at + 2] + values[at + 3]))
                    + ((values[at + 4] + values[at + 5]) + (values[at + 6] + values[at + 7]));
        }
        return sum;
    }

    /** {@code count / probability}, or 0 for a cell that no component can make. */
    public static double ratio(double count, double probability) {
        return probability > NEGLIGIBLE ? count / probability : 0;
    }
}
