package org.groupdyn.init.moves;

import java.util.Set;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Refiner;
import org.groupdyn.spi.Run;

/** Plain restarts, for studying an initializer by itself. */
public final class NoMoves extends Plugin<Refiner> {
    public NoMoves() {
        super(SPI_VERSION, Refiner.class, "none", "Takes each run as EM leaves it.");
    }

    @Override
    public Refiner create(Context context) {
        return new Refiner() {
            @Override
            public Set<Capability> capabilities() {
                return Capability.BEYOND_THE_PAPER;
            }

            @Override
            public Run refine(Fitter fitter, Run run, long seed) {
                return run;
            }
        };
    }
}
