package org.groupdyn.init.order;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Series;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.fit.Score;
import org.groupdyn.fit.Validation;
import org.groupdyn.kernel.Lanes;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Workers;

/**
 * Whether each source's own frequencies of pairs predict held-out events beyond what a decomposition does. With several
 * columns on a side few pairs come back, so the product of the source's shares in each column is tried too.
 */
final class HabitTest {
    private static final int ITERATIONS = 30;

    private final Counts heldOut;
    private final Workers workers;

    /** For each kind of frequency, by slice and held-out cell: the pair's share of the source's training events. */
    private final List<List<double[]>> kinds = new ArrayList<>();

    HabitTest(Validation validation, Workers workers) {
        this.heldOut = validation.heldOut();
        this.workers = workers;
        Counts training = validation.training().counts();
        kinds.add(bySource(training, HabitTest::frequencies));
        if (training.axes().isCombined()) {
            kinds.add(bySource(training, this::products));
        }
    }

    private List<double[]> bySource(Counts training, BiFunction<Series, Series, List<double[]>> frequencies) {
        return workers
                .map(
                        heldOut.series().size(),
                        i -> frequencies.apply(
                                training.series().get(i), heldOut.series().get(i)))
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private List<double[]> products(Series training, Series asked) {
        List<double[]> products = asked.slices().stream()
                .map(slice -> Vectors.of(slice.cells(), c -> 1))
                .toList();
        double events = training.events();
        for (Side side : Side.values()) {
            for (LabelColumn column : side.of(heldOut.axes()).columns()) {
                CellTable shares = new CellTable();
                column.totals(training.slices(), side).forEach(slice -> shares.add(slice, 1 / events));
                for (int s = 0; s < products.size(); s++) {
                    int[] labels = side.of(asked.slices().get(s));
                    for (int c = 0; c < labels.length; c++) {
                        products.get(s)[c] *= shares.get(column.valueOf()[labels[c]], 0);
                    }
                }
            }
        }
        return products;
    }

    private static List<double[]> frequencies(Series training, Series asked) {
        CellTable shares = new CellTable();
        double events = training.events();
        training.slices().forEach(slice -> shares.add(slice, 1 / events));
        return asked.slices().stream()
                .map(slice -> Vectors.of(slice.cells(), c -> shares.get(slice.x()[c], slice.y()[c])))
                .toList();
    }

    /** The score of the best mixture of a decomposition with the frequencies. */
    Score mixedWith(Decomposition parts) {
        List<Slice> slices = heldOut.slices();
        List<double[]> modelled = workers.map(
                slices.size(),
                s -> Vectors.of(
                        slices.get(s).cells(),
                        c -> parts.probability(
                                s, slices.get(s).x()[c], slices.get(s).y()[c])));
        return kinds.stream()
                .map(frequencies -> mixed(modelled, frequencies))
                .max(Comparator.comparingDouble(Score::perEvent))
                .orElseThrow();
    }

    private Score mixed(List<double[]> modelled, List<double[]> frequencies) {
        List<Slice> slices = heldOut.slices();
        double weight = 0.5;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double explained = 0;
            for (int s = 0; s < slices.size(); s++) {
                for (int c = 0; c < slices.get(s).cells(); c++) {
                    double own = weight * frequencies.get(s)[c];
                    explained += own * Lanes.ratio(slices.get(s).counts()[c], own + (1 - weight) * modelled.get(s)[c]);
                }
            }
            weight = explained / (heldOut.events() + 1);
        }
        double best = weight;
        return new Score(
                Vectors.of(
                        slices.size(),
                        s -> Vectors.weightedLogSum(
                                slices.get(s).counts(),
                                Vectors.of(
                                        slices.get(s).cells(),
                                        c -> best * frequencies.get(s)[c] + (1 - best) * modelled.get(s)[c]))),
                heldOut.events());
    }
}
