package org.example.dirichlet;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.groupdyn.data.Slice;
import org.groupdyn.model.JointWeights;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Evidence;
import org.groupdyn.spi.Learner;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Shares;

/**
 * Each period draws its own distribution from a Dirichlet with the model's p as its mean and the concentration a, and
 * then draws its n events from that. The lower a is, the more the counts vary. With (z)_n = Gamma(z + n) / Gamma(z), the
 * events have the probability prod (a p)_count / (a)_n, where the product is over the cells.
 */
record DirichletMultinomial(Concentration concentration) implements Likelihood.Differentiable {
    @Override
    public Set<Capability> capabilities() {
        return Set.of(Capability.MULTINOMIAL_BOUND, Capability.GRADIENT);
    }

    @Override
    public Optional<Learner> learner() {
        return Optional.of(concentration);
    }

    @Override
    public IntFunction<Emission> bind(Parameters parameters) {
        int count = (int) parameters.order().jointStates();
        int[] jointStates = parameters.order().jointComponents();
        return source -> (slice, out) -> {
            CellShapes shapes = new CellShapes(parameters, source, slice);
            for (int state = 0; state < count; state++) {
                out[state] = logDensity(parameters, slice, shapes.in(jointStates, state));
            }
        };
    }

    private static double logDensity(Parameters parameters, Slice slice, double[] shapes) {
        double log = -RisingFactorial.log(Concentration.of(parameters), slice.events());
        for (int c = 0; c < shapes.length; c++) {
            log += RisingFactorial.log(shapes[c], slice.counts()[c]);
        }
        return log;
    }

    /**
     * Minka's bound. For a count of 1 or more, log (z)_count is convex in log z, so its tangent lies below it. That
     * tangent is a multinomial's term whose count is the slope, which discounts a burst of events in one cell.
     */
    @Override
    public void bound(Parameters current, Evidence evidence, Consumer<Evidence> multinomial) {
        Slice slice = evidence.cells();
        JointWeights states = evidence.states();
        CellShapes all = new CellShapes(current, evidence.source(), slice);
        int groups = current.order().groups();
        for (int state = 0; state < states.size(); state++) {
            double[] shapes = all.in(states.components(), state);
            double[] discounted = Vectors.of(shapes.length, c -> RisingFactorial.slope(shapes[c], slice.counts()[c]));
            JointWeights alone = new JointWeights(
                    Arrays.copyOfRange(states.components(), state * groups, (state + 1) * groups),
                    new double[] {states.weights()[state]});
            multinomial.accept(
                    new Evidence(evidence.source(), Slice.of(slice.period(), slice.x(), slice.y(), discounted), alone));
        }
    }

    @Override
    public double expected(Parameters parameters, int source, List<Evidence> evidence) {
        double sum = 0;
        for (Evidence one : evidence) {
            CellShapes shapes = new CellShapes(parameters, source, one.cells());
            for (int state = 0; state < one.states().size(); state++) {
                sum += one.states().weights()[state]
                        * logDensity(
                                parameters, one.cells(), shapes.in(one.states().components(), state));
            }
        }
        return sum;
    }

    /** The bound touches the likelihood, so the two have the same gradient there. */
    @Override
    public void addGradient(
            Parameters parameters, int source, List<Evidence> evidence, boolean symmetric, Shares gradient) {
        for (Evidence one : evidence) {
            bound(
                    parameters,
                    one,
                    part -> gradient.add(source, part.cells(), part.cells().counts(), part.states()));
        }
    }
}
