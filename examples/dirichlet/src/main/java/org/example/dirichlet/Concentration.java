package org.example.dirichlet;

import org.groupdyn.data.Slice;
import org.groupdyn.model.JointWeights;
import org.groupdyn.model.Learnt;
import org.groupdyn.model.Parameters;
import org.groupdyn.spi.Evidence;
import org.groupdyn.spi.Learner;

/**
 * Learns the concentration by one step of Newton's method on its logarithm in each iteration. That settles within a few
 * iterations, where a step on a bound would need hundreds, and searches judge a model by a short fit.
 */
record Concentration(double first) implements Learner {
    static final double LEAST = 1e-3;

    /** Counts that vary no more than a multinomial's would drive it to infinity. */
    static final double MOST = 1e9;

    private static final String NAME = "concentration";

    /** Far from the optimum Newton's step overshoots, so it changes the logarithm by at most this much. */
    private static final double LONGEST_STEP = 1;

    private static final int SLOPE = 0;
    private static final int CURVATURE = 1;

    static double of(Parameters parameters) {
        return parameters.learnt().get(NAME)[0];
    }

    @Override
    public Learnt start(Parameters parameters) {
        return Learnt.NONE.with(NAME, Learnt.Scope.MODEL, first);
    }

    @Override
    public int sums(Parameters current) {
        return 2;
    }

    @Override
    public void add(Parameters current, Evidence evidence, double[] sums) {
        Slice slice = evidence.cells();
        JointWeights states = evidence.states();
        CellShapes all = new CellShapes(current, evidence.source(), slice);
        for (int state = 0; state < states.size(); state++) {
            double weight = states.weights()[state];
            double[] shapes = all.in(states.components(), state);
            addTerm(-weight, of(current), slice.events(), sums);
            for (int c = 0; c < shapes.length; c++) {
                addTerm(weight, shapes[c], slice.counts()[c], sums);
            }
        }
    }

    private static void addTerm(double weight, double shape, double count, double[] sums) {
        sums[SLOPE] += weight * RisingFactorial.slope(shape, count);
        sums[CURVATURE] += weight * RisingFactorial.curvature(shape, count);
    }

    @Override
    public Learnt maximize(Parameters current, double[] sums) {
        double step = sums[CURVATURE] < 0 ? -sums[SLOPE] / sums[CURVATURE] : Math.signum(sums[SLOPE]) * LONGEST_STEP;
        double next = of(current) * Math.exp(Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step)));
        return current.learnt().with(NAME, Learnt.Scope.MODEL, Math.max(LEAST, Math.min(MOST, next)));
    }
}
