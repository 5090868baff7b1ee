package org.groupdyn.em;

import org.groupdyn.data.Counts;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Prior;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Engine;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.MStep;

/** The parts of EM, and when it stops. A tolerance of 0 runs every iteration. */
public record Algorithms(EStep eStep, MStep mStep, Engine engine, Kernel kernel, int maxIterations, double tolerance) {
    /** EM on some counts. */
    public Fitter fitter(Counts counts, double smoothing) {
        return new Em(this, counts, Prior.of(counts, smoothing));
    }

    public Algorithms withMStep(MStep other) {
        return new Algorithms(eStep, other, engine, kernel, maxIterations, tolerance);
    }

    public Algorithms withLimits(int iterations, double share) {
        return new Algorithms(eStep, mStep, engine, kernel, iterations, share);
    }
}
