package org.groupdyn.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Blend;
import org.groupdyn.model.Blend.Predictor;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Rows;

/** State probabilities and likeliest pairs for the periods after the data's last. */
public final class Forecaster {
    private final Subject subject;
    private final Blend.Mix mix;
    private final Axes axes;
    private final long last;
    private final int top;
    private final List<Ranking> components;
    private final Map<Predictor, Ranking> overall = new EnumMap<>(Predictor.class);

    /** Lists the {@code top} likeliest pairs of each source and period. */
    public Forecaster(Subject subject, Blend.Mix mix, int top) {
        this.subject = subject;
        this.mix = mix;
        this.axes = subject.counts().axes();
        this.last = subject.counts().lastPeriod();
        this.top = top;
        Parameters parameters = subject.parameters();
        this.components = subject.workers()
                .map(
                        parameters.order().components(),
                        r -> Ranking.independent(
                                parameters.x().column(r), parameters.y().column(r)));
        if (!mix.isBare()) {
            List<Slice> all = Frequencies.byPeriod(subject.counts());
            Prior shares = Prior.of(subject.counts(), 0);
            Memory recent = Memory.of(all, mix.halfLife());
            overall.put(Predictor.OVERALL_PAIRS, Ranking.pairs(Memory.of(all, Double.POSITIVE_INFINITY), top));
            overall.put(Predictor.OVERALL_INDEPENDENT, Ranking.independent(shares.xShares(), shares.yShares()));
            overall.put(Predictor.RECENT_OVERALL_PAIRS, Ranking.pairs(recent, top));
            overall.put(Predictor.RECENT_OVERALL_INDEPENDENT, Ranking.independent(recent));
        }
    }

    /**
     * The forecast of each wanted source for each of the next periods.
     *
     * @param givenX a label number: only its pairs are listed, still with their joint probability
     */
    public Stream<Rows.Forecast> forecast(int steps, OptionalInt givenX, IntPredicate sources) {
        return subject.bySource(series -> sources.test(series.source()) ? forecast(series, steps, givenX) : List.of());
    }

    private List<Rows.Forecast> forecast(Series series, int steps, OptionalInt givenX) {
        Order order = subject.parameters().order();
        Map<Predictor, Ranking> frequencies = frequencies(series);
        List<Ranking> parts = Stream.concat(components.stream(), frequencies.values().stream())
                .toList();
        double[] weights = mix.weightsOf(subject.name(series));
        LongFunction<double[]> probabilities = subject.probabilities(series);
        List<Rows.Forecast> rows = new ArrayList<>();
        for (long period = last + 1; period <= last + steps; period++) {
            double[] states = probabilities.apply(period);
            for (int r = 0; r < states.length; r++) {
                int j = order.groupOf(r);
                rows.add(new Rows.Forecast(
                        subject.name(series),
                        subject.time(period),
                        "state",
                        j + 1,
                        r - order.first(j) + 1,
                        null,
                        null,
                        states[r]));
            }
            // The model's components come first, then the other predictors in their order.
            double[] ofModel = subject.parameters().weights(series.source(), states);
            Ranking.Mixture mixture = new Ranking.Mixture(
                    parts,
                    Vectors.of(
                            parts.size(),
                            e -> e < states.length ? weights[0] * ofModel[e] : weights[e - states.length + 1]));
            for (Ranking.Pair pair : likeliest(mixture, givenX)) {
                rows.add(new Rows.Forecast(
                        subject.name(series),
                        subject.time(period),
                        "pair",
                        null,
                        null,
                        axes.x().get(pair.x()),
                        axes.y().get(pair.y()),
                        pair.probability()));
            }
        }
        return rows;
    }

    private Map<Predictor, Ranking> frequencies(Series series) {
        Map<Predictor, Ranking> all = new EnumMap<>(overall);
        if (!mix.isBare()) {
            Memory plain = Memory.of(series.slices(), Double.POSITIVE_INFINITY);
            Memory recent = Memory.of(series.slices(), mix.halfLife());
            all.put(Predictor.SOURCE_PAIRS, Ranking.pairs(plain, top));
            all.put(Predictor.SOURCE_INDEPENDENT, Ranking.independent(plain));
            all.put(Predictor.RECENT_SOURCE_PAIRS, Ranking.pairs(recent, top));
            all.put(Predictor.RECENT_SOURCE_INDEPENDENT, Ranking.independent(recent));
        }
        return all;
    }

    /** Unordered pairs are listed once, and a label with itself only if the data has such pairs. */
    private List<Ranking.Pair> likeliest(Ranking.Mixture mixture, OptionalInt givenX) {
        boolean selfPairs = subject.counts().teams().isEmpty();
        if (givenX.isEmpty()) {
            return mixture.top(top, (x, y) -> !axes.symmetric() || x < y || (selfPairs && x.equals(y)));
        }
        int x = givenX.getAsInt();
        double[] row = Vectors.of(axes.y().size(), y -> selfPairs || x != y ? mixture.probability(x, y) : 0);
        return Arrays.stream(Vectors.top(row, top))
                .filter(y -> row[y] > 0)
                .mapToObj(y -> new Ranking.Pair(x, y, row[y]))
                .toList();
    }
}
