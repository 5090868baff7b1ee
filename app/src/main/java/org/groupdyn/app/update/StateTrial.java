package org.groupdyn.app.update;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.em.Algorithms;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.PairDistribution;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.ModelOnData;

/**
 * Whether some periods need a further state, by two-fold cross-validation. The state is fitted to every other period, while
 * the model's own states are held by the events behind them. A period between those gets the new state as far as its
 * neighbours predict it, and never from its own events, so only what lasts can gain. The model's own states may choose
 * by the period's events, which makes the trial conservative.
 *
 * @param gains for each period, the nats by which the further state explains it better
 * @param burst how many events count as one witness
 */
public record StateTrial(StateCopy copy, Map<Long, Double> gains, double burst) {
    private static final int ITERATIONS = 6;

    /** The gain must be this many of its standard errors, which fewer than five periods cannot reach. */
    private static final double ERRORS = 2;

    /** By Markov's inequality, chance gives a held-out gain of so many nats once in 20,000 trials at most. */
    private static final double LEAST_NATS = 10;

    /** The state that would change most if it were fitted to some counts alone. */
    public static StateCopy worstState(Algorithms algorithms, Counts counts, Parameters parameters, Basis basis) {
        double[] none = new double[parameters.order().components()];
        Basis nothing = new Basis(
                0, 0, basis.smoothing(), false, new double[counts.series().size()], none, none);
        Fitter fitter = fitter(algorithms, counts, parameters, nothing);
        Parameters free = fitter.start(parameters).advance(1).parameters();
        double[] events = fitter.decompose(parameters).events(counts);
        return new StateCopy(
                parameters.order(),
                Vectors.argMax(Vectors.of(
                        events.length,
                        r -> events[r]
                                * (divergence(free.x(), parameters.x(), r)
                                        + divergence(free.y(), parameters.y(), r)))));
    }

    /** Kullback and Leibler's, of one component. */
    private static double divergence(Matrix states, Matrix others, int component) {
        double sum = 0;
        List<Matrix> factors = Factors.listOf(states);
        for (int c = 0; c < factors.size(); c++) {
            double[] own = factors.get(c).column(component);
            double[] other = Factors.listOf(others).get(c).column(component);
            for (int k = 0; k < own.length; k++) {
                sum += own[k] > 0 && other[k] > 0 ? own[k] * Math.log(own[k] / other[k]) : 0;
            }
        }
        return sum;
    }

    /** EM on some counts, in which a start stands in for the events of a basis. */
    private static Fitter fitter(Algorithms algorithms, Counts counts, Parameters start, Basis basis) {
        return algorithms
                .withMStep(new PriorEvidenceMStep(algorithms.mStep(), start, basis))
                .withLimits(ITERATIONS, 0)
                .fitter(counts, basis.smoothing())
                .withoutMse();
    }

    /** Tries a copy of one state on the data of a model, which has a basis. */
    public static StateTrial of(StateCopy copy, Algorithms algorithms, ModelOnData model, Basis basis) {
        Counts counts = model.counts();
        long[] periods = counts.slices().stream()
                .mapToLong(Slice::period)
                .distinct()
                .sorted()
                .toArray();
        Parameters start = copy.of(model.parameters());
        Map<Long, Double> gains = new TreeMap<>();
        for (int fold : new int[] {0, 1}) {
            LongPredicate heldOut = period -> Arrays.binarySearch(periods, period) % 2 == fold;
            Counts rest = counts.during(heldOut.negate());
            ModelOnData larger = model.with(
                    rest,
                    fitter(algorithms, rest, start, copy.of(basis))
                            .start(start)
                            .finish()
                            .parameters());
            model.bySource(series -> gains(series, heldOut, copy, model, larger))
                    .forEach(gain -> gains.merge(gain.getKey(), gain.getValue(), Double::sum));
        }
        return new StateTrial(
                copy,
                gains,
                start.habits().map(habits -> habits.shrinkage().burst()).orElse(1.0));
    }

    private static List<Map.Entry<Long, Double>> gains(
            Series series, LongPredicate heldOut, StateCopy copy, ModelOnData model, ModelOnData larger) {
        LongFunction<double[]> own = model.probabilities(series);
        LongFunction<double[]> predicted =
                larger.probabilities(larger.counts().series().get(series.source()));
        PairDistribution pairs = larger.parameters().pairs(series.source());
        return series.slices().stream()
                .filter(slice -> heldOut.test(slice.period()))
                .map(slice -> {
                    double[] states = own.apply(slice.period());
                    double share = predicted.apply(slice.period())[copy.component()];
                    return Map.entry(
                            slice.period(),
                            logLikelihood(slice, pairs, withCopy(states, copy, share))
                                    - logLikelihood(slice, pairs, withCopy(states, copy, 0)));
                })
                .toList();
    }

    /** The probabilities of the larger model's components, if the copy takes a share of its group. */
    private static double[] withCopy(double[] states, StateCopy copy, double share) {
        return Vectors.of(states.length + 1, r -> {
            int old = copy.before(r);
            return old < 0 ? share : states[old] * (copy.order().groupOf(old) == copy.group() ? 1 - share : 1);
        });
    }

    private static double logLikelihood(Slice slice, PairDistribution pairs, double[] states) {
        double[] weights = pairs.weights(states);
        return Vectors.weightedLogSum(
                slice.counts(), Vectors.of(slice.cells(), c -> pairs.probability(weights, slice.x()[c], slice.y()[c])));
    }

    public double gain() {
        return gains.values().stream().mapToDouble(gain -> gain).sum();
    }

    /** Whether the gain is more than chance, and more than some nats. */
    public boolean passes(double nats) {
        double error = Math.sqrt(
                gains.values().stream().mapToDouble(gain -> gain * gain).sum());
        return gain() > Math.max(ERRORS * error, Math.max(nats, LEAST_NATS * burst));
    }

    /** The first period that gains more than the mean. */
    public long start() {
        double mean = gain() / gains.size();
        return gains.entrySet().stream()
                .filter(gain -> gain.getValue() >= mean)
                .mapToLong(Map.Entry::getKey)
                .min()
                .orElseThrow();
    }
}
