package org.groupdyn.mstep;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.groupdyn.data.InputException;
import org.groupdyn.kernel.Kernel;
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

/** Splits each count among the groups in proportion to their terms in p, adds up, adds the prior and normalises. */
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
            return new ClosedForm(likelihood, context.collaborator(Kernel.class));
        }
    }

    private final Likelihood likelihood;
    private final Kernel kernel;

    ClosedForm(Likelihood likelihood, Kernel kernel) {
        this.likelihood = likelihood;
        this.kernel = kernel;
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

        ExpectedCounts(Parameters current, Prior prior) {
            this.current = current;
            this.prior = prior;
            this.shares = new Shares(current, kernel);
            this.chains = new ChainCounts(current.order());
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
        public Accumulator fork() {
            return new ExpectedCounts(current, prior);
        }

        @Override
        public void merge(Accumulator other) {
            shares.merge(((ExpectedCounts) other).shares);
            chains.merge(((ExpectedCounts) other).chains);
        }

        private List<double[]> arrays() {
            return Stream.concat(shares.arrays().stream(), chains.arrays().stream())
                    .toList();
        }

        @Override
        public Optional<double[]> toSums() {
            return Optional.of(arrays().stream().flatMapToDouble(Arrays::stream).toArray());
        }

        @Override
        public void addSums(double[] sums) {
            int from = 0;
            for (double[] array : arrays()) {
                Vectors.add(array, Arrays.copyOfRange(sums, from, from + array.length));
                from += array.length;
            }
        }

        @Override
        public Parameters maximize() {
            Matrix x = prior.estimateX(prior.symmetric() ? shares.pooled() : shares.x());
            Matrix y = prior.symmetric() ? x : prior.estimateY(shares.y());
            return new Parameters(
                    current.order(), prior.estimateRows(prior.held(shares.membership())), chains.estimate(prior), x, y);
        }
    }
}
