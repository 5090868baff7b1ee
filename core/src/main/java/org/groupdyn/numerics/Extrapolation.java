package org.groupdyn.numerics;

import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;

/** Lengthens a step of EM. */
public final class Extrapolation {
    private Extrapolation() {}

    /** Goes on by a share of a step. Rising entries do so linearly, and falling ones harmonically, which keeps them positive. */
    public static Matrix ofStates(Matrix before, Matrix now, double share) {
        return Factors.zip(before, now, (from, to) -> beyond(from, to, share).normalizeColumns());
    }

    /** The same for weights, whose rows are distributions. */
    public static Matrix ofRows(Matrix before, Matrix now, double share) {
        return beyond(before, now, share).normalizeRows();
    }

    private static Matrix beyond(Matrix before, Matrix now, double share) {
        double[] from = before.values();
        double[] to = now.values();
        double[] beyond = new double[to.length];
        for (int at = 0; at < to.length; at++) {
            double step = share * (to[at] - from[at]);
            double size = Math.abs(step);
            beyond[at] = (2 * to[at] + (size + step)) * to[at] / (2 * to[at] + (size - step) + Double.MIN_NORMAL);
        }
        return Matrix.wrap(now.rows(), now.columns(), beyond);
    }
}
