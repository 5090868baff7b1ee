package org.groupdyn.mstep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.data.InputException;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Evidence;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.MStep;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Shares;
import org.groupdyn.spi.Workers;

/**
 * The M-step of the paper's Algorithm 1: each distribution theta moves to P(theta * (1 + alpha * gradient)), where P
 * projects onto the simplex. The step alpha is cut until the objective does not fall.
 *
 * <p>The gradient is centred on its mean under theta first. Without that, the step need not point uphill on the
 * simplex. With it, a full step for the multinomial is exactly the closed-form update.
 */
public final class ProjectedGradient implements MStep {
    public static final class Provider extends Plugin<MStep> {
        private static final Option<Integer> STEPS =
                Option.integer("steps", 1, 1, 1000, "Gradient steps in one M-step.");
        private static final Option<Double> FLOOR = Option.real(
                "floor",
                1e-4,
                1e-12,
                0.5,
                "The least probability, as a share of the uniform one. It keeps the normal density bounded.");

        public Provider() {
            super(
                    SPI_VERSION,
                    MStep.class,
                    "projected-gradient",
                    "The paper's scaled gradient step with simplex projection and a line search.",
                    STEPS,
                    FLOOR);
        }

        @Override
        public MStep create(Context context) {
            Likelihood.Differentiable likelihood = context.collaborator(Likelihood.class)
                    .gradient()
                    .orElseThrow(() ->
                            new InputException("The M-step 'projected-gradient' needs a likelihood with a gradient."
                                    + " Choose --likelihood multinomial or gaussian, or another --mstep."));
            return new ProjectedGradient(
                    likelihood,
                    context.collaborator(Kernel.class),
                    context.collaborator(Workers.class),
                    context.option(STEPS),
                    context.option(FLOOR));
        }
    }

    private static final double BACKTRACK = 4;
    private static final double LEAST_STEP = 1e-8;

    private final Likelihood.Differentiable likelihood;
    private final Kernel kernel;
    private final Workers workers;
    private final int steps;
    private final double floor;

    ProjectedGradient(Likelihood.Differentiable likelihood, Kernel kernel, Workers workers, int steps, double floor) {
        this.likelihood = likelihood;
        this.kernel = kernel;
        this.workers = workers;
        this.steps = steps;
        this.floor = floor;
    }

    @Override
    public Parameters admit(Parameters start) {
        return project(start, start.membership().transposed(), start.x(), start.y());
    }

    private Parameters project(Parameters base, Matrix membershipColumns, Matrix x, Matrix y) {
        return base.withMembership(
                        Simplex.projectColumns(membershipColumns, floor).transposed())
                .withStates(Simplex.projectColumns(x, floor), Simplex.projectColumns(y, floor));
    }

    @Override
    public Statistics begin(Parameters current, Prior prior) {
        return new KeptEvidence(current, prior);
    }

    /** The gradient has no sufficient statistics of fixed size, so the evidence itself is kept. */
    private final class KeptEvidence implements Statistics {
        private final Parameters current;
        private final Prior prior;
        private final ChainCounts chains;
        private final List<Evidence> evidence = new ArrayList<>();

        KeptEvidence(Parameters current, Prior prior) {
            this.current = current;
            this.prior = prior;
            this.chains = new ChainCounts(current);
        }

        @Override
        public void evidence(Evidence one) {
            evidence.add(one);
        }

        @Override
        public void chain(int group, double[] first, Matrix jumps) {
            chains.add(group, first, jumps);
        }

        @Override
        public Accumulator fork() {
            return new KeptEvidence(current, prior);
        }

        @Override
        public void merge(Accumulator other) {
            evidence.addAll(((KeptEvidence) other).evidence);
            chains.merge(((KeptEvidence) other).chains);
        }

        @Override
        public Parameters maximize() {
            Map<Integer, List<Evidence>> bySource = evidence.stream()
                    .collect(Collectors.groupingBy(Evidence::source, TreeMap::new, Collectors.toList()));
            return new Ascent(List.copyOf(bySource.values()), prior).climb(current.withChains(chains.estimate(prior)));
        }
    }

    private record Gradient(Parameters at, Kernel kernel, Shares shares) implements Workers.Mergeable<Gradient> {
        Gradient(Parameters at, Kernel kernel) {
            this(at, kernel, new Shares(at, kernel));
        }

        @Override
        public Gradient fork() {
            return new Gradient(at, kernel);
        }

        @Override
        public void merge(Gradient other) {
            shares.merge(other.shares);
        }
    }

    private final class Ascent {

        private final List<List<Evidence>> sources;
        private final Prior prior;

        Ascent(List<List<Evidence>> sources, Prior prior) {
            this.sources = sources;
            this.prior = prior;
        }

        Parameters climb(Parameters start) {
            Parameters best = start;
            double value = value(start);
            for (int step = 0; step < steps; step++) {
                DoubleFunction<Parameters> line = line(best);
                for (double alpha = 1; alpha > LEAST_STEP; alpha /= BACKTRACK) {
                    Parameters trial = line.apply(alpha);
                    double trialValue = value(trial);
                    if (trialValue >= value) {
                        best = trial;
                        value = trialValue;
                        break;
                    }
                }
            }
            return best;
        }

        private double value(Parameters parameters) {
            double[] values = new double[sources.size()];
            workers.forEach(
                    values.length,
                    i -> values[i] = likelihood.expected(
                            parameters, sources.get(i).get(0).source(), sources.get(i)));
            return Vectors.sum(values) + prior.logDensity(parameters);
        }

        /** The projected points along the scaled gradient, by step length. */
        private DoubleFunction<Parameters> line(Parameters at) {
            Gradient gradient = new Gradient(at, kernel);
            workers.reduce(Vectors.of(sources.size(), i -> 1), 1, gradient, (from, to, sums) -> {
                for (List<Evidence> own : sources.subList(from, to)) {
                    likelihood.addGradient(at, own.get(0).source(), own, prior.symmetric(), sums.shares);
                }
            });
            double[] sourceEvents = prior.hold()
                    .map(hold -> hold.transposed().columnSums())
                    .orElse(new double[at.membership().rows()]);
            double[] componentEvents = new double[at.order().components()];
            sources.stream().flatMap(List::stream).forEach(one -> {
                double[] weights = at.weights(one.source(), one.states().marginals(at.order()));
                for (int r = 0; r < componentEvents.length; r++) {
                    sourceEvents[one.source()] += weights[r] * one.cells().size();
                    componentEvents[r] += weights[r] * one.cells().size();
                }
            });
            Shares shares = gradient.shares;
            int groups = at.order().groups();
            Matrix c = at.membership().transposed();
            Matrix dc = direction(
                    c,
                    prior.held(shares.membership()).transposed(),
                    Vectors.of(groups, j -> 1.0 / groups),
                    prior.evenStrength(),
                    sourceEvents);
            Matrix dx = direction(
                    at.x(),
                    prior.symmetric() ? shares.pooled() : shares.x(),
                    prior.xShares(),
                    prior.strength(),
                    componentEvents);
            Matrix dy = prior.symmetric()
                    ? dx
                    : direction(at.y(), shares.y(), prior.yShares(), prior.strength(), componentEvents);
            return alpha -> project(at, move(c, alpha, dc), move(at.x(), alpha, dx), move(at.y(), alpha, dy));
        }
    }

    /**
     * theta * (gradient - its mean), divided in each column by the events behind it, which is its Fisher information.
     * Where that step would move more than the column's whole mass, it is shortened.
     */
    private static Matrix direction(
            Matrix theta, Matrix byLogs, double[] priorShares, double strength, double[] events) {
        return Matrix.ofColumns(IntStream.range(0, theta.columns())
                .mapToObj(r -> {
                    double[] scaled = Vectors.of(theta.rows(), k -> byLogs.get(k, r) + strength * priorShares[k]);
                    double mean = Vectors.sum(scaled);
                    double[] centred = Vectors.of(scaled.length, k -> scaled[k] - mean * theta.get(k, r));
                    double moved = Arrays.stream(centred).map(Math::abs).sum() / 2;
                    double divisor = Math.max(Math.max(events[r] + strength, moved), Double.MIN_NORMAL);
                    return Vectors.of(centred.length, k -> centred[k] / divisor);
                })
                .toArray(double[][]::new));
    }

    private static Matrix move(Matrix from, double alpha, Matrix direction) {
        return Matrix.of(from.rows(), from.columns(), (k, r) -> from.get(k, r) + alpha * direction.get(k, r));
    }
}
