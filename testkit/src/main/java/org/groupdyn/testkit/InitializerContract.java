package org.groupdyn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.groupdyn.data.Counts;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Initializer;
import org.junit.jupiter.api.Test;

/** The contract of an {@link Initializer}. */
public abstract class InitializerContract extends PluginContract<Initializer> {
    /** For subclasses. */
    protected InitializerContract() {}

    @Test
    public void startsAreValidAndGiveTheDataAProbability() {
        for (Counts counts : Stream.concat(
                        Cases.degenerate().stream(),
                        Stream.of(
                                Cases.unfitted(1, 3, 15, false).counts(),
                                Cases.unfitted(2, 3, 15, true).counts()))
                .toList()) {
            for (Order order : List.of(Order.of(1), Order.of(4), Order.of(1, 1), Order.of(2, 1, 3))) {
                Fitter fitter = harness().fitter(counts, 1);
                Initializer.Starts starts = algorithm().prepare(fitter, order, 5);
                for (int index = 0; index < 2; index++) {
                    assertValid(starts.start(index), order, counts.axes());
                    assertTrue(Double.isFinite(
                            fitter.start(starts.start(index)).last().logLikelihood()));
                }
            }
        }
    }

    @Test
    public void aStartDependsOnItsSeedAndIndexAlone() {
        Counts counts = Cases.unfitted(3, 3, 20, false).counts();
        Initializer.Starts one = algorithm().prepare(harness().fitter(counts, 1), Order.of(2, 3), 7);
        Harness threaded = harness().threads(3);
        Initializer.Starts other = threaded.create(plugin()).prepare(threaded.fitter(counts, 1), Order.of(2, 3), 7);
        Parameters first = one.start(0);
        assertEquals(one.start(2), other.start(2));
        assertEquals(first, other.start(0));
    }
}
