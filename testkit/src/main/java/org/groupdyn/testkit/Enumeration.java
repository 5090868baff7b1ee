package org.groupdyn.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Chain;
import org.groupdyn.model.JointWeights;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Evidence;

/** Inference for one series by listing every path of joint states. It shares no code with the E-steps or the kernels. */
final class Enumeration {
    /** The log density of a slice, given the probability of every cell. */
    @FunctionalInterface
    interface Density {
        double of(Slice slice, double[][] p);
    }

    static final Density MULTINOMIAL = (slice, p) -> IntStream.range(0, slice.cells())
            .mapToDouble(c -> slice.counts()[c] * Math.log(p[slice.x()[c]][slice.y()[c]]))
            .sum();

    private final Parameters parameters;
    private final Order order;
    private final List<Slice> slices;
    private final List<int[]> states;
    private final double[][] emissions;
    private final List<int[]> paths = new ArrayList<>();

    private final double[] posteriors;
    private double logLikelihood;

    Enumeration(Parameters parameters, int source, List<Slice> slices, Density density) {
        this(
                parameters,
                slices,
                (slice, state) -> slice.size() == 0 ? 0 : density.of(slice, cells(parameters, source, state)));
    }

    /** One chain for all sources, over the first {@code periods} periods of some counts. */
    static Enumeration shared(Parameters parameters, Counts counts, int periods) {
        List<Slice> span = LongStream.range(0, periods)
                .mapToObj(t -> Slice.empty(counts.firstPeriod() + t, 0))
                .toList();
        return new Enumeration(
                parameters,
                span,
                (period, state) -> counts.series().stream()
                        .flatMapToDouble(series -> series.slices().stream()
                                .filter(slice -> slice.period() == period.period())
                                .mapToDouble(slice -> MULTINOMIAL.of(slice, cells(parameters, series.source(), state))))
                        .sum());
    }

    private Enumeration(Parameters parameters, List<Slice> slices, ToDoubleBiFunction<Slice, int[]> logDensity) {
        this.parameters = parameters;
        this.order = parameters.order();
        this.slices = slices;
        this.states = jointStates(order);
        this.emissions = new double[slices.size()][];
        for (int t = 0; t < slices.size(); t++) {
            Slice slice = slices.get(t);
            double[] own = states.stream()
                    .mapToDouble(state -> logDensity.applyAsDouble(slice, state))
                    .toArray();
            // Shifted, so that large counts do not round the transitions away.
            double best = Arrays.stream(own).max().orElseThrow();
            emissions[t] = Arrays.stream(own).map(log -> log - best).toArray();
            logLikelihood += best;
        }
        extend(new int[0]);
        double[] emitted = paths.stream()
                .mapToDouble(path -> Vectors.sum(Vectors.of(path.length, t -> emissions[t][path[t]])))
                .toArray();
        double[] priors = paths.stream().mapToDouble(this::logPrior).toArray();
        // Again: a path's prior must not be rounded away when zeros force it through unlikely states.
        double shift = emitted[Vectors.argMax(Vectors.of(priors.length, at -> emitted[at] + priors[at]))];
        double[] logs = Vectors.of(priors.length, at -> (emitted[at] - shift) + priors[at]);
        logLikelihood += shift;
        double best = Arrays.stream(logs).max().orElseThrow();
        double sum = Arrays.stream(logs).map(log -> Math.exp(log - best)).sum();
        this.posteriors =
                Arrays.stream(logs).map(log -> Math.exp(log - best) / sum).toArray();
        logLikelihood += best + Math.log(sum);
    }

    /** The components of each joint state, the last group running fastest. */
    static List<int[]> jointStates(Order order) {
        List<int[]> states = List.of(new int[0]);
        for (int j = 0; j < order.groups(); j++) {
            int group = j;
            states = states.stream()
                    .flatMap(state -> IntStream.range(order.first(group), order.end(group))
                            .mapToObj(r -> plus(state, r)))
                    .toList();
        }
        return states;
    }

    /** p of every cell in a joint state. */
    static double[][] cells(Parameters parameters, int source, int[] state) {
        double[][] p = new double[parameters.x().rows()][parameters.y().rows()];
        for (int j = 0; j < state.length; j++) {
            int r = state[j];
            Matrix term = Matrix.of(
                    p.length,
                    p[0].length,
                    (k, n) -> habit(parameters, source, k, n)
                            * parameters.x().get(k, r)
                            * parameters.y().get(n, r));
            double sum = parameters.habits().isPresent() ? Vectors.sum(term.values()) : 1;
            for (int k = 0; k < p.length; k++) {
                for (int n = 0; n < p[k].length; n++) {
                    p[k][n] += parameters.membership().get(source, j) * term.get(k, n) / sum;
                }
            }
        }
        return p;
    }

    /** The ratio of a source's smoothed frequency of a pair to the static model's probability, up to a constant. */
    private static double habit(Parameters parameters, int source, int x, int y) {
        return parameters
                .habits()
                .map(habits -> {
                    Parameters usual = habits.usual();
                    double b = Vectors.sum(Vectors.of(
                            usual.order().groups(),
                            j -> usual.membership().get(source, j)
                                    * usual.x().get(x, j)
                                    * usual.y().get(y, j)));
                    double seen = habits.counts()
                            .get(source)
                            .select(c -> habits.counts().get(source).x()[c] == x
                                    && habits.counts().get(source).y()[c] == y)
                            .events();
                    return (seen + habits.strength() * b) / b;
                })
                .orElse(1.0);
    }

    private static int[] plus(int[] values, int last) {
        return IntStream.concat(Arrays.stream(values), IntStream.of(last)).toArray();
    }

    private void extend(int[] path) {
        if (path.length == slices.size()) {
            paths.add(path);
        } else {
            IntStream.range(0, states.size()).forEach(l -> extend(plus(path, l)));
        }
    }

    private double logPrior(int[] path) {
        double log = 0;
        for (int t = 0; t < path.length; t++) {

            for (int j = 0; j < order.groups(); j++) {
                Chain chain = parameters.chains().get(j);
                int state = states.get(path[t])[j] - order.first(j);
                log += Math.log(
                        t == 0
                                ? chain.initial()[state]
                                : chain.transitionInto(slices.get(t).period())
                                        .get(states.get(path[t - 1])[j] - order.first(j), state));
            }
        }
        return log;
    }

    double logLikelihood() {
        return logLikelihood;
    }

    /** The posterior probability of the paths that pass a test; it sees the components by period and group. */
    double probability(Predicate<IntFunction<int[]>> test) {
        return IntStream.range(0, paths.size())
                .filter(at -> posteriors[at] > 0 && test.test(t -> states.get(paths.get(at)[t])))
                .mapToDouble(at -> posteriors[at])
                .sum();
    }

    /** Each component's probability in a period. */
    double[] marginals(int t) {
        return Vectors.of(order.components(), r -> probability(path -> path.apply(t)[order.groupOf(r)] == r));
    }

    /** The posterior probability of the likeliest path. */
    double bestPath() {
        return Arrays.stream(posteriors).max().orElseThrow();
    }

    /** Reports what an exact E-step should. */
    void report(int source, Accumulator into) {
        reportChains(into);
        reportEvidence(source, slices, into);
    }

    void reportChains(Accumulator into) {
        for (int j = 0; j < order.groups(); j++) {
            int group = j;
            into.chain(j, Arrays.copyOfRange(marginals(0), order.first(j), order.end(j)), jumps(j, period -> true));
            parameters
                    .chains()
                    .get(j)
                    .calendar()
                    .ifPresent(calendar -> IntStream.range(0, calendar.byPhase().size())
                            .forEach(phase -> into.jumpsInto(
                                    group, phase, jumps(group, period -> calendar.phase(period) == phase))));
        }
    }

    private Matrix jumps(int group, LongPredicate into) {
        int first = order.first(group);
        return Matrix.of(
                order.states(group),
                order.states(group),
                (from, to) -> IntStream.range(1, slices.size())
                        .filter(t -> into.test(slices.get(t).period()))
                        .mapToDouble(t -> probability(
                                path -> path.apply(t - 1)[group] == first + from && path.apply(t)[group] == first + to))
                        .sum());
    }

    /** Reports some slices of a source that lie within the span. */
    void reportEvidence(int source, List<Slice> shown, Accumulator into) {
        int[] components = states.stream().flatMapToInt(Arrays::stream).toArray();
        shown.stream()
                .filter(slice -> slice.size() > 0)
                .forEach(slice -> into.evidence(new Evidence(
                        source,
                        slice,
                        new JointWeights(
                                components,
                                states.stream()
                                        .mapToDouble(state -> probability(path -> path.apply((int) (slice.period()
                                                        - slices.get(0).period()))
                                                == state))
                                        .toArray()))));
    }
}
