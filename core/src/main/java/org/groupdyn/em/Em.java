package org.groupdyn.em;

import java.util.List;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Run;

/** Expectation-maximisation on one set of counts. */
final class Em implements Fitter {
    /** Measured costs, in nanoseconds: of a cell, of a term, of a period's term, and of a parameter. */
    private static final double CELL_WORK = 20;

    private static final double TERM_WORK = 0.25;
    private static final double STEP_WORK = 25;
    private static final double PARAMETER_WORK = 8;

    private final Algorithms algorithms;
    private final Counts counts;
    private final Prior prior;
    private final boolean withMse;

    Em(Algorithms algorithms, Counts counts, Prior prior, boolean withMse) {
        this.algorithms = algorithms;
        this.counts = counts;
        this.prior = prior;
        this.withMse = withMse;
    }

    @Override
    public Counts counts() {
        return counts;
    }

    @Override
    public Prior prior() {
        return prior;
    }

    @Override
    public Fitter on(Counts other) {
        return new Em(algorithms, other, Prior.of(other, prior.strength()).withHold(prior.hold()), withMse);
    }

    @Override
    public Fitter withPrior(Prior other) {
        return new Em(algorithms, counts, other, withMse);
    }

    @Override
    public Fitter withoutMse() {
        return new Em(algorithms, counts, prior, false);
    }

    @Override
    public Run start(Parameters start) {
        return EmRun.start(algorithms, prior, start, this::expect);
    }

    @Override
    public Run resume(Parameters parameters, List<Run.Step> trace) {
        return EmRun.resume(algorithms, prior, parameters, trace, this::expect);
    }

    private Expectation expect(Parameters parameters) {
        Accumulator sums = algorithms.mStep().begin(parameters, prior);
        return withMse
                ? Expectation.of(algorithms, counts, parameters, sums)
                : new Expectation(algorithms.expect(counts, parameters, sums), 0, 0, sums);
    }

    @Override
    public Decomposition decompose(Parameters given) {
        Parameters parameters = algorithms.likelihood().complete(given);
        int stride = parameters.x().stride();
        double[] weights = new double[counts.slices().size() * stride];
        Accumulator collector = new EstimatesOnly() {
            @Override
            public void estimate(Series series, int slice, double[] probabilities) {
                int row = counts.firstSlice(series.source()) + slice;
                System.arraycopy(parameters.weights(series.source(), probabilities), 0, weights, row * stride, stride);
            }
        };
        algorithms.expect(counts, parameters, collector);
        return new Decomposition(
                Matrix.wrap(counts.slices().size(), parameters.order().components(), weights),
                parameters.x(),
                parameters.y());
    }

    @Override
    public double work(Order order) {
        double terms = algorithms.eStep().termsPerCell(order);
        int labels = counts.axes().x().size() + counts.axes().y().size();
        return counts.cells() * (CELL_WORK + TERM_WORK * terms)
                + counts.steps() * STEP_WORK * (terms + order.components())
                + PARAMETER_WORK * labels * order.components();
    }
}
