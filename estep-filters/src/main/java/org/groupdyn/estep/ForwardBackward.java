package org.groupdyn.estep;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.estep.chain.JointChain;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Decoder;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.SharedTimeline;
import org.groupdyn.spi.Workers;

/** Exact inference on the joint chain (Baum and Welch), with one row of joint states in memory for each period. */
public final class ForwardBackward implements EStep {
    public static final class Provider extends Plugin<EStep> {
        private static final Option<Double> NEGLIGIBLE = Option.real(
                "negligible", 1e-12, 0, 0.001, "A joint state with at most this posterior gives no evidence.");

        public Provider() {
            super(
                    SPI_VERSION,
                    EStep.class,
                    "forward-backward",
                    "Exact; its cost grows with the product of the state counts.",
                    NEGLIGIBLE);
        }

        @Override
        public EStep create(Context context) {
            return new ForwardBackward(
                    context.collaborator(Likelihood.class),
                    context.collaborator(Kernel.class),
                    context.collaborator(Workers.class),
                    context.option(NEGLIGIBLE));
        }
    }

    private final Likelihood likelihood;
    private final Kernel kernel;
    private final Workers workers;
    private final double negligible;

    ForwardBackward(Likelihood likelihood, Kernel kernel, Workers workers, double negligible) {
        this.likelihood = likelihood;
        this.kernel = kernel;
        this.workers = workers;
        this.negligible = negligible;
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
        return Capability.WITH_COLUMNS;
    }

    @Override
    public SharedTimeline shared(Parameters parameters, long firstPeriod, long lastPeriod) {
        return new SharedChains(
                parameters, likelihood.bind(parameters), firstPeriod, lastPeriod, kernel, workers, negligible);
    }

    @Override
    public double bytes(Series series, Order order) {
        double buffers = 2.0 * order.groups() + order.components() + 8;
        return Double.BYTES * (order.jointStates() + Matrix.LANES) * (series.span() + buffers);
    }

    private final class Bound implements Inference, Decoder {
        private final Parameters parameters;

        private final JointChain chain;
        private final IntFunction<Likelihood.Emission> emissions;

        Bound(Parameters parameters) {
            this.parameters = parameters;

            this.chain = new JointChain(parameters.chains(), kernel);
            this.emissions = likelihood.bind(parameters);
        }

        private double[][] logEmissions(Series series) {
            double[][] rows = new double[series.span()][];
            Arrays.setAll(rows, t -> chain.newRow());
            Likelihood.Emission emission = emissions.apply(series.source());
            Slices.forEach(series, workers, s -> {
                Slice slice = series.slices().get(s);
                if (slice.size() > 0) {
                    emission.logDensities(slice, rows[series.stepOf(slice)]);
                }
            });
            return rows;
        }

        @Override
        public double expect(Series series, Accumulator into) {
            JointPosterior states = new JointPosterior(chain, series, logEmissions(series));
            double logLikelihood = states.reportChains(into);
            Slices.report(series, parameters, workers, into, slice -> states.weights(slice.period(), negligible));
            return logLikelihood;
        }

        @Override
        public Smoothed smooth(Series series) {
            return JointPosterior.smooth(chain, series, logEmissions(series));
        }

        @Override
        public int[][] viterbi(Series series) {
            return JointPosterior.viterbi(chain, series, logEmissions(series));
        }

        @Override
        public Tracker track(int source) {
            return new JointTracker(source, chain, emissions);
        }
    }
}
