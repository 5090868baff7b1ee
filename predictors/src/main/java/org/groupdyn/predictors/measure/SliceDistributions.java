package org.groupdyn.predictors.measure;

import java.util.Arrays;
import java.util.Optional;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.PairDistribution;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.ValueHabits;
import org.groupdyn.model.Vectors;

/**
 * The distribution of every slice of some counts: a sum of rank-one parts, times the source's habits if it has any.
 *
 * @param plain the sum, whose weights are divided by the habits' normalisers
 * @param sources the source of each slice
 */
record SliceDistributions(Decomposition plain, Optional<Habits> habits, int[] sources) {
    /** {@code decomposition} holds the slices' shares of the components of {@code parameters}. */
    static SliceDistributions of(Decomposition decomposition, Parameters parameters, Counts counts) {
        int[] sources = new int[counts.slices().size()];
        PairDistribution[] bySource = new PairDistribution[counts.series().size()];
        for (Series series : counts.series()) {
            int first = counts.firstSlice(series.source());
            Arrays.fill(sources, first, first + series.slices().size(), series.source());
            bySource[series.source()] = parameters.pairs(series.source());
        }
        Matrix weights = Matrix.of(
                sources.length,
                decomposition.rank(),
                (s, r) -> decomposition.weights().get(s, r) / bySource[sources[s]].normaliser(r));
        return new SliceDistributions(
                new Decomposition(weights, decomposition.x(), decomposition.y()), parameters.habits(), sources);
    }

    /** The habits' r of a pair in a slice's source. */
    double multiplier(int slice, int x, int y) {
        return habits.isPresent() ? habits.get().multiplier(sources[slice], x, y) : 1;
    }

    ValueHabits byValue(int slice) {
        return habits.map(own -> own.byValue(sources[slice])).orElse(ValueHabits.NONE);
    }

    /** The pairs on which a slice's r is more than its habits by value, with the difference. */
    Slice lifts(int slice) {
        return habits.map(own -> own.lifts(sources[slice])).orElseGet(() -> Slice.empty(0, 0));
    }

    double probability(int slice, int x, int y) {
        return multiplier(slice, x, y) * plain.probability(slice, x, y);
    }

    /** The sum of count * log p over some cells of a slice. */
    double logLikelihood(int slice, Slice cells) {
        return Vectors.weightedLogSum(
                cells.counts(), Vectors.of(cells.cells(), c -> probability(slice, cells.x()[c], cells.y()[c])));
    }
}
