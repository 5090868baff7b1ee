package org.groupdyn.init.states;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Series;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.ValueHabits;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Workers;

/** Chooses how far habits are smoothed toward the static model, by how well they predict held-out periods. */
final class HabitStrength {
    /** A source's cells in one fold: their counts, their counts in the other folds, and their static probabilities. */
    private record HeldOutCells(double[] held, double[] others, double[] usual, double otherEvents) {
        double logLikelihood(double strength) {
            return Vectors.weightedLogSum(
                    held, Vectors.of(held.length, c -> (others[c] + strength * usual[c]) / (otherEvents + strength)));
        }
    }

    private HabitStrength() {}

    /** Habits with those strengths. The states' shrinkage is yet to be set. */
    static Habits habits(Counts counts, Parameters usual, Folds folds, Workers workers) {
        Axes axes = counts.axes();
        Counts pooled = counts.pooled();
        double[] byValue = axes.isCombined()
                ? Stream.of(Side.values())
                        .flatMapToDouble(side -> IntStream.range(
                                        0, side.of(axes).columns().size())
                                .mapToDouble(c -> ofColumn(counts, usual, side, c, folds, workers)))
                        .toArray()
                : new double[0];
        int groups = usual.order().groups();
        Habits.Shrinkage shrinkage = new Habits.Shrinkage(
                new double[groups * axes.x().columns().size()],
                new double[groups * axes.y().columns().size()],
                1,
                byValue);
        double strength = best(counts, pooled, folds, workers, (i, held) -> {
            double[] weights = usual.weights(i);
            ValueHabits own = axes.isCombined()
                    ? ValueHabits.of(usual, i, without(pooled.slices().get(i), held), byValue)
                    : ValueHabits.NONE;
            return Vectors.of(
                    held.cells(),
                    c -> own.multiplier(held.x()[c], held.y()[c])
                            * usual.probability(weights, held.x()[c], held.y()[c]));
        });
        return new Habits(usual, strength, pooled.slices(), shrinkage);
    }

    private static Slice without(Slice all, Slice part) {
        CellTable held = new CellTable();
        held.add(part, 1);
        return Slice.of(
                0,
                all.x(),
                all.y(),
                Vectors.of(all.cells(), c -> Math.max(0, all.counts()[c] - held.get(all.x()[c], all.y()[c]))));
    }

    /** One column's strength is that of pairs which consist of its values alone. */
    private static double ofColumn(
            Counts counts, Parameters usual, Side side, int place, Folds folds, Workers workers) {
        LabelColumn column = side.of(counts.axes()).columns().get(place);
        Counts own = new Counts(
                counts.axes(),
                counts.series().stream()
                        .map(series -> new Series(series.source(), column.totals(series.slices(), side)))
                        .toList());
        Matrix factor = Factors.listOf(usual.states(side)).get(place);
        return best(
                own,
                own.pooled(),
                folds,
                workers,
                (i, held) -> Vectors.of(
                        held.cells(),
                        c -> Vectors.sum(Vectors.of(
                                factor.columns(), j -> usual.membership().get(i, j) * factor.get(held.x()[c], j)))));
    }

    /** What habits are smoothed toward: the probability of each of a source's held-out cells. */
    private interface Usual {
        double[] probabilities(int source, Slice held);
    }

    private static double best(Counts counts, Counts pooled, Folds folds, Workers workers, Usual usual) {
        List<HeldOutCells> parts = workers
                .map(
                        counts.series().size(),
                        i -> parts(counts.series().get(i), pooled.slices().get(i), usual, folds))
                .stream()
                .flatMap(List::stream)
                .toList();
        return PriorStrength.best(
                Math.max(1, pooled.cells() / (double) pooled.slices().size()),
                0.01,
                1e3 * counts.events(),
                strength -> parts.stream()
                        .mapToDouble(part -> part.logLikelihood(strength))
                        .sum());
    }

    private static List<HeldOutCells> parts(Series series, Slice pooled, Usual usual, Folds folds) {
        CellTable all = new CellTable();
        all.add(pooled, 1);
        Map<Integer, CellTable> byFold = new TreeMap<>();
        series.slices()
                .forEach(slice -> byFold.computeIfAbsent(folds.of(slice.period()), any -> new CellTable())
                        .add(slice, 1));
        return byFold.values().stream()
                .map(CellTable::unsorted)
                .map(held -> new HeldOutCells(
                        held.counts(),
                        Vectors.of(
                                held.cells(), c -> Math.max(0, all.get(held.x()[c], held.y()[c]) - held.counts()[c])),
                        usual.probabilities(series.source(), held),
                        Math.max(0, pooled.events() - held.events())))
                .toList();
    }
}
