package org.groupdyn.predictors.mixture;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Blend;
import org.groupdyn.model.Blend.Predictor;
import org.groupdyn.model.PairDistribution;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.ModelOnData;
import org.groupdyn.spi.Query;

/** The probability that each component of a {@link Blend} gives to each pair of some queries. Each sums to 1 over all pairs. */
final class ComponentProbabilities {
    private final ModelOnData data;
    private final List<Query> queries;
    /** By predictor, query and pair. */
    private final Map<Predictor, double[][]> values;

    private ComponentProbabilities(ModelOnData data, List<Query> queries, Map<Predictor, double[][]> values) {
        this.data = data;
        this.queries = queries;
        this.values = values;
    }

    /** The model's probabilities alone. */
    static ComponentProbabilities ofModel(ModelOnData data, List<Query> queries) {
        ComponentProbabilities components =
                new ComponentProbabilities(data, queries, Map.of(Predictor.MODEL, new double[queries.size()][]));
        components.forEachSource((series, own) -> {
            LongFunction<double[]> probabilities = data.probabilities(series);
            PairDistribution model = data.parameters().pairs(series.source());
            for (int q : own) {
                Slice pairs = queries.get(q).pairs();
                double[] weights = model.weights(probabilities.apply(pairs.period()));
                components.by(Predictor.MODEL)[q] =
                        Vectors.of(pairs.cells(), c -> model.probability(weights, pairs.x()[c], pairs.y()[c]));
            }
        });
        return components;
    }

    /** These probabilities, and those of the plain frequencies. */
    ComponentProbabilities withPlain() {
        ComponentProbabilities plain = with(
                Double.POSITIVE_INFINITY,
                Predictor.SOURCE_PAIRS,
                Predictor.SOURCE_INDEPENDENT,
                Predictor.OVERALL_PAIRS,
                Predictor.OVERALL_INDEPENDENT);
        // This one is smoothed, so that a mixture leaves no pair at 0.
        Prior overall = Prior.of(data.counts(), 0);
        Arrays.setAll(plain.by(Predictor.OVERALL_INDEPENDENT), q -> {
            Slice pairs = queries.get(q).pairs();
            return Vectors.of(
                    pairs.cells(),
                    c -> overall.xOverall().get(pairs.x()[c], 0)
                            * overall.yOverall().get(pairs.y()[c], 0));
        });
        return plain;
    }

    /** These probabilities, and those of the recent frequencies. */
    ComponentProbabilities withRecent(double halfLife) {
        return with(
                halfLife,
                Predictor.RECENT_SOURCE_PAIRS,
                Predictor.RECENT_SOURCE_INDEPENDENT,
                Predictor.RECENT_OVERALL_PAIRS,
                Predictor.RECENT_OVERALL_INDEPENDENT);
    }

    private ComponentProbabilities with(
            double halfLife, Predictor pairs, Predictor independent, Predictor allPairs, Predictor allIndependent) {
        Map<Predictor, double[][]> more = new EnumMap<>(values);
        Stream.of(pairs, independent, allPairs, allIndependent)
                .forEach(one -> more.put(one, new double[queries.size()][]));
        ComponentProbabilities components = new ComponentProbabilities(data, queries, more);
        List<Runnable> scopes = List.of(
                () -> components.fill(
                        Frequencies.byPeriod(data.counts()),
                        IntStream.range(0, queries.size()).boxed().toList(),
                        halfLife,
                        allPairs,
                        allIndependent),
                () -> forEachSource(
                        (series, own) -> components.fill(series.slices(), own, halfLife, pairs, independent)));
        data.workers().forEach(2, scope -> scopes.get(scope).run());
        components.fallBack(allPairs, Predictor.MODEL);
        components.fallBack(allIndependent, Predictor.MODEL);
        components.fallBack(pairs, allPairs);
        components.fallBack(independent, allIndependent);
        return components;
    }

    private void fill(
            List<Slice> slices, List<Integer> asked, double halfLife, Predictor pairs, Predictor independent) {
        List<Integer> inOrder = asked.stream()
                .sorted(Comparator.comparingLong(q -> queries.get(q).period()))
                .toList();
        List<Frequencies.Shares> found = Frequencies.of(
                slices, inOrder.stream().map(q -> queries.get(q).pairs()).toList(), halfLife);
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
        data.workers()
                .forEach(
                        groups.size(),
                        g -> task.accept(
                                data.counts()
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
        return data.counts().axes().sources().get(queries.get(query).source());
    }

    /** The mixed probability of each pair of each query. */
    double[][] mixed(Blend.Mix mix) {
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
    static double[][] predict(ModelOnData data, Blend blend, List<Query> queries) {
        long last = data.counts().lastPeriod();
        double[][] probabilities = new double[queries.size()][];
        for (boolean ahead : new boolean[] {false, true}) {
            int[] own = IntStream.range(0, queries.size())
                    .filter(q -> (queries.get(q).period() > last) == ahead)
                    .toArray();
            Blend.Mix mix = ahead ? blend.ahead() : blend.within();
            if (own.length > 0) {
                ComponentProbabilities bare =
                        ofModel(data, Arrays.stream(own).mapToObj(queries::get).toList());
                ComponentProbabilities plain = mix.isBare() ? bare : bare.withPlain();
                ComponentProbabilities all = usesRecent(mix) ? plain.withRecent(mix.halfLife()) : plain;
                IntStream.range(0, own.length).forEach(at -> probabilities[own[at]] = all.mixed(at, mix));
            }
        }
        return probabilities;
    }

    private static boolean usesRecent(Blend.Mix mix) {
        Predictor[] all = Predictor.values();
        Set<Predictor> recent = EnumSet.range(Predictor.RECENT_SOURCE_PAIRS, Predictor.RECENT_OVERALL_INDEPENDENT);
        return Stream.concat(Stream.of(mix.weights()), mix.bySource().values().stream())
                .anyMatch(weights ->
                        IntStream.range(0, all.length).anyMatch(e -> weights[e] > 0 && recent.contains(all[e])));
    }
}
