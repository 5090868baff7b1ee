package org.example.sticky;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.groupdyn.model.Order;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.MStep;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Run;
import org.groupdyn.testkit.Harness;
import org.groupdyn.testkit.MStepContract;
import org.junit.jupiter.api.Test;

class StickyTest extends MStepContract {
    @Override
    protected Plugin<MStep> plugin() {
        return new Sticky();
    }

    @Test
    void statesLastLonger() {
        Harness sticky = Harness.defaults().set("mstep", "sticky").set("sticky.stays", 100);

        assertTrue(duration(sticky) > 2 * duration(Harness.defaults()));
    }

    private static double duration(Harness harness) {
        Simulation planted = Harness.planted(Order.of(2), 3, 30, 100, 1);
        Run run = harness.fitter(planted.counts(), 1).start(planted.truth()).finish();
        return run.parameters().chains().get(0).duration(0);
    }
}
