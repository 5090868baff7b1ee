package org.groupdyn.predictors.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Blend;
import org.groupdyn.model.Blend.Predictor;
import org.groupdyn.model.PairDistribution;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.ModelOnData;
import org.groupdyn.spi.Predictor.Forecaster;
import org.groupdyn.spi.Predictor.Pair;

/** Finds a blend's likeliest pairs without building them all. */
public final class LikeliestPairs implements Forecaster {
    private final ModelOnData data;
    private final Blend.Mix mix;
    private final Axes axes;
    private final OptionalInt givenX;
    private final int top;
    private final List<Ranking.Product> components;
    private final Map<Predictor, Ranking> overall = new EnumMap<>(Predictor.class);

    /** Lists the {@code top} likeliest pairs of each source and period. */
    public LikeliestPairs(ModelOnData data, Blend.Mix mix, int top, OptionalInt givenX) {
        this.data = data;
        this.mix = mix;
        this.axes = data.counts().axes();
        this.givenX = givenX;
        this.top = top;
        Parameters parameters = data.parameters();
        this.components = data.workers()
                .map(
                        parameters.order().components(),
                        r -> Ranking.independent(
                                parameters.x().column(r), parameters.y().column(r)));
        if (!mix.isBare()) {
            List<Slice> all = Frequencies.byPeriod(data.counts());
            Prior shares = Prior.of(data.counts(), 0);
            FadingCounts recent = FadingCounts.of(all, mix.halfLife());
            overall.put(Predictor.OVERALL_PAIRS, Ranking.pairs(FadingCounts.of(all, Double.POSITIVE_INFINITY), top));
            overall.put(
                    Predictor.OVERALL_INDEPENDENT,
                    Ranking.independent(
                            shares.xOverall().column(0), shares.yOverall().column(0)));
            overall.put(Predictor.RECENT_OVERALL_PAIRS, Ranking.pairs(recent, top));
            overall.put(Predictor.RECENT_OVERALL_INDEPENDENT, Ranking.independent(recent));
        }
    }

    @Override
    public List<List<Pair>> likeliest(int source, List<double[]> states) {
        return distributions(source, states)
                .map(distribution -> distribution.likeliest(top))
                .toList();
    }

    /** A source's blend in each coming period, given each component's probability then. */
    public Stream<Distribution> distributions(int source, List<double[]> states) {
        Series series = data.counts().series().get(source);
        Map<Predictor, Ranking> frequencies = frequencies(series);
        double[] weights = mix.weightsOf(data.name(series));
        Parameters parameters = data.parameters();
        PairDistribution model = parameters.pairs(source);
        List<Ranking.Product> own = IntStream.range(0, components.size())
                .mapToObj(r -> components.get(r).times(parameters, source, r, top))
                .toList();
        return states.stream().map(probabilities -> {
            double[] ofModel = model.weights(probabilities);
            List<Ranking> parts = new ArrayList<>(own);
            DoubleStream.Builder shares = DoubleStream.builder();
            IntStream.range(0, components.size()).forEach(r -> shares.add(weights[0] * ofModel[r]));
            frequencies.forEach((predictor, ranking) -> {
                parts.add(ranking);
                shares.add(weights[List.of(Predictor.values()).indexOf(predictor)]);
            });
            parameters.habits().filter(any -> weights[0] > 0).ifPresent(habits -> {
                parts.add(Ranking.habits(parameters, habits, source, ofModel, top));
                shares.add(weights[0]);
            });
            return new Distribution(new Ranking.Mixture(parts, shares.build().toArray()));
        });
    }

    private Map<Predictor, Ranking> frequencies(Series series) {
        Map<Predictor, Ranking> all = new EnumMap<>(overall);
        if (!mix.isBare() && series.events() == 0) {
            all.put(Predictor.SOURCE_PAIRS, overall.get(Predictor.OVERALL_PAIRS));
            all.put(Predictor.SOURCE_INDEPENDENT, overall.get(Predictor.OVERALL_INDEPENDENT));
            all.put(Predictor.RECENT_SOURCE_PAIRS, overall.get(Predictor.RECENT_OVERALL_PAIRS));
            all.put(Predictor.RECENT_SOURCE_INDEPENDENT, overall.get(Predictor.RECENT_OVERALL_INDEPENDENT));
        } else if (!mix.isBare()) {
            FadingCounts plain = FadingCounts.of(series.slices(), Double.POSITIVE_INFINITY);
            FadingCounts recent = FadingCounts.of(series.slices(), mix.halfLife());
            all.put(Predictor.SOURCE_PAIRS, Ranking.pairs(plain, top));
            all.put(Predictor.SOURCE_INDEPENDENT, Ranking.independent(plain));
            all.put(Predictor.RECENT_SOURCE_PAIRS, Ranking.pairs(recent, top));
            all.put(Predictor.RECENT_SOURCE_INDEPENDENT, Ranking.independent(recent));
        }
        return all;
    }

    /** The blend of one source in one period. */
    public final class Distribution {
        private final Ranking.Mixture mixture;

        private Distribution(Ranking.Mixture mixture) {
            this.mixture = mixture;
        }

        public double probability(int x, int y) {
            return mixture.probability(x, y);
        }

        /** The sum over all pairs of an x label. */
        public double share(int x) {
            return mixture.share(x);
        }

        /** Unordered pairs are listed once, and a label with itself only if the data has such pairs. */
        public List<Pair> likeliest(int limit) {
            Ranking.PairFunction weight = (x, y) -> Forecaster.weight(data.counts(), x, y);
            if (givenX.isEmpty()) {
                return mixture.top(limit, (x, y) -> axes.symmetric() && x > y ? 0 : weight.of(x, y));
            }
            int x = givenX.getAsInt();
            double[] row = Vectors.of(axes.y().size(), y -> weight.of(x, y) * mixture.probability(x, y));
            return Arrays.stream(Vectors.top(row, limit))
                    .filter(y -> row[y] > 0)
                    .mapToObj(y -> new Pair(x, y, row[y] / weight.of(x, y)))
                    .toList();
        }
    }
}
