package org.groupdyn.init.start;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Initializer;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Seeds;

/** States scattered at random around the overall frequencies. */
public final class RandomStarts extends Plugin<Initializer> {
    public RandomStarts() {
        super(
                SPI_VERSION,
                Initializer.class,
                "random",
                "Random states around the overall frequencies, and random memberships.");
    }

    @Override
    public Initializer create(Context context) {
        return (fitter, order, seed) -> index -> {
            RandomGenerator random = Seeds.random(seed, index);
            return new Parameters(
                    Matrix.of(fitter.counts().series().size(), order.groups(), (i, j) -> 1 + random.nextDouble())
                            .normalizeRows(),
                    Arrays.stream(order.states())
                            .mapToObj(states -> Chain.sticky(states, 0.7))
                            .toList(),
                    scattered(fitter.prior().xShares(), order, random),
                    scattered(fitter.prior().yShares(), order, random));
        };
    }

    private static Matrix scattered(double[] shares, Order order, RandomGenerator random) {
        return Matrix.of(shares.length, order.components(), (k, r) -> shares[k] * (0.01 + random.nextExponential()))
                .normalizeColumns();
    }
}
