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
                    "Expected counts plus smoothing, normalised; for the multinomial likelihood.");
        }

        @Override
        public MStep create(Context context) {
            if (!context.collaborator(Likelihood.class).isMultinomial()) {
                throw new InputException("The M-step 'closed-form' works only with --likelihood multinomial."
                        + " For other likelihoods choose --mstep projected-gradient or auto.");
            }
            return new ClosedForm(context.collaborator(Kernel.class));
        }
    }

    private final Kernel kernel;

    ClosedForm(Kernel kernel) {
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
            shares.add(evidence.source(), evidence.cells(), evidence.cells().counts(), evidence.states());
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
