package org.groupdyn.mstep;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Side;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Anchor;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Evidence;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.MStep;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Shares;
import org.groupdyn.spi.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Splits each count among the groups in proportion to their terms in p, adds up, adds the prior and normalises.
 * With habits the memberships stay, and the states take one {@linkplain Anchor#improve closed step} uphill.
 */
public final class ClosedForm implements MStep {
    public static final class Provider extends Plugin<MStep> {
        public Provider() {
            super(
                    SPI_VERSION,
                    MStep.class,
                    "closed-form",
                    "Expected counts plus smoothing, normalised; for the multinomial and the likelihoods that it bounds.");
        }

        @Override
        public MStep create(Context context) {
            Likelihood likelihood = context.collaborator(Likelihood.class);
            if (!likelihood.capabilities().contains(Capability.MULTINOMIAL_BOUND)) {
                throw new InputException(
                        "The M-step 'closed-form' works only with the multinomial likelihood, or one that"
                                + " declares a multinomial bound. Choose --mstep projected-gradient or auto.");
            }
            return new ClosedForm(likelihood, context.collaborator(Kernel.class), context.collaborator(Workers.class));
        }
    }

    private final Likelihood likelihood;
    private final Kernel kernel;
    private final Workers workers;

    ClosedForm(Likelihood likelihood, Kernel kernel, Workers workers) {
        this.likelihood = likelihood;
        this.kernel = kernel;
        this.workers = workers;
    }

    @Override
    public Set<Capability> capabilities() {
        return Capability.WITH_COLUMNS;
    }

    @Override
    public Statistics begin(Parameters current, Prior prior) {
        return new ExpectedCounts(current, prior);
    }

    private final class ExpectedCounts implements Statistics {
        private final Parameters current;
        private final Prior prior;
        private final Shares shares;
        private final ChainCounts chains;

        /** Of the sources whose sums came from other machines, where their habits are. */
        private @Nullable HabitExpectations remote;

        ExpectedCounts(Parameters current, Prior prior) {
            this.current = current;
            this.prior = prior;
            this.shares = new Shares(current, kernel);
            this.chains = new ChainCounts(current);
        }

        @Override
        public void evidence(Evidence evidence) {
            likelihood.bound(
                    current,
                    evidence,
                    one -> shares.add(one.source(), one.cells(), one.cells().counts(), one.states()));
        }

        @Override
        public void chain(int group, double[] first, Matrix jumps) {
            chains.add(group, first, jumps);
        }

        @Override
        public void jumpsInto(int group, int phase, Matrix jumps) {
            chains.addInto(group, phase, jumps);
        }

        @Override
        public Accumulator fork() {
            return new ExpectedCounts(current, prior);
        }

        @Override
        public void merge(Accumulator other) {
            shares.merge(((ExpectedCounts) other).shares);
            chains.merge(((ExpectedCounts) other).chains);
        }

        private HabitExpectations expectations() {
            if (current.habits().isEmpty()) {
                return HabitExpectations.empty(current);
            }
            HabitExpectations all = HabitExpectations.of(current, shares.bySource(), kernel, workers);
            if (remote != null) {
                all.merge(remote);
            }
            return all;
        }

        private List<double[]> arrays(HabitExpectations expected) {
            return Stream.of(shares.arrays(), chains.arrays(), List.of(expected.x(), expected.y(), expected.spread()))
                    .flatMap(List::stream)
                    .toList();
        }

        @Override
        public Optional<double[]> toSums() {
            return Optional.of(arrays(expectations()).stream()
                    .flatMapToDouble(Arrays::stream)
                    .toArray());
        }

        @Override
        public void addSums(double[] sums) {
            remote = remote != null ? remote : HabitExpectations.empty(current);
            int from = 0;
            for (double[] array : arrays(remote)) {
                Vectors.add(array, Arrays.copyOfRange(sums, from, from + array.length));
                from += array.length;
            }
        }

        @Override
        public Parameters maximize() {
            Parameters chained = current.withChains(chains.estimate(prior));
            if (current.habits().isPresent()) {
                return improveStates(chained);
            }
            Matrix x = prior.estimateX(prior.symmetric() ? shares.pooled() : shares.x());
            Matrix y = prior.symmetric() ? x : prior.estimateY(shares.y());
            return chained.withMembership(prior.estimateRows(prior.held(shares.membership())))
                    .withStates(x, y);
        }

        private Parameters improveStates(Parameters now) {
            HabitExpectations expected = expectations();
            if (prior.symmetric()) {
                Matrix mean = expected.all(now, Side.X).mean(expected.all(now, Side.Y));
                Matrix both = prior.xAnchor(now).improve(now.x(), shares.pooled(), mean);
                return now.withStates(both, both);
            }
            return now.withStates(
                    improve(now, Side.X, shares.x(), expected), improve(now, Side.Y, shares.y(), expected));
        }

        private Matrix improve(Parameters now, Side side, Matrix observed, HabitExpectations expected) {
            List<Anchor> anchors = prior.anchors(now, side);
            return HabitExpectations.isBySource(now)
                    ? new ColumnSteps(now, side, expected).improve(anchors, observed)
                    : anchors.get(0).improve(now.states(side), observed, expected.all(now, side));
        }
    }
}
