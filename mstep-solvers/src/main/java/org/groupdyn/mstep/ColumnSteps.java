package org.groupdyn.mstep;

import java.util.ArrayList;
import java.util.List;
import org.groupdyn.model.Anchor;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;

/**
 * The step of a model with habits on a side that has several columns. A combination's multiplier t in {@link
 * Anchor#improve}'s bound is then the product of its values' multipliers, so the columns maximise that bound in turn.
 */
final class ColumnSteps {
    private ColumnSteps() {}

    /**
     * States that raise the objective.
     *
     * @param observed the events by label and component
     * @param lifted the events that the habits add to those expected, laid out alike
     * @param plain for each component, the expected events that spread over all combinations as its factors do
     */
    static Matrix improve(List<Anchor> anchors, Factors states, Matrix observed, Matrix lifted, double[] plain) {
        Factors seen = Factors.of(states.labels(), observed);
        double[] scaledLifts = lifted.values().clone();
        double[] scaledPlain = plain.clone();
        List<Matrix> improved = new ArrayList<>();
        for (int c = 0; c < anchors.size(); c++) {
            Matrix before = states.get(c);
            Matrix byValue = Factors.sums(
                    states.labels().columns().get(c), Matrix.wrap(lifted.rows(), lifted.columns(), scaledLifts));
            Matrix after = anchors.get(c)
                    .multiply(before, seen.get(c), HabitExpectations.withPlain(byValue, before, scaledPlain));
            improved.add(after.normalizeColumns());

            // The bound expects events in proportion to t squared.
            Matrix squares = Matrix.of(before.rows(), before.columns(), (v, r) -> {
                double t = after.get(v, r) / before.get(v, r);
                return t * t;
            });
            int[] valueOf = states.labels().columns().get(c).valueOf();
            for (int k = 0, stride = lifted.stride(); k < valueOf.length; k++) {
                for (int r = 0; r < plain.length; r++) {
                    scaledLifts[k * stride + r] *= squares.values()[valueOf[k] * stride + r];
                }
            }
            double[] means = Matrix.of(before.rows(), before.columns(), (v, r) -> before.get(v, r) * squares.get(v, r))
                    .columnSums();
            for (int r = 0; r < plain.length; r++) {
                scaledPlain[r] *= means[r];
            }
        }
        return new Factors(states.labels(), improved).product();
    }
}
