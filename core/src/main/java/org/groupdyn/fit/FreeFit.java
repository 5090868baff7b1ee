package org.groupdyn.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;
import org.groupdyn.numerics.Extrapolation;
import org.groupdyn.numerics.MixtureBlock;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Workers;

/**
 * Fits a free non-negative tensor decomposition under the multinomial loss: every slice has weights of its own. It is
 * EM with momentum, which is dropped for a step whenever the objective would fall.
 */
public record FreeFit(Counts counts, Prior prior, Kernel kernel, Workers workers) {
    /** A decomposition and its log-likelihood plus log prior. */
    public record Fitted(Decomposition decomposition, double objective) {}

    /**
     * One EM pass.
     *
     * @param weights expected counts by slice and component; {@code x} and {@code y} likewise by label
     */
    record Pass(double logLikelihood, Matrix weights, Matrix x, Matrix y) {}

    private static final double MOST_MOMENTUM = 0.9;

    /** The pseudo-events that {@link #anneal} first gives each component for a label and for a slice. */
    private static final double LABEL_HEAT = 0.3;

    private static final double SLICE_HEAT = 1;

    /** More pseudo-events than this share of the events would melt the components into one. */
    private static final double MOST_HEAT = 0.3;

    /** The pseudo-events die away as a row has more events than this for each component. */
    private static final double FEW_EVENTS = 3;

    /** The same with another {@linkplain Prior#strength strength}. */
    public FreeFit withSmoothing(double strength) {
        return new FreeFit(counts, prior.withStrength(strength), kernel, workers);
    }

    /** Components near the overall frequencies, with random weights that let them drift apart. */
    public Decomposition randomStart(int rank, RandomGenerator random) {
        Matrix x = jittered(prior.xShares(), rank, random);
        Matrix weights = Matrix.of(counts.slices().size(), rank, (s, r) -> random.nextExponential())
                .normalizeRows();
        return new Decomposition(weights, x, prior.symmetric() ? x : jittered(prior.yShares(), rank, random));
    }

    private static Matrix jittered(double[] shares, int rank, RandomGenerator random) {
        return Matrix.of(shares.length, rank, (k, r) -> shares[k] * (0.5 + random.nextDouble()))
                .normalizeColumns();
    }

    /**
     * Passes with even pseudo-events that fade to none. Plain EM gives a rare label, or a small slice, to the first
     * component that draws it, and never takes it back; this keeps them free until the components have found their place.
     */
    public Decomposition anneal(Decomposition start, int passes) {
        return climb(start, passes, Double.NEGATIVE_INFINITY, pass -> 1 - (pass + 1.0) / passes).decomposition;
    }

    /** Runs at most {@code iterations} passes, or until one gains less than {@code tolerance} nats an event. */
    public Fitted improve(Decomposition start, int iterations, double tolerance) {
        return climb(start, iterations, tolerance, pass -> 0);
    }

    private Fitted climb(Decomposition given, int iterations, double tolerance, IntToDoubleFunction heat) {
        Decomposition start = new Decomposition(given.weights(), prior.admitX(given.x()), prior.admitY(given.y()));
        Fitted best = new Fitted(start, Double.NEGATIVE_INFINITY);
        Decomposition plain = start;
        Decomposition next = start;
        for (int iteration = 0, streak = 0, quiet = 0; iteration < iterations && quiet < 3; iteration++) {
            Pass pass = pass(next);
            double objective = pass.logLikelihood + prior.logDensity(next.x(), next.y());
            if (objective < best.objective && streak > 1) {
                next = plain;
                streak = 0;
                continue;
            }
            quiet = objective - best.objective < tolerance * counts.events() ? quiet + 1 : 0;
            best = new Fitted(next, objective);
            Decomposition before = plain;
            plain = estimate(heated(pass, heat.applyAsDouble(iteration)));
            next = extrapolate(before, plain, streak++);
        }
        return best;
    }

    private Pass heated(Pass pass, double heat) {
        return heat == 0
                ? pass
                : new Pass(
                        pass.logLikelihood,
                        heated(pass.weights, heat, SLICE_HEAT),
                        Factors.map(pass.x, own -> heated(own, heat, LABEL_HEAT)),
                        Factors.map(pass.y, own -> heated(own, heat, LABEL_HEAT)));
    }

    /** Rows with many events need no help, and it would keep their weights from 0, which is what makes factors unique. */
    private Matrix heated(Matrix expected, double heat, double first) {
        double mean = counts.events() / expected.rows() / expected.columns();
        return expected.plus(heat * Math.min(first, Math.min(MOST_HEAT * mean, Math.pow(FEW_EVENTS / mean, 2))));
    }

    /** About how much work a pass is, in the units of {@link Fitter#work}. */
    public double work(int rank) {
        int rows = counts.axes().x().size()
                + counts.axes().y().size()
                + counts.slices().size();
        return counts.cells() * (6.0 + Matrix.padded(rank)) + 10.0 * rows * rank;
    }

    Decomposition estimate(Pass pass) {
        Matrix x = prior.estimateX(pass.x);
        return new Decomposition(prior.estimateRows(pass.weights), x, prior.symmetric() ? x : prior.estimateY(pass.y));
    }

    /** Momentum builds up over a streak of steps. */
    private Decomposition extrapolate(Decomposition before, Decomposition now, int streak) {
        if (streak == 0) {
            return now;
        }
        double momentum = Math.min(MOST_MOMENTUM, streak / (streak + 1.5));
        Matrix x = Extrapolation.ofStates(before.x(), now.x(), momentum);
        return new Decomposition(
                Extrapolation.ofRows(before.weights(), now.weights(), momentum),
                x,
                prior.symmetric() ? x : Extrapolation.ofStates(before.y(), now.y(), momentum));
    }

    private record LabelSums(double[] x, double[] y) implements Workers.Mergeable<LabelSums> {
        @Override
        public LabelSums fork() {
            return new LabelSums(new double[x.length], new double[y.length]);
        }

        @Override
        public void merge(LabelSums other) {
            Vectors.add(x, other.x);
            Vectors.add(y, other.y);
        }
    }

    /** The least work that is worth a block with sums of its own. */
    static double grain(Axes axes) {
        return Math.max(16_000, 6.0 * axes.values());
    }

    Pass pass(Decomposition at) {
        if (counts.axes().isCombined()) {
            return ColumnPass.of(counts, at, workers);
        }
        List<Slice> slices = counts.slices();
        int stride = at.x().stride();
        double[] weights = new double[slices.size() * stride];
        double[] logLikelihoods = new double[slices.size()];
        LabelSums labels = new LabelSums(at.x().values(), at.y().values()).fork();
        double[] work = Vectors.of(slices.size(), s -> slices.get(s).cells() + 5);
        workers.reduce(work, grain(counts.axes()), labels, (from, to, sums) -> {
            double[] probabilities = new double[(int) work[Vectors.argMax(work, from, to)]];
            Kernel.Sums parts = new Kernel.Sums(sums.x, sums.y, new double[stride]);
            MixtureBlock block = new MixtureBlock(kernel, at.x(), at.y());
            for (int s = from; s < to; s++) {
                Slice slice = slices.get(s);
                double[] own = at.weights().paddedRow(s);
                Arrays.fill(parts.weights(), 0);
                for (int first = 0; first < slice.cells(); first += MixtureBlock.CELLS) {
                    int cells = Math.min(MixtureBlock.CELLS, slice.cells() - first);
                    System.arraycopy(block.load(slice, first, cells, own), 0, probabilities, first, cells);
                    block.addParts(slice, first, cells, slice.counts(), parts);
                }
                System.arraycopy(parts.weights(), 0, weights, s * stride, stride);
                logLikelihoods[s] = Vectors.weightedLogSum(slices.get(s).counts(), probabilities);
            }
        });
        Matrix x = Matrix.wrap(at.x().rows(), at.rank(), labels.x);
        Matrix y = Matrix.wrap(at.y().rows(), at.rank(), labels.y);
        return new Pass(
                Vectors.sum(logLikelihoods),
                Matrix.wrap(slices.size(), at.rank(), weights),
                prior.symmetric() ? x.mean(y) : x,
                y);
    }
}
