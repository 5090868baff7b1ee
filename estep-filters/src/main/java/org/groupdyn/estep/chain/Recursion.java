package org.groupdyn.estep.chain;

import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import org.groupdyn.data.Series;
import org.groupdyn.model.Matrix;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.ImpossibleDataException;
import org.jspecify.annotations.Nullable;

/**
 * The forward and backward steps for one source. A <em>belief</em> is a filtered distribution in the recursion's own
 * form; rows come from {@link JointChain#newRow} and are worked on in place. Not thread-safe.
 */
public interface Recursion {
    /**
     * Turns a row of log emissions into the belief of its period.
     *
     * @param previous the belief of the period before, or null in the first
     * @return the log density of the period given those before; minus infinity if it is impossible
     */
    double forward(double @Nullable [] previous, double[] row);

    /** The log probability of a joint state in a belief. */
    double logProbability(double[] belief, int joint);

    /** Turns a belief into probabilities. */
    void toProbabilities(double[] belief);

    /** Turns a belief into its period's posterior, given the next period's, and counts the jumps between the two. */
    void backward(double[] belief, double[] nextPosterior);

    /** One group's expected jumps since the last call. */
    Matrix takeJumps(int group);

    /** The same, after handing out the jumps into each phase if the chains follow a calendar. */
    default Matrix takeJumps(int group, ObjIntConsumer<Matrix> ofPhase) {
        return takeJumps(group);
    }

    /** The recursion for the step into a period. */
    default Recursion into(long period) {
        return this;
    }

    /** Reports a chain's counts under a group's number. */
    default void report(int chain, int group, double[] first, Accumulator sums) {
        sums.chain(group, first, takeJumps(chain, (jumps, phase) -> sums.jumpsInto(group, phase, jumps)));
    }

    /**
     * Turns the rows of log emissions of a series' span into posteriors.
     *
     * @param afterStep is told each period {@code t} once its jumps from {@code t - 1} are counted
     * @return the log-likelihood
     */
    default double smooth(Series series, double[][] rows, IntConsumer afterStep) {
        double logLikelihood = 0;
        for (int t = 0; t < rows.length; t++) {
            logLikelihood += into(series.firstPeriod() + t).forward(t == 0 ? null : rows[t - 1], rows[t]);
            if (logLikelihood == Double.NEGATIVE_INFINITY) {
                throw new ImpossibleDataException(series.source(), series.firstPeriod() + t);
            }
        }
        toProbabilities(rows[rows.length - 1]);
        for (int t = rows.length - 1; t > 0; t--) {
            into(series.firstPeriod() + t).backward(rows[t - 1], rows[t]);
            afterStep.accept(t);
        }
        return logLikelihood;
    }

    /** The probability that a group changed its state, in the one step counted since the last call. */
    default double takeSwitch(int group) {
        Matrix jumps = takeJumps(group);
        double moved = 0;
        for (int from = 0; from < jumps.rows(); from++) {
            for (int to = 0; to < jumps.rows(); to++) {
                moved += from == to ? 0 : jumps.get(from, to);
            }
        }
        return Math.min(1, moved);
    }
}
