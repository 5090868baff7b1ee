package org.groupdyn.predictors.anomaly;

import java.util.stream.IntStream;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.ValueHabits;
import org.groupdyn.model.Vectors;

/**
 * What the model expects of one source's periods. Habits are learnt from every period, so each would partly predict
 * itself; here a period is left out of the habits that it is judged by.
 */
final class ExpectedMix {
    private static final double ROUNDING = 1e-9;

    private final Parameters parameters;
    private final int source;
    private final CellTable habitual = new CellTable();
    /** By pair: what one event adds to its multiplier. */
    private final CellTable liftPerEvent = new CellTable();

    private final Slice pairs;
    private final double[] normalisers;
    private final ValueHabits byValue;

    /** What the habits by value give each component's normaliser. */
    private final double[] means;

    ExpectedMix(Parameters parameters, Series series) {
        this.parameters = parameters;
        this.source = series.source();
        this.pairs = parameters.habits().map(habits -> withData(habits, series)).orElse(Slice.empty(0, 0));
        habitual.add(pairs, 1);
        parameters.habits().ifPresent(habits -> {
            double[] usual = habits.usualProbabilities(source, pairs);
            for (int c = 0; c < usual.length; c++) {
                liftPerEvent.add(pairs.x()[c], pairs.y()[c], 1 / (habits.strength() * usual[c]));
            }
        });
        this.normalisers = lifted(pairs);
        this.byValue = parameters.valueHabits(source);
        this.means = Vectors.of(normalisers.length, r -> byValue.mean(parameters, r));
    }

    /** The events behind the habits, and the series' events unless one of the two holds the other. */
    private static Slice withData(Habits habits, Series series) {
        Slice learnt = habits.counts().get(series.source());
        CellTable stored = new CellTable();
        stored.add(learnt, 1);
        CellTable given = new CellTable();
        series.slices().forEach(slice -> given.add(slice, 1));
        if (holds(stored, given.unsorted())) {
            return learnt;
        }
        if (!holds(given, learnt)) {
            given.add(learnt, 1);
        }
        return given.unsorted();
    }

    private static boolean holds(CellTable whole, Slice part) {
        return IntStream.range(0, part.cells())
                .allMatch(c -> part.counts()[c] <= whole.get(part.x()[c], part.y()[c]) * (1 + ROUNDING));
    }

    /** What some events add to each component's normaliser. */
    private double[] lifted(Slice events) {
        double[] sums = new double[parameters.order().components()];
        for (int c = 0; c < events.cells(); c++) {
            int x = events.x()[c];
            int y = events.y()[c];
            double lift = events.counts()[c] * liftPerEvent.get(x, y);
            for (int r = 0; lift > 0 && r < sums.length; r++) {
                sums[r] += lift * parameters.x().get(x, r) * parameters.y().get(y, r);
            }
        }
        return sums;
    }

    /** The distribution of one of the series' periods, given each component's probability. */
    Distribution of(Slice slice, double[] states) {
        double[] weights = parameters.weights(source, states);
        double[] own = lifted(slice);
        for (int r = 0; r < own.length; r++) {
            weights[r] /= means[r] + Math.max(0, normalisers[r] - own[r]);
        }
        return new Distribution(slice, weights);
    }

    /** A distribution over pairs. */
    final class Distribution {
        private final CellTable leftOut = new CellTable();
        private final double[] weights;

        private Distribution(Slice slice, double[] weights) {
            this.weights = weights;
            if (pairs.cells() > 0) {
                leftOut.add(slice, 1);
            }
        }

        /** The factor of each component's X * Y, on the pairs that are not habitual. */
        double[] weights() {
            return weights;
        }

        /** The pairs that the source has habits for, with their probabilities in place of counts. */
        Slice habitualPairs() {
            return Slice.of(0, pairs.x(), pairs.y(), probabilities(pairs));
        }

        boolean isHabitual(int x, int y) {
            return habitual.get(x, y) > 0;
        }

        double probability(int x, int y) {
            double others = habitual.get(x, y) - leftOut.get(x, y);
            double plain = parameters.probability(weights, x, y);
            return plain * (byValue.multiplier(x, y) + (others > ROUNDING ? others * liftPerEvent.get(x, y) : 0));
        }

        /** The probability of each of a slice's pairs. */
        double[] probabilities(Slice slice) {
            return Vectors.of(slice.cells(), c -> probability(slice.x()[c], slice.y()[c]));
        }
    }
}
