package org.groupdyn.mstep;

import java.util.Arrays;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.kernel.HabitSums;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.kernel.Strip;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Workers;

/**
 * The events that a model with habits expects of each label, given how many each source had in each state. The
 * M-step moves the states until these match the events that were seen.
 *
 * @param x what the habits of whole pairs add, laid out as X; {@code y} likewise
 * @param spread the other events, which spread over all pairs, in a padded row for each source. With one column a side
 *     they spread alike in all sources, and there is only one row
 */
record HabitExpectations(double[] x, double[] y, double[] spread) implements Workers.Mergeable<HabitExpectations> {
    private static final int BLOCK = 256;

    /** Empty sums, laid out as X and Y; without habits they have no room. */
    static HabitExpectations empty(Parameters parameters) {
        return parameters.habits().isEmpty()
                ? new HabitExpectations(new double[0], new double[0], new double[0])
                : new HabitExpectations(
                        new double[parameters.x().values().length],
                        new double[parameters.y().values().length],
                        new double
                                [(isBySource(parameters)
                                                ? parameters.membership().rows()
                                                : 1)
                                        * parameters.x().stride()]);
    }

    static boolean isBySource(Parameters parameters) {
        return parameters.factors().size() > 2;
    }

    /** {@code events} are by source and component. A source without events costs nothing. */
    static HabitExpectations of(Parameters parameters, Matrix events, Kernel kernel, Workers workers) {
        Habits habits = parameters.habits().orElseThrow();
        HabitExpectations all = empty(parameters);
        int stride = parameters.x().stride();
        double[] weights = new double[events.rows() * stride];
        double[] work = Vectors.of(
                events.rows(),
                i -> Vectors.sum(events.row(i)) > 0 ? 1 + habits.counts().get(i).cells() : 0);
        workers.reduce(
                work,
                Accumulator.grain(parameters),
                new HabitExpectations(all.x, all.y, new double[0]),
                (from, to, sums) -> {
                    Kernel.Sums parts = new Kernel.Sums(sums.x, sums.y, new double[stride]);
                    for (int i = from; i < to; i++) {
                        if (work[i] > 0) {
                            double[] normalisers = HabitSums.normalisers(parameters, i, kernel);
                            double[] own = events.paddedRow(i);
                            Arrays.setAll(own, r -> own[r] / normalisers[r]);
                            addLifted(parameters, i, own, kernel, parts);
                            for (int r = 0; r < events.columns(); r++) {
                                weights[i * stride + r] =
                                        own[r] * habits.byValue(i).mean(parameters, r);
                            }
                        }
                    }
                });
        double[] spread = isBySource(parameters)
                ? weights
                : Matrix.wrap(events.rows(), events.columns(), weights).columnSums();
        System.arraycopy(spread, 0, all.spread, 0, spread.length);
        return all;
    }

    /** What the habits add on one side. */
    Matrix lifted(Parameters parameters, Side side) {
        Matrix states = parameters.states(side);
        return Matrix.wrap(states.rows(), states.columns(), side == Side.X ? x : y);
    }

    /** All expected events of a side's labels, with one column a side. */
    Matrix all(Parameters parameters, Side side) {
        Matrix states = parameters.states(side);
        Matrix lifted = lifted(parameters, side);
        return Matrix.of(states.rows(), states.columns(), (k, r) -> lifted.get(k, r) + spread[r] * states.get(k, r));
    }

    @Override
    public HabitExpectations fork() {
        return new HabitExpectations(new double[x.length], new double[y.length], new double[spread.length]);
    }

    @Override
    public void merge(HabitExpectations other) {
        Vectors.add(x, other.x);
        Vectors.add(y, other.y);
        Vectors.add(spread, other.spread);
    }

    /** Adds {@code weights[r] * lift * X * Y} of each of a source's pairs to the sums of its two labels. */
    private static void addLifted(
            Parameters parameters, int source, double[] weights, Kernel kernel, Kernel.Sums sums) {
        Slice lifts = parameters.habits().orElseThrow().lifts(source);
        int stride = parameters.x().stride();
        double[] scales = new double[Math.min(BLOCK, lifts.cells())];
        Strip terms = new Strip(
                new double[scales.length * stride],
                0,
                stride,
                parameters.order().components());
        for (int from = 0; from < lifts.cells(); from += BLOCK) {
            int cells = Math.min(BLOCK, lifts.cells() - from);
            System.arraycopy(lifts.counts(), from, scales, 0, cells);
            kernel.terms(lifts, from, cells, parameters.x(), parameters.y(), weights, terms);
            kernel.addParts(lifts, from, cells, terms, scales, sums);
        }
    }
}
