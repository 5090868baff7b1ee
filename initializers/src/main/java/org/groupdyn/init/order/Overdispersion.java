package org.groupdyn.init.order;

import java.util.List;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Vectors;

/** Whether a decomposition's deviance is well above its degrees of freedom. Sparse slices stay far below them. */
final class Overdispersion {
    /** Independent events reach this deviance for each degree of freedom where cells expect about one event. */
    private static final double MOST_DEVIANCE = 1.2;

    private Overdispersion() {}

    /** Combinations of several columns are sparse, so there each column is tested alone too. */
    static boolean shows(Counts counts, Decomposition parts) {
        if (shows(counts.slices(), parts)) {
            return true;
        }
        for (Side side : counts.axes().isCombined() ? Side.values() : new Side[0]) {
            Labels labels = side.of(counts.axes());
            Factors factors = Factors.of(labels, side == Side.X ? parts.x() : parts.y());
            for (int c = 0; c < labels.columns().size(); c++) {
                Decomposition own =
                        new Decomposition(parts.weights(), factors.get(c), Matrix.of(1, parts.rank(), (any, r) -> 1));
                if (shows(labels.columns().get(c).totals(counts.slices(), side), own)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean shows(List<Slice> slices, Decomposition parts) {
        double deviance = 0;
        double freedom = 0;
        for (int s = 0; s < slices.size(); s++) {
            Slice slice = slices.get(s);
            double saturated = Vectors.weightedLogSum(
                    slice.counts(), Vectors.of(slice.cells(), c -> slice.counts()[c] / slice.size()));
            deviance += 2 * (saturated - parts.logLikelihood(s, slice));
            freedom += slice.cells() > 0 ? (double) parts.x().rows() * parts.y().rows() - 1 : 0;
        }
        return deviance > MOST_DEVIANCE * freedom + 4 * Math.sqrt(2 * freedom);
    }
}
