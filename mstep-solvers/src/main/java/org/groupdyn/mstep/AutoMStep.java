package org.groupdyn.mstep;

import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.MStep;
import org.groupdyn.spi.Plugin;

/** The closed form where there is one. */
public final class AutoMStep extends Plugin<MStep> {
    public AutoMStep() {
        super(SPI_VERSION, MStep.class, "auto", "closed-form if the likelihood allows it, else projected-gradient.");
    }

    @Override
    public MStep create(Context context) {
        boolean closed = context.collaborator(Likelihood.class).capabilities().contains(Capability.MULTINOMIAL_BOUND);
        return context.plugin(MStep.class, closed ? "closed-form" : "projected-gradient");
    }
}
