package org.groupdyn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Refiner;
import org.groupdyn.spi.Run;
import org.junit.jupiter.api.Test;

/** The contract of a {@link Refiner}. */
public abstract class RefinerContract extends PluginContract<Refiner> {
    /** For subclasses. */
    protected RefinerContract() {}

    @Test
    public void keepsTheOrderIsNoWorseAndRepeats() {
        for (long seed = 0; seed < 3; seed++) {
            Cases.Case problem = Cases.unfitted(seed, 3, 20, seed == 2);
            Fitter fitter = harness().fitter(problem.counts(), 1);
            Run run = fitter.start(problem.parameters()).finish();
            Run refined = algorithm().refine(fitter, run, seed);
            assertValid(
                    refined.parameters(),
                    run.parameters().order(),
                    problem.counts().axes());
            assertTrue(refined.objective() >= run.objective());
            assertEquals(
                    refined.parameters(), algorithm().refine(fitter, run, seed).parameters());
        }
    }
}
