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
 * @param x what the habits add, laid out as X; {@code y} likewise
 * @param plain by component: the 1 in every multiplier spreads these events as the state itself does
 */
record HabitExpectations(double[] x, double[] y, double[] plain) implements Workers.Mergeable<HabitExpectations> {
    private static final int BLOCK = 256;

    /** Empty sums, laid out as X and Y; without habits they have no room. */
    static HabitExpectations empty(Parameters parameters) {
        return parameters.habits().isEmpty()
                ? new HabitExpectations(new double[0], new double[0], new double[0])
                : new HabitExpectations(parameters.x().values(), parameters.y().values(), parameters.initial()).fork();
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
        workers.reduce(work, Accumulator.grain(parameters), all, (from, to, sums) -> {
            Kernel.Sums parts = new Kernel.Sums(sums.x, sums.y, new double[stride]);
            for (int i = from; i < to; i++) {
                if (work[i] > 0) {
                    double[] normalisers = HabitSums.normalisers(parameters, i, kernel);
                    double[] own = events.paddedRow(i);
                    Arrays.setAll(own, r -> own[r] / normalisers[r]);
                    addLifted(parameters, i, own, kernel, parts);
                    System.arraycopy(own, 0, weights, i * stride, stride);
                }
            }
        });
        Vectors.add(
                all.plain, Matrix.wrap(events.rows(), events.columns(), weights).columnSums());
        return all;
    }

    /** What the habits add on one side. */
    Matrix lifted(Parameters parameters, Side side) {
        Matrix states = parameters.states(side);
        return Matrix.wrap(states.rows(), states.columns(), side == Side.X ? x : y);
    }

    /** All expected events of the labels of a side that has one column. */
    Matrix all(Parameters parameters, Side side) {
        return withPlain(lifted(parameters, side), parameters.states(side), plain);
    }

    static Matrix withPlain(Matrix lifted, Matrix states, double[] plain) {
        return Matrix.of(states.rows(), states.columns(), (k, r) -> lifted.get(k, r) + plain[r] * states.get(k, r));
    }

    @Override
    public HabitExpectations fork() {
        return new HabitExpectations(new double[x.length], new double[y.length], new double[plain.length]);
    }

    @Override
    public void merge(HabitExpectations other) {
        Vectors.add(x, other.x);
        Vectors.add(y, other.y);
        Vectors.add(plain, other.plain);
    }

    /** Adds {@code weights[r] * (r - 1) * X * Y} of each of a source's pairs to the sums of its two labels. */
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
