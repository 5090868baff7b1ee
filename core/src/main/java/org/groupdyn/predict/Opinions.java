package org.groupdyn.predict;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Blend;
import org.groupdyn.model.Blend.Predictor;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;

/** The probability that each {@link Predictor} gives to each pair of some queries. Each sums to 1 over all pairs. */
public final class Opinions {
    private final Subject subject;
    private final List<Query> queries;
    /** By predictor, query and pair. */
    private final Map<Predictor, double[][]> values;

    private Opinions(Subject subject, List<Query> queries, Map<Predictor, double[][]> values) {
        this.subject = subject;
        this.queries = queries;
        this.values = values;
    }

    /** The model's opinion alone. */
    public static Opinions ofModel(Subject subject, List<Query> queries) {
        Opinions opinions = new Opinions(subject, queries, Map.of(Predictor.MODEL, new double[queries.size()][]));
        Parameters parameters = subject.parameters();
        opinions.forEachSource((series, own) -> {
            LongFunction<double[]> probabilities = subject.probabilities(series);
            for (int q : own) {
                Slice pairs = queries.get(q).pairs();
                double[] weights = parameters.weights(series.source(), probabilities.apply(pairs.period()));
                opinions.by(Predictor.MODEL)[q] =
                        Vectors.of(pairs.cells(), c -> parameters.probability(weights, pairs.x()[c], pairs.y()[c]));
            }
        });
        return opinions;
    }

    /** These opinions, and those of the plain frequencies. */
    public Opinions withPlain() {
        Opinions plain = with(
                Double.POSITIVE_INFINITY,
                Predictor.SOURCE_PAIRS,
                Predictor.SOURCE_INDEPENDENT,
                Predictor.OVERALL_PAIRS,
                Predictor.OVERALL_INDEPENDENT);
        // This one is smoothed, so that a mixture leaves no pair at 0.
        Prior overall = Prior.of(subject.counts(), 0);
        Arrays.setAll(plain.by(Predictor.OVERALL_INDEPENDENT), q -> {
            Slice pairs = queries.get(q).pairs();
            return Vectors.of(pairs.cells(), c -> overall.xShares()[pairs.x()[c]] * overall.yShares()[pairs.y()[c]]);
        });
        return plain;
    }

    /** These opinions, and those of the recent frequencies. */
    public Opinions withRecent(double halfLife) {
        return with(
                halfLife,
                Predictor.RECENT_SOURCE_PAIRS,
                Predictor.RECENT_SOURCE_INDEPENDENT,
                Predictor.RECENT_OVERALL_PAIRS,
                Predictor.RECENT_OVERALL_INDEPENDENT);
    }

    private Opinions with(
            double halfLife, Predictor pairs, Predictor independent, Predictor allPairs, Predictor allIndependent) {
        Map<Predictor, double[][]> more = new EnumMap<>(values);
        Stream.of(pairs, independent, allPairs, allIndependent)
                .forEach(one -> more.put(one, new double[queries.size()][]));
        Opinions opinions = new Opinions(subject, queries, more);
        List<Runnable> scopes = List.of(
                () -> opinions.fill(
                        Frequencies.byPeriod(subject.counts()),
                        IntStream.range(0, queries.size()).boxed().toList(),
                        halfLife,
                        allPairs,
                        allIndependent),
                () -> forEachSource(
                        (series, own) -> opinions.fill(series.slices(), own, halfLife, pairs, independent)));
        subject.workers().forEach(2, scope -> scopes.get(scope).run());
        opinions.fallBack(allPairs, Predictor.MODEL);
        opinions.fallBack(allIndependent, Predictor.MODEL);
        opinions.fallBack(pairs, allPairs);
        opinions.fallBack(independent, allIndependent);
        return opinions;
    }

    private void fill(List<Slice> data, List<Integer> asked, double halfLife, Predictor pairs, Predictor independent) {
        List<Integer> inOrder = asked.stream()
                .sorted(Comparator.comparingLong(q -> queries.get(q).period()))
                .toList();
        List<Frequencies.Shares> found = Frequencies.of(
                data, inOrder.stream().map(q -> queries.get(q).pairs()).toList(), halfLife);
        for (int at = 0; at < found.size(); at++) {
            Frequencies.Shares shares = found.get(at);
            if (!shares.isEmpty()) {
                by(pairs)[inOrder.get(at)] = shares.pairs();
                by(independent)[inOrder.get(at)] = Vectors.of(shares.x().length, c -> shares.x()[c] * shares.y()[c]);
            }
        }
    }

    /** Where a predictor has no data, another speaks for it. */
    private void fallBack(Predictor predictor, Predictor to) {
        double[][] own = by(predictor);
        Arrays.setAll(own, q -> own[q] != null ? own[q] : by(to)[q]);
    }

    private void forEachSource(BiConsumer<Series, List<Integer>> task) {
        List<List<Integer>> groups = List.copyOf(IntStream.range(0, queries.size())
                .boxed()
                .collect(Collectors.groupingBy(q -> queries.get(q).source()))
                .values());
        subject.workers()
                .forEach(
                        groups.size(),
                        g -> task.accept(
                                subject.counts()
                                        .series()
                                        .get(queries.get(groups.get(g).get(0)).source()),
                                groups.get(g)));
    }

    /** By query and pair. */
    double[][] by(Predictor predictor) {
        return requireNonNull(values.get(predictor), predictor.name());
    }

    List<Query> queries() {
        return queries;
    }

    String sourceOf(int query) {
        return subject.counts().axes().sources().get(queries.get(query).source());
    }

    /** The mixed probability of each pair of each query. */
    public double[][] mixed(Blend.Mix mix) {
        return IntStream.range(0, queries.size())
                .mapToObj(query -> mixed(query, mix))
                .toArray(double[][]::new);
    }

    private double[] mixed(int query, Blend.Mix mix) {
        double[] weights = mix.weightsOf(sourceOf(query));
        double[] sum = new double[queries.get(query).pairs().cells()];
        Predictor[] all = Predictor.values();
        for (int e = 0; e < all.length; e++) {
            for (int c = 0; weights[e] > 0 && c < sum.length; c++) {
                sum[c] += weights[e] * by(all[e])[query][c];
            }
        }
        return sum;
    }

    /** The mean log probability of the queries' counts under a mix. */
    double perEvent(Blend.Mix mix) {
        return Query.perEvent(queries, mixed(mix));
    }

    /** The blended probability of each pair of each query. */
    public static double[][] predict(Subject subject, Blend blend, List<Query> queries) {
        long last = subject.counts().lastPeriod();
        double[][] probabilities = new double[queries.size()][];
        for (boolean ahead : new boolean[] {false, true}) {
            int[] own = IntStream.range(0, queries.size())
                    .filter(q -> (queries.get(q).period() > last) == ahead)
                    .toArray();
            Blend.Mix mix = ahead ? blend.ahead() : blend.within();
            if (own.length > 0) {
                Opinions bare = ofModel(
                        subject, Arrays.stream(own).mapToObj(queries::get).toList());
                Opinions all = mix.isBare() ? bare : bare.withPlain().withRecent(mix.halfLife());
                IntStream.range(0, own.length).forEach(at -> probabilities[own[at]] = all.mixed(at, mix));
            }
        }
        return probabilities;
    }
}
