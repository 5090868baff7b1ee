package org.groupdyn.model;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One group's Markov chain.
 *
 * @param initial the distribution of the state in a source's first period; never write to it
 * @param transition the paper's A_j: row {@code from}, column {@code to}
 * @param calendar if present, it decides each step, and {@code transition} only describes the steps on average
 */
public record Chain(double[] initial, Matrix transition, Optional<CalendarTransitions> calendar) {
    /** Steps further back than this are taken on average: by then a chain has forgotten their phases. */
    private static final int MOST_CALENDAR_STEPS = 2000;

    /** Checks that the two parts have the same number of states. */
    public Chain {
        if (transition.rows() != initial.length || transition.columns() != initial.length) {
            throw new IllegalArgumentException(transition + " is no transition of " + initial.length + " states");
        }
    }

    /** A chain that follows no calendar. */
    public Chain(double[] initial, Matrix transition) {
        this(initial, transition, Optional.empty());
    }

    /** A chain that stays with probability {@code stay}, and otherwise moves to any other state. */
    public static Chain sticky(int states, double stay) {
        return new Chain(
                Vectors.of(states, q -> 1.0 / states),
                Matrix.of(states, states, (from, to) -> from == to ? stay : (1 - stay) / (states - 1))
                        .normalizeRows());
    }

    /** The number of states, Q_j. */
    public int states() {
        return initial.length;
    }

    /** The transition from the period before into a period. */
    public Matrix transitionInto(long period) {
        return calendar.map(own -> own.byPhase().get(own.phase(period))).orElse(transition);
    }

    /** The distribution of the state some periods after the period {@code from}, by the calendar if there is one. */
    public double[] advance(double[] now, long from, long periods) {
        if (calendar.isEmpty()) {
            return advance(now, periods);
        }
        long plain = Math.max(0, periods - MOST_CALENDAR_STEPS);
        Matrix later = Matrix.ofRows(advance(now, plain));
        for (long step = plain + 1; step <= periods; step++) {
            later = later.times(transitionInto(from + step));
        }
        return Vectors.normalized(later.row(0));
    }

    /** The distribution of the state some periods later, by repeated squaring of {@link #transition}. */
    public double[] advance(double[] now, long periods) {
        Matrix later = Matrix.ofRows(now);
        Matrix power = transition;
        for (long left = periods; left > 0; left /= 2) {
            later = left % 2 == 1 ? later.times(power) : later;
            power = left > 1 ? power.times(power).normalizeRows() : power;
        }
        return Vectors.normalized(later.row(0));
    }

    /** The mean number of periods that a spell in a state lasts; infinite if it is never left. */
    public double duration(int state) {
        return 1 / (1 - transition.get(state, state));
    }

    /** The same chain with the given states in the given order. */
    Chain reorder(int[] states) {
        return new Chain(
                Vectors.of(states.length, q -> initial[states[q]]),
                Matrix.of(states.length, states.length, (from, to) -> transition.get(states[from], states[to])),
                calendar.map(own -> own.reorder(states)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Chain chain
                && Arrays.equals(initial, chain.initial)
                && transition.equals(chain.transition)
                && calendar.equals(chain.calendar);
    }

    @Override
    public int hashCode() {
        return transition.hashCode();
    }
}
