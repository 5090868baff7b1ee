package org.groupdyn.spi;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Words;

/** Finds the likeliest pairs by asking a predictor about every pair. */
final class ExhaustiveForecaster implements Predictor.Forecaster {
    private static final int MOST_PAIRS = 4_000_000;

    private final Function<List<Query>, double[][]> predict;
    private final long lastPeriod;
    private final int top;
    private final Slice candidates;
    private final double[] weights;

    ExhaustiveForecaster(Function<List<Query>, double[][]> predict, Counts counts, int top, OptionalInt givenX) {
        Axes axes = counts.axes();
        int columns = axes.y().size();
        int firstX = givenX.orElse(0);
        long size = top == 0
                ? 0
                : (long) columns * (givenX.isPresent() ? 1 : axes.x().size());
        if (size > MOST_PAIRS) {
            throw new InputException(
                    "This predictor ranks pairs by scoring each one, and " + Words.count((double) size, "pair")
                            + " are too many. Raise --min-count, or choose another --predictor.");
        }
        Slice all = Slice.of(
                0,
                IntStream.range(0, (int) size).map(c -> firstX + c / columns).toArray(),
                IntStream.range(0, (int) size).map(c -> c % columns).toArray(),
                new double[(int) size]);
        boolean selfPairs = counts.teams().isEmpty();
        boolean bothOrders = !axes.symmetric() || givenX.isPresent();
        this.candidates = all.select(c -> all.x()[c] == all.y()[c] ? selfPairs : bothOrders || all.x()[c] < all.y()[c]);
        this.weights = Vectors.of(
                candidates.cells(),
                c -> Predictor.Forecaster.weight(
                        counts, candidates.x()[c], candidates.y()[c]));
        this.predict = predict;
        this.lastPeriod = counts.lastPeriod();
        this.top = top;
    }

    @Override
    public List<List<Predictor.Pair>> likeliest(int source, List<double[]> states) {
        return IntStream.rangeClosed(1, states.size())
                .mapToObj(step -> likeliestIn(source, lastPeriod + step))
                .toList();
    }

    private List<Predictor.Pair> likeliestIn(int source, long period) {
        Slice asked = Slice.of(period, candidates.x(), candidates.y(), candidates.counts());
        double[] probabilities = predict.apply(List.of(new Query(source, asked)))[0];
        return Arrays.stream(Vectors.top(Vectors.of(weights.length, c -> weights[c] * probabilities[c]), top))
                .filter(c -> probabilities[c] > 0)
                .mapToObj(c -> new Predictor.Pair(asked.x()[c], asked.y()[c], probabilities[c]))
                .toList();
    }
}
