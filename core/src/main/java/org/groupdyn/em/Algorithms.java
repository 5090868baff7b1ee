package org.groupdyn.em;

import org.groupdyn.data.Counts;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Timeline;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Engine;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.MStep;
import org.groupdyn.spi.SharedTimeline;

/** The parts of EM, and when it stops. A tolerance of 0 runs every iteration. */
public record Algorithms(
        Likelihood likelihood,
        EStep eStep,
        MStep mStep,
        Engine engine,
        Kernel kernel,
        int maxIterations,
        double tolerance) {
    /** These parts, with the M-step extended to the likelihood's own parameters. */
    public static Algorithms of(
            Likelihood likelihood,
            EStep eStep,
            MStep mStep,
            Engine engine,
            Kernel kernel,
            int maxIterations,
            double tolerance) {
        MStep whole = likelihood
                .learner()
                .<MStep>map(learner -> new LearningMStep(mStep, learner))
                .orElse(mStep);
        return new Algorithms(likelihood, eStep, whole, engine, kernel, maxIterations, tolerance);
    }

    /** EM on some counts. */
    public Fitter fitter(Counts counts, double smoothing) {
        return new Em(this, counts, Prior.of(counts, smoothing), true);
    }

    public Algorithms withEStep(EStep other) {
        return new Algorithms(likelihood, other, mStep, engine, kernel, maxIterations, tolerance);
    }

    public Algorithms withMStep(MStep other) {
        return new Algorithms(likelihood, eStep, other, engine, kernel, maxIterations, tolerance);
    }

    public Algorithms withLimits(int iterations, double share) {
        return new Algorithms(likelihood, eStep, mStep, engine, kernel, iterations, share);
    }

    /** Runs the E-step over all sources, and returns the log-likelihood. */
    double expect(Counts counts, Parameters parameters, Accumulator into) {
        if (parameters.timeline() == Timeline.OWN) {
            return engine.expect(counts, parameters, eStep.bind(parameters), into);
        }
        SharedTimeline.Inferred states = eStep.inferShared(parameters, counts);
        return states.reportChains(into) + engine.expect(counts, parameters, states, into);
    }
}
