package org.groupdyn.estep;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.estep.chain.JointChain;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Plugin;

/**
 * The paper's forward-only E-step, in memory that does not grow with the number of periods. Its state estimates are
 * filtered, not smoothed.
 *
 * <p>The paper filters states and jumps group by group, with emissions omega that sum over the other groups' states
 * with equal weights. That is exact only for one group, so {@code filter} uses the joint chain for them too.
 */
public final class ForwardFilter implements EStep {
    public static final class Joint extends Plugin<EStep> {
        public Joint() {
            super(
                    SPI_VERSION,
                    EStep.class,
                    "filter",
                    "The paper's forward-only filters on the joint chain: exact, in memory independent of the number of periods.");
        }

        @Override
        public EStep create(Context context) {
            return new ForwardFilter(context.collaborator(Likelihood.class), context.collaborator(Kernel.class), false);
        }
    }

    public static final class Marginal extends Plugin<EStep> {
        public Marginal() {
            super(
                    SPI_VERSION,
                    EStep.class,
                    "marginal-filter",
                    "The paper's per-group recursion for states and jumps, as printed: approximate with more than one group.");
        }

        @Override
        public EStep create(Context context) {
            return new ForwardFilter(context.collaborator(Likelihood.class), context.collaborator(Kernel.class), true);
        }
    }

    private static final double NEGLIGIBLE_PERIODS = 1e-12;

    private final Likelihood likelihood;
    private final Kernel kernel;
    private final boolean perGroup;

    ForwardFilter(Likelihood likelihood, Kernel kernel, boolean perGroup) {
        this.likelihood = likelihood;
        this.kernel = kernel;
        this.perGroup = perGroup;
    }

    @Override
    public Set<Capability> capabilities() {
        return Set.of(Capability.HABITS, Capability.COLUMNS);
    }

    /** It reports mean slices in place of the slices themselves. */
    @Override
    public Set<Capability> needs() {
        return Set.of(Capability.MEAN_SLICES);
    }

    @Override
    public boolean isExact(Order order) {
        return !perGroup || order.groups() == 1;
    }

    /** At worst Q^2 totals of two numbers for each distinct cell, before and after a step. */
    @Override
    public double bytes(Series series, Order order) {
        CellTable distinct = new CellTable();
        series.slices().forEach(slice -> distinct.add(slice, 1));
        return 4.0 * Double.BYTES * order.jointStates() * order.jointStates() * (distinct.size() + 2);
    }

    @Override
    public Inference bind(Parameters parameters) {
        JointChain joint = new JointChain(parameters.chains(), kernel);
        List<JointChain> groups = !perGroup
                ? List.of()
                : parameters.chains().stream()
                        .map(chain -> new JointChain(List.of(chain), kernel))
                        .toList();
        IntFunction<Likelihood.Emission> emissions = likelihood.bind(parameters);
        return (series, into) -> run(series, joint, groups, emissions.apply(series.source()), into);
    }

    private static double run(
            Series series, JointChain joint, List<JointChain> groups, Likelihood.Emission emission, Accumulator into) {
        double[] lambda = joint.newRow();
        StatisticsFilter whole = new StatisticsFilter(
                series.source(), joint, (slice, out) -> System.arraycopy(lambda, 0, out, 0, joint.size()), true);
        List<StatisticsFilter> parts = IntStream.range(0, groups.size())
                .mapToObj(j -> new StatisticsFilter(
                        series.source(), groups.get(j), (slice, out) -> omega(joint, j, lambda, out), false))
                .toList();
        List<StatisticsFilter> ofStates = parts.isEmpty() ? List.of(whole) : parts;
        double logLikelihood = 0;
        int s = 0;
        for (long period = series.firstPeriod(); period <= series.lastPeriod(); period++) {
            boolean listed = series.slices().get(s).period() == period;
            Slice slice = listed ? series.slices().get(s) : Slice.empty(period, 0);
            if (slice.size() > 0) {
                emission.logDensities(slice, lambda);
            }
            logLikelihood += whole.step(slice);
            parts.forEach(part -> part.step(slice));
            if (listed) {
                into.estimate(
                        series,
                        s++,
                        ofStates.stream()
                                .flatMapToDouble(filter -> Arrays.stream(filter.probabilities()))
                                .toArray());
            }
        }
        for (int j = 0; j < ofStates.size(); j++) {
            ofStates.get(j).reportChains(j, into);
        }
        whole.reportEvidence(NEGLIGIBLE_PERIODS, into);
        return logLikelihood;
    }

    /** The paper's omega: for each state of a group, the log of the sum of the densities of its joint states. */
    private static void omega(JointChain joint, int group, double[] lambda, double[] out) {
        for (int q = 0; q < joint.order().states(group); q++) {
            int state = q;
            double[] own = IntStream.range(0, joint.size())
                    .filter(l -> joint.state(l, group) == state)
                    .mapToDouble(l -> lambda[l])
                    .toArray();
            out[q] = Vectors.logSumExp(own, own.length);
        }
    }
}
