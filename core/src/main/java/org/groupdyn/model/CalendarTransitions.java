package org.groupdyn.model;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.groupdyn.data.TimeGrid;

/**
 * A chain's transitions by the calendar.
 *
 * @param grid the periods whose phases are meant
 * @param byPhase for each phase of the cycle, the transition into a period of that phase
 * @param centre the plain transition that each of them is shrunk toward, by two pseudo-jumps in each row
 */
public record CalendarTransitions(Cycle cycle, TimeGrid grid, List<Matrix> byPhase, Matrix centre) {
    /** The weight of the centre in a row of a phase's transition. */
    private static final double PSEUDO_JUMPS = 2;

    /** Checks that there is a matrix for each phase. */
    public CalendarTransitions {
        byPhase = List.copyOf(byPhase);
        if (byPhase.size() != cycle.phases()) {
            throw new IllegalArgumentException(
                    byPhase.size() + " transitions for the " + cycle.phases() + " phases of " + cycle);
        }
    }

    /** Transitions that are the plain one in every phase. */
    public static CalendarTransitions of(Cycle cycle, TimeGrid grid, Matrix plain) {
        return new CalendarTransitions(cycle, grid, Collections.nCopies(cycle.phases(), plain), plain);
    }

    /** The phase of a period. */
    public int phase(long period) {
        return cycle.phase(grid, period);
    }

    /** The likeliest transitions, given the expected jumps into each phase. */
    public CalendarTransitions estimate(IntFunction<Matrix> jumps) {
        return with(phase -> {
            Matrix own = jumps.apply(phase);
            return Matrix.of(
                            own.rows(),
                            own.rows(),
                            (from, to) -> own.get(from, to) + PSEUDO_JUMPS * centre.get(from, to))
                    .normalizeRows();
        });
    }

    /** The same calendar with other transitions. */
    public CalendarTransitions with(IntFunction<Matrix> transitionOfPhase) {
        return new CalendarTransitions(
                cycle,
                grid,
                IntStream.range(0, cycle.phases()).mapToObj(transitionOfPhase).toList(),
                centre);
    }

    /** The log prior that {@link #estimate} maximises with, up to a constant. */
    double logPrior() {
        double sum = 0;
        for (Matrix phase : byPhase) {
            for (int at = 0; at < centre.values().length; at++) {
                double share = centre.values()[at];
                sum += share > 0 ? share * Math.log(phase.values()[at] / share) : 0;
            }
        }
        return PSEUDO_JUMPS * sum;
    }

    /** The same with the given states in the given order. */
    CalendarTransitions reorder(int[] states) {
        UnaryOperator<Matrix> reorder = matrix -> matrix.selectRows(states).selectColumns(states);
        return new CalendarTransitions(
                cycle, grid, byPhase.stream().map(reorder).toList(), reorder.apply(centre));
    }
}
