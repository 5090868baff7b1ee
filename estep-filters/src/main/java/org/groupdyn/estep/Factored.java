package org.groupdyn.estep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.estep.chain.JointChain;
import org.groupdyn.kernel.HabitSums;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Chain;
import org.groupdyn.model.JointWeights;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Decoder;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Workers;

/** Approximate inference for many groups: see {@link FactoredSweeps}. */
public final class Factored implements EStep {
    public static final class Provider extends Plugin<EStep> {
        private static final Option<Integer> SWEEPS =
                Option.integer("sweeps", 3, 1, 100, "The most passes over the groups in one E-step.");

        public Provider() {
            super(
                    SPI_VERSION,
                    EStep.class,
                    "factored",
                    "Approximate: one chain at a time, so its cost grows with the sum of the state counts.",
                    SWEEPS);
        }

        @Override
        public EStep create(Context context) {
            if (!context.collaborator(Likelihood.class).capabilities().contains(Capability.MULTINOMIAL)) {
                throw new InputException("The E-step 'factored' works only with --likelihood multinomial."
                        + " For other likelihoods choose --estep auto.");
            }
            return new Factored(
                    context.collaborator(Kernel.class), context.collaborator(Workers.class), context.option(SWEEPS));
        }
    }

    /** A state with less probability than this gives no evidence. */
    private static final double NEGLIGIBLE = 1e-6;
    /** What a state costs in one sweep, in terms of the exact kernel. */
    private static final double TERMS_PER_STATE = 8;

    private final Kernel kernel;
    private final Workers workers;
    private final int sweeps;

    Factored(Kernel kernel, Workers workers, int sweeps) {
        this.kernel = kernel;
        this.workers = workers;
        this.sweeps = sweeps;
    }

    @Override
    public Inference bind(Parameters parameters) {
        return new Bound(parameters);
    }

    @Override
    public Optional<Decoder> decoder(Parameters parameters) {
        return Optional.of(new Bound(parameters));
    }

    @Override
    public Set<Capability> capabilities() {
        return Set.of(Capability.HABITS, Capability.CALENDAR, Capability.COLUMNS);
    }

    @Override
    public boolean isExact(Order order) {
        return order.groups() == 1;
    }

    @Override
    public double termsPerCell(Order order) {
        return TERMS_PER_STATE * sweeps * order.components();
    }

    @Override
    public double bytes(Series series, Order order) {
        double rows = 3.0 * series.span() * (order.components() + 2.0 * Matrix.LANES * order.groups());
        return Double.BYTES * (rows + (double) series.cells() * order.groups());
    }

    /**
     * A few joint states with the given marginals: each pairs the groups' likeliest states with mass left. There are
     * at most R of them, where independent groups would need Q.
     */
    static JointWeights coupled(double[] probabilities, Order order) {
        double[] left = Vectors.of(probabilities.length, r -> probabilities[r] > NEGLIGIBLE ? probabilities[r] : 0);
        IntStream.Builder components = IntStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        int[] picked = new int[order.groups()];
        while (true) {
            Arrays.setAll(picked, j -> Vectors.argMax(left, order.first(j), order.end(j)));
            double weight =
                    Arrays.stream(picked).mapToDouble(r -> left[r]).min().orElseThrow();
            if (weight <= NEGLIGIBLE) {
                return new JointWeights(
                        components.build().toArray(),
                        Vectors.normalized(weights.build().toArray()));
            }
            weights.add(weight);
            for (int r : picked) {
                components.add(r);
                left[r] -= weight;
            }
        }
    }

    private final class Bound implements Inference, Decoder {
        private final Parameters parameters;
        private final Order order;
        private final List<FactoredSweeps.Group> groups = new ArrayList<>();

        Bound(Parameters parameters) {
            this.parameters = parameters;
            this.order = parameters.order();
            for (int j = 0; j < order.groups(); j++) {
                int[] own = IntStream.range(order.first(j), order.end(j)).toArray();
                JointChain chain = new JointChain(List.of(parameters.chains().get(j)), kernel);
                groups.add(new FactoredSweeps.Group(
                        parameters.x().selectColumns(own), parameters.y().selectColumns(own), chain));
            }
        }

        private FactoredSweeps infer(Series series, List<FactoredSweeps.Group> with) {
            return infer(series, with, HabitSums.weights(parameters, series.source(), kernel));
        }

        private FactoredSweeps infer(Series series, List<FactoredSweeps.Group> with, double[] weights) {
            return new FactoredSweeps(series, parameters, weights, with, kernel, workers, sweeps);
        }

        @Override
        public double expect(Series series, Accumulator into) {
            FactoredSweeps found = infer(series, groups);
            double[] first = found.probabilities(0);
            for (int j = 0; j < order.groups(); j++) {
                found.reportChain(j, Arrays.copyOfRange(first, order.first(j), order.end(j)), into);
            }
            Slices.report(
                    series,
                    parameters,
                    workers,
                    into,
                    slice -> coupled(found.probabilities(series.stepOf(slice)), order));
            return found.logLikelihood();
        }

        @Override
        public Smoothed smooth(Series series) {
            FactoredSweeps found = infer(series, groups);
            Matrix switches = Matrix.ofColumns(
                    IntStream.range(0, order.groups()).mapToObj(found::switches).toArray(double[][]::new));
            return new Smoothed(
                    IntStream.range(0, series.span())
                            .mapToObj(found::probabilities)
                            .toArray(double[][]::new),
                    IntStream.range(0, series.span()).mapToObj(switches::row).toArray(double[][]::new));
        }

        @Override
        public int[][] viterbi(Series series) {
            FactoredSweeps found = infer(series, groups);
            int[][] path = new int[series.span()][order.groups()];
            for (int j = 0; j < order.groups(); j++) {
                int[] states = found.viterbi(j);
                for (int t = 0; t < path.length; t++) {
                    path[t][j] = order.first(j) + states[t];
                }
            }
            return path;
        }

        /** Each period is a series of its own, whose chains start from the forecast of the period before. */
        @Override
        public Tracker track(int source) {
            return new Tracker() {
                private final double[] weights = HabitSums.weights(parameters, source, kernel);
                private double[] latest = parameters.initial();
                private double[] forecast = latest;

                @Override
                public double step(Slice slice) {
                    FactoredSweeps found = infer(new Series(source, List.of(slice)), startingFrom(forecast), weights);
                    latest = found.probabilities(0);
                    forecast = parameters.advance(latest, slice.period(), 1);
                    return found.logLikelihood();
                }

                @Override
                public double[] probabilities() {
                    return latest.clone();
                }
            };
        }

        private List<FactoredSweeps.Group> startingFrom(double[] probabilities) {
            List<FactoredSweeps.Group> started = new ArrayList<>();
            for (int j = 0; j < order.groups(); j++) {
                double[] initial = Arrays.copyOfRange(probabilities, order.first(j), order.end(j));
                Chain chain = new Chain(initial, parameters.chains().get(j).transition());
                started.add(new FactoredSweeps.Group(
                        groups.get(j).x(), groups.get(j).y(), new JointChain(List.of(chain), kernel)));
            }
            return started;
        }
    }
}
