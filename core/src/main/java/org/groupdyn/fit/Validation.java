package org.groupdyn.fit;

import java.util.function.DoubleUnaryOperator;
import org.groupdyn.data.Counts;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.sampling.Split;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Run;
import org.groupdyn.spi.Workers;

/** Fits on most of the events and scores on the rest, choosing the smoothing on the way. */
public final class Validation {
    /** A model of the training events, the smoothing that suits it, and how it does on the others. */
    public record Checked(Run run, double smoothing, Decomposition decomposition, Score score) {}

    /** The same for a free decomposition. */
    public record CheckedFree(Decomposition decomposition, double smoothing, Score score) {}

    /** The share of the events that is held out unless an option says otherwise. */
    public static final double SHARE = 0.2;

    private static final double SMOOTHING_FACTOR = 2;
    private static final double LEAST_SMOOTHING = 0.5;
    /** A change of smoothing must gain this many nats. */
    private static final double WORTHWHILE = 0.5;

    private static final double FREE_TOLERANCE = 2e-5;

    private final Fitter training;
    private final Counts heldOut;
    private final FreeFit free;

    /** Holds out {@code share} of the fitter's events. */
    public Validation(Fitter whole, double share, long seed, Kernel kernel, Workers workers) {
        Split split = Split.of(whole.counts(), share, seed);
        this.training = whole.on(split.training()).withSmoothing(firstGuess(whole.counts()));
        this.heldOut = split.heldOut();
        this.free = new FreeFit(split.training(), training.prior(), kernel, workers);
    }

    /** A smoothing strength to start from: more labels need more. */
    public static double firstGuess(Counts counts) {
        double labels = counts.axes().values();
        return Math.max(1, Math.scalb(1.0, Math.getExponent(Math.min(labels, counts.events()) / 20)));
    }

    /** EM on the events that are not held out. */
    public Fitter training() {
        return training;
    }

    /** The free decomposition of the training events. */
    public FreeFit free() {
        return free;
    }

    /** The events that are held out, in the same slices as the others. */
    public Counts heldOut() {
        return heldOut;
    }

    /** How a decomposition of the training events does on the others. */
    public Score score(Decomposition decomposition) {
        double[] bySlice = new double[heldOut.slices().size()];
        free.workers()
                .forEach(
                        bySlice.length,
                        s -> bySlice[s] =
                                decomposition.logLikelihood(s, heldOut.slices().get(s)));
        return new Score(bySlice, heldOut.events());
    }

    /** Scores a run on the training events as it stands. */
    public Checked check(Run run, double smoothing) {
        Decomposition decomposition = training.decompose(run.parameters());
        return new Checked(run, smoothing, decomposition, score(decomposition));
    }

    /** Runs up to {@code iterations} of EM from a start, with the smoothing chosen anew after the first few. */
    public Checked fit(Parameters start, double smoothing, int iterations) {
        Run early = training.withSmoothing(smoothing).start(start).advance(iterations / 3);
        double better = bestSmoothing(training.decompose(early.parameters()), smoothing);
        Run going = better == smoothing ? early : training.withSmoothing(better).start(early.parameters());
        return check(going.advance(iterations - iterations / 3), better);
    }

    /** The same for a free decomposition. */
    public CheckedFree fit(Decomposition start, double smoothing, int iterations) {
        Decomposition early = free.withSmoothing(smoothing)
                .improve(start, iterations / 2, FREE_TOLERANCE)
                .decomposition();
        double better = bestSmoothing(early, smoothing);
        Decomposition fitted = free.withSmoothing(better)
                .improve(early, iterations / 2, FREE_TOLERANCE)
                .decomposition();
        return new CheckedFree(fitted, better, score(fitted));
    }

    /** Climbs from a strength to the one with which one more update of the states scores best. */
    public double bestSmoothing(Decomposition decomposition, double from) {
        if (decomposition.rank() == 1) {
            return from; // A lone state is the overall frequencies, whatever the strength.
        }
        FreeFit.Pass pass = free.pass(decomposition);
        DoubleUnaryOperator scoreOf = strength -> {
            Decomposition updated = free.withSmoothing(strength).estimate(pass);
            return Vectors.sum(score(new Decomposition(decomposition.weights(), updated.x(), updated.y()))
                    .bySlice());
        };
        double best = from;
        double bestScore = scoreOf.applyAsDouble(from);
        for (double factor : new double[] {SMOOTHING_FACTOR, 1 / SMOOTHING_FACTOR}) {
            double reached = bestScore;
            for (double strength = from * factor;
                    strength >= LEAST_SMOOTHING && strength <= free.counts().events();
                    strength *= factor) {
                double score = scoreOf.applyAsDouble(strength);
                if (score <= reached) {
                    break;
                }
                reached = score;
                if (score > bestScore + WORTHWHILE) {
                    best = strength;
                    bestScore = score;
                }
            }
            if (best != from) {
                break;
            }
        }
        return best;
    }
}
