package org.groupdyn.init.moves;

import org.groupdyn.spi.Context;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Refiner;

/** Plain restarts, for studying an initializer by itself. */
public final class NoMoves extends Plugin<Refiner> {
    public NoMoves() {
        super(SPI_VERSION, Refiner.class, "none", "Takes each run as EM leaves it.");
    }

    @Override
    public Refiner create(Context context) {
        return (fitter, run, seed) -> run;
    }
}
