package org.groupdyn.init.order;

import java.util.List;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.fit.Score;
import org.groupdyn.fit.Validation;
import org.groupdyn.kernel.Lanes;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Workers;

/** Whether each source's own frequencies of pairs predict held-out events beyond what a decomposition does. */
final class HabitTest {
    private static final int ITERATIONS = 30;

    private final Counts heldOut;
    private final Workers workers;

    /** By slice and held-out cell: the pair's share of the source's training events. */
    private final List<double[]> frequencies;

    HabitTest(Validation validation, Workers workers) {
        this.heldOut = validation.heldOut();
        this.workers = workers;
        this.frequencies = workers
                .map(
                        heldOut.series().size(),
                        i -> frequencies(
                                validation.training().counts().series().get(i),
                                heldOut.series().get(i)))
                .stream()
                .flatMap(List::stream)
                .toList();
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
