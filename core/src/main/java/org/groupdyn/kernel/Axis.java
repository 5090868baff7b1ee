package org.groupdyn.kernel;

import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;

/** One group's place among the joint states, seen as an array {@code [before][states][after]}. */
public record Axis(int before, int states, int after) {
    /** The axis of one of an order's groups. */
    public static Axis of(Order order, int group) {
        int before = 1;
        int after = 1;
        for (int j = 0; j < order.groups(); j++) {
            before *= j < group ? order.states(j) : 1;
            after *= j > group ? order.states(j) : 1;
        }
        return new Axis(before, order.states(group), after);
    }

    /** The number of joint states. */
    public int size() {
        return before * states * after;
    }

    /** The length of the sums of {@link Kernel#addPairs}. */
    public int pairSums() {
        return after == 1 ? states * Matrix.padded(states) : states * states * Matrix.padded(after);
    }

    /** Where the {@link #after} partial sums of a pair of states start in the sums of {@link Kernel#addPairs}. */
    public int pairAt(int from, int to) {
        return after == 1 ? from * Matrix.padded(states) + to : (from * states + to) * Matrix.padded(after);
    }
}
