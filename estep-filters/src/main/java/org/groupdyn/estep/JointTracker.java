package org.groupdyn.estep;

import static java.util.Objects.requireNonNull;

import java.util.function.IntFunction;
import org.groupdyn.data.Slice;
import org.groupdyn.estep.chain.JointChain;
import org.groupdyn.estep.chain.Recursion;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Decoder;
import org.groupdyn.spi.ImpossibleDataException;
import org.groupdyn.spi.Likelihood;
import org.jspecify.annotations.Nullable;

/** The paper's state filter on the joint chain, normalised in every period. */
final class JointTracker implements Decoder.Tracker {
    private final int source;
    private final JointChain chain;
    private final IntFunction<Likelihood.Emission> emissions;
    private final Likelihood.Emission emission;
    private final Recursion recursion;
    private double @Nullable [] belief;

    /** The log densities of the other sources in the coming period. */
    private double @Nullable [] others;

    JointTracker(int source, JointChain chain, IntFunction<Likelihood.Emission> emissions) {
        this.source = source;
        this.chain = chain;
        this.emissions = emissions;
        this.emission = emissions.apply(source);
        this.recursion = chain.recursion();
    }

    @Override
    public double step(Slice slice) {
        double[] row = chain.newRow();
        if (slice.size() > 0) {
            emission.logDensities(slice, row);
        }
        if (others != null) {
            Vectors.add(row, others);
            others = null;
        }
        double logDensity = recursion.into(slice.period()).forward(belief, row);
        if (logDensity == Double.NEGATIVE_INFINITY) {
            throw new ImpossibleDataException(source, slice.period());
        }
        belief = row;
        return logDensity;
    }

    @Override
    public void observe(int other, Slice slice) {
        if (slice.size() > 0) {
            double[] row = chain.newRow();
            emissions.apply(other).logDensities(slice, row);
            if (others != null) {
                Vectors.add(row, others);
            }
            others = row;
        }
    }

    /** The log probability of each joint state in the latest period. */
    double[] logProbabilities() {
        double[] latest = latest();
        return Vectors.of(chain.size(), l -> recursion.logProbability(latest, l));
    }

    @Override
    public double[] probabilities() {
        double[] row = latest().clone();
        recursion.toProbabilities(row);
        return chain.marginals(row);
    }

    private double[] latest() {
        return requireNonNull(belief, "no period has been taken");
    }
}
