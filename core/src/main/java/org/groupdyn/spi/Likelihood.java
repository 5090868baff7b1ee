package org.groupdyn.spi;

import java.util.List;
import java.util.function.IntFunction;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;

/** How probable a slice is in each joint state. */
public interface Likelihood {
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
    }

    /** Prepares for some parameters; the result gives the emission of each source. */
    IntFunction<Emission> bind(Parameters parameters);

    /** Whether this is the product of p(x, y)^count, which some E-steps and M-steps rely on. */
    default boolean isMultinomial() {
        return false;
    }
}
