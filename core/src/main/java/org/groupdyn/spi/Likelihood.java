package org.groupdyn.spi;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;

/** How probable a slice is in each joint state. */
public interface Likelihood extends Capable {
    /** The densities of one source's slices. Thread-safe. */
    @FunctionalInterface
    interface Emission {
        /** Writes the log density of a slice with {@code size > 0} in each joint state, as {@link Order} numbers them. */
        void logDensities(Slice slice, double[] out);
    }

    /** A likelihood that gradient M-steps can climb. The parameters that it is given are all positive. */
    interface Differentiable extends Likelihood {
        /** The expected log density of one source's evidence, up to a constant: the paper's h, summed over states. */
        double expected(Parameters parameters, int source, List<Evidence> evidence);

        /**
         * Adds the derivatives of {@link #expected} by the logarithm of each parameter.
         *
         * @param symmetric whether Y = X, so that only {@link Shares#pooled} needs to be right
         */
        void addGradient(
                Parameters parameters, int source, List<Evidence> evidence, boolean symmetric, Shares gradient);

        @Override
        default Optional<Differentiable> gradient() {
            return Optional.of(this);
        }
    }

    /** Prepares for some parameters; the result gives the emission of each source. */
    IntFunction<Emission> bind(Parameters parameters);

    /** Whether this is the product of p(x, y)^count, which some E-steps and M-steps rely on. */
    default boolean isMultinomial() {
        return false;
    }

    /** This likelihood's gradient, if it has one. */
    default Optional<Differentiable> gradient() {
        return Optional.empty();
    }

    /** What {@link #isMultinomial} and {@link #gradient} imply. Override it to declare more. */
    @Override
    default Set<Capability> capabilities() {
        Set<Capability> implied = EnumSet.noneOf(Capability.class);
        if (isMultinomial()) {
            implied.addAll(Set.of(Capability.MULTINOMIAL, Capability.MULTINOMIAL_BOUND, Capability.MEAN_SLICES));
        }
        if (gradient().isPresent()) {
            implied.add(Capability.GRADIENT);
        }
        return implied;
    }

    /**
     * Restates evidence for the closed-form M-step, if this likelihood declares {@link Capability#MULTINOMIAL_BOUND}.
     * Up to a constant, the multinomial log density of what is passed on must equal this likelihood's expected log
     * density of {@code evidence} at {@code current}, and must nowhere exceed it.
     */
    default void bound(Parameters current, Evidence evidence, Consumer<Evidence> multinomial) {
        multinomial.accept(evidence);
    }

    /** What learns this likelihood's own parameters, if it has any. */
    default Optional<Learner> learner() {
        return Optional.empty();
    }

    /** Some parameters, with the first values of this likelihood's own if they have none yet. */
    default Parameters complete(Parameters parameters) {
        return learner()
                .filter(any -> parameters.learnt().isEmpty())
                .map(own -> parameters.withLearnt(own.start(parameters)))
                .orElse(parameters);
    }
}
