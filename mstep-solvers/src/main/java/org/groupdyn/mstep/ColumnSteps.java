package org.groupdyn.mstep;

import java.util.ArrayList;
import java.util.List;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Side;
import org.groupdyn.model.Anchor;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.ValueHabits;

/**
 * One side's step in a model with habits and several columns. A combination's multiplier t in {@link Anchor#improve}'s
 * bound is the product of its values' multipliers, so the columns maximise that bound in turn. After each, the expected
 * events are scaled by its t squared.
 */
final class ColumnSteps {
    private final Habits habits;
    private final Matrix states;

    private final Side side;

    /** The events that the habits of whole pairs add to those expected, by label and component. */
    private Matrix lifted;

    /** The other expected events, by source and component. They spread as the state times the source's {@link ValueHabits}. */
    private Matrix spread;

    ColumnSteps(Parameters now, Side side, HabitExpectations expected) {
        this.habits = now.habits().orElseThrow();
        this.states = now.states(side);
        this.side = side;
        this.lifted = expected.lifted(now, side);
        this.spread = Matrix.wrap(now.membership().rows(), states.columns(), expected.spread());
    }

    /** States that raise the objective. {@code observed} are the events by label and component. */
    Matrix improve(List<Anchor> anchors, Matrix observed) {
        if (states.factors().isEmpty()) {
            return anchors.get(0).improve(states, observed, expected(0, states, lifted));
        }
        Factors factors = states.factors().get();
        List<Matrix> improved = new ArrayList<>();
        for (int c = 0; c < anchors.size(); c++) {
            LabelColumn column = factors.labels().columns().get(c);
            Matrix before = factors.get(c);
            Matrix after = anchors.get(c)
                    .multiply(
                            before, Factors.sums(column, observed), expected(c, before, Factors.sums(column, lifted)));
            improved.add(after.normalizeColumns());
            if (c + 1 < anchors.size()) {
                rescale(c, column, before, after);
            }
        }
        return new Factors(factors.labels(), improved).product();
    }

    private ValueHabits.Lifts lifts(int source, int column) {
        return habits.byValue(source).lifts(side, column);
    }

    /** The expected events of a column's values, of which {@code ofPairs} are the lifted ones. */
    private Matrix expected(int column, Matrix factor, Matrix ofPairs) {
        double[] everywhere = new double[factor.columns()];
        double[] onValues = new double[factor.values().length];
        for (int i = 0; i < spread.rows(); i++) {
            ValueHabits.Lifts own = lifts(i, column);
            for (int r = 0; r < everywhere.length; r++) {
                if (spread.get(i, r) > 0) {
                    double weight = spread.get(i, r) / (1 + own.added(factor, r));
                    everywhere[r] += weight;
                    for (int at = 0; at < own.values().length; at++) {
                        onValues[own.values()[at] * factor.stride() + r] += weight * own.lifts()[at];
                    }
                }
            }
        }
        return Matrix.of(
                factor.rows(),
                factor.columns(),
                (v, r) -> ofPairs.get(v, r) + (everywhere[r] + onValues[v * factor.stride() + r]) * factor.get(v, r));
    }

    private void rescale(int place, LabelColumn column, Matrix before, Matrix after) {
        Matrix squares =
                Matrix.of(before.rows(), before.columns(), (v, r) -> Math.pow(after.get(v, r) / before.get(v, r), 2));
        Matrix weighted = Matrix.of(before.rows(), before.columns(), (v, r) -> before.get(v, r) * squares.get(v, r));
        double[] sums = weighted.columnSums();
        lifted = Matrix.of(
                lifted.rows(), lifted.columns(), (k, r) -> lifted.get(k, r) * squares.get(column.valueOf()[k], r));
        spread = Matrix.of(
                spread.rows(),
                spread.columns(),
                (i, r) -> spread.get(i, r) > 0
                        ? spread.get(i, r)
                                * (sums[r] + lifts(i, place).added(weighted, r))
                                / (1 + lifts(i, place).added(before, r))
                        : 0);
    }
}
