package org.groupdyn.app.update;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.groupdyn.model.Basis;
import org.groupdyn.model.CalendarTransitions;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Learnt;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;

/**
 * Gives a group one more state, after its others. It starts as a copy of one of them, so that EM can move it to the
 * periods which that one explains badly.
 *
 * @param original the component that is copied
 */
public record StateCopy(Order order, int original) {
    /** The copy gets this share of the steps into its original, and the original as much of those from the copy. */
    private static final double SHARE = 0.05;

    public int group() {
        return order.groupOf(original);
    }

    /** The copy's number among the components of the larger model. */
    public int component() {
        return order.end(group());
    }

    /** A component's number in the smaller model; -1 for the copy. */
    public int before(int component) {
        return component == component() ? -1 : component < component() ? component : component - 1;
    }

    public Parameters of(Parameters parameters) {
        int[] columns = IntStream.rangeClosed(0, order.components())
                .map(r -> r == component() ? original : before(r))
                .toArray();
        List<Chain> chains = new ArrayList<>(parameters.chains());
        chains.set(group(), of(chains.get(group())));
        return new Parameters(
                        parameters.membership(),
                        chains,
                        parameters.x().selectColumns(columns),
                        parameters.y().selectColumns(columns))
                .withLearnt(parameters.learnt().select(Learnt.Scope.STATE, columns))
                .withHabits(parameters.habits())
                .withTimeline(parameters.timeline());
    }

    private Chain of(Chain chain) {
        int states = chain.states();
        return new Chain(
                Vectors.of(states + 1, q -> q == states ? SHARE : (1 - SHARE) * chain.initial()[q]),
                of(chain.transition()),
                chain.calendar()
                        .map(own -> new CalendarTransitions(
                                own.cycle(),
                                own.grid(),
                                own.byPhase().stream().map(this::of).toList(),
                                of(own.centre()))));
    }

    private Matrix of(Matrix transition) {
        int copy = transition.rows();
        int state = original - order.first(group());
        return Matrix.of(copy + 1, copy + 1, (from, to) -> {
            double step = transition.get(from == copy ? state : from, to == copy ? state : to);
            return to != copy && to != state ? step : step * ((from == copy) == (to == copy) ? 1 - SHARE : SHARE);
        });
    }

    /** A basis in which nothing stands behind the copy. */
    public Basis of(Basis basis) {
        UnaryOperator<double[]> longer =
                values -> Vectors.of(values.length + 1, r -> r == component() ? 0 : values[before(r)]);
        return new Basis(
                basis.firstPeriod(),
                basis.lastPeriod(),
                basis.smoothing(),
                basis.held(),
                basis.sourceEvents(),
                longer.apply(basis.stateEvents()),
                longer.apply(basis.statePeriods()));
    }
}
