package org.groupdyn.em;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.numerics.Extrapolation;
import org.groupdyn.spi.MStep;
import org.groupdyn.spi.Run;

/** The EM loop. An iteration is an M-step and then an E-step, so each step's figures are those of its parameters. */
public final class EmRun implements Run {
    /** An approximate E-step may wander; it has converged after this many iterations without a new best. */
    private static final int PATIENCE = 5;

    /** A longer step goes on by this share of the M-step's. */
    private static final double FURTHER = 0.75;

    /** What stays the same along a run. */
    private record Loop(Algorithms algorithms, Prior prior, Function<Parameters, Expectation> expect) {}

    private final Loop loop;
    private final Parameters parameters;
    private final MStep.Statistics statistics;
    private final List<Step> trace;

    private EmRun(Loop loop, Parameters parameters, List<Step> before, long startedNanos) {
        Expectation found = loop.expect.apply(parameters);
        double objective = found.logLikelihood() + loop.algorithms.mStep().logPrior(parameters, loop.prior);
        this.loop = loop;
        this.parameters = parameters;
        this.statistics = (MStep.Statistics) found.sums();
        double seconds = (System.nanoTime() - startedNanos) / 1e9;
        List<Step> steps = new ArrayList<>(before);
        steps.add(new Step(before.size(), objective, found.logLikelihood(), found.mse(), seconds));
        this.trace = Collections.unmodifiableList(steps);
    }

    /** Starts EM with any E-step over all the data, whose sums are the M-step's {@link MStep.Statistics}. */
    public static Run start(
            Algorithms algorithms, Prior prior, Parameters start, Function<Parameters, Expectation> expect) {
        Parameters admitted = algorithms.mStep().admit(algorithms.likelihood().complete(withinPrior(start, prior)));
        return new EmRun(new Loop(algorithms, prior, expect), admitted, List.of(), System.nanoTime());
    }

    /** Takes up a run from its parameters and its trace. */
    static Run resume(
            Algorithms algorithms,
            Prior prior,
            Parameters parameters,
            List<Step> trace,
            Function<Parameters, Expectation> expect) {
        return new EmRun(
                new Loop(algorithms, prior, expect), parameters, trace.subList(0, trace.size() - 1), System.nanoTime());
    }

    /** An initializer need not know that X and Y are tied, or that a side's states are products. */
    private static Parameters withinPrior(Parameters start, Prior prior) {
        if (!prior.symmetric()) {
            return start.withStates(prior.admitX(start.x()), prior.admitY(start.y()));
        }
        Matrix mean = start.x().mean(start.y());
        return start.withStates(mean, mean);
    }

    @Override
    public Run advance(int iterations) {
        EmRun run = this;
        int left = Math.min(iterations, loop.algorithms.maxIterations() - last().iteration());
        for (; left > 0 && !run.converged(); left--) {
            long started = System.nanoTime();
            run = run.next(started);
        }
        return run;
    }

    /** With habits the M-step is a cautious one, so a longer step is tried first, and kept unless the objective falls. */
    private EmRun next(long started) {
        Parameters plain = statistics.maximize();
        if (plain.habits().isPresent()) {
            Matrix x = beyond(parameters.x(), plain.x());
            EmRun bold = new EmRun(
                    loop,
                    plain.withStates(x, loop.prior.symmetric() ? x : beyond(parameters.y(), plain.y())),
                    trace,
                    started);
            if (bold.objective() >= objective()) {
                return bold;
            }
        }
        return new EmRun(loop, plain, trace, started);
    }

    private static Matrix beyond(Matrix before, Matrix now) {
        return Extrapolation.ofStates(before, now, FURTHER);
    }

    @Override
    public boolean converged() {
        int now = trace.size() - 1;
        double enough = loop.algorithms.tolerance() * Math.abs(objective());
        if (loop.algorithms.tolerance() == 0 || now == 0) {
            return false;
        }
        if (Math.abs(objective() - trace.get(now - 1).objective()) <= enough) {
            return true;
        }
        return now > PATIENCE
                && trace.subList(now - PATIENCE + 1, now + 1).stream()
                        .allMatch(step ->
                                step.objective() <= trace.get(now - PATIENCE).objective() + enough);
    }

    /** About what share of its iterations a run has done, if its gains go on shrinking as they have. */
    public static double shareDone(Run run) {
        List<Step> trace = run.trace();
        int now = trace.size() - 1;
        if (now < 2 || !(run instanceof EmRun own)) {
            return 0;
        }
        IntToDoubleFunction gain =
                at -> Math.abs(trace.get(at).objective() - trace.get(at - 1).objective());
        double pace = Math.log(gain.applyAsDouble(now / 2) / gain.applyAsDouble(now)) / (now - now / 2);
        double left =
                Math.log(gain.applyAsDouble(now) / own.loop.algorithms.tolerance() / Math.abs(run.objective())) / pace;
        int most = own.loop.algorithms.maxIterations() - now;
        return now / (now + 1 + (pace > 0 && left < most ? Math.max(0, left) : most));
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public List<Step> trace() {
        return trace;
    }
}
