package org.groupdyn.predictors.anomaly;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Slice;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Vectors;

/**
 * Mixes the model's probabilities with the frequencies in a source's nearby periods, and in those at the same place in
 * the calendar. What lasts or comes back, such as a new route or a Saturday route, is then no anomaly though the model
 * lacks it. EM finds the source's three weights.
 */
final class Neighbours {
    /** The periods on each side that count as near. */
    private static final int REACH = 4;

    private static final int ROUNDS = 8;
    /** The weights are fitted on about so many cells at most. */
    private static final int SAMPLE = 20_000;
    /** The model has this many pseudo-events, and at least this weight, since only it knows unseen pairs. */
    private static final double MODEL_EVENTS = 10;

    private static final double LEAST_MODEL_WEIGHT = 0.02;

    private final List<Slice> slices;
    /** By slice and cell: the pair's number within the source. */
    private final int[][] pairs;

    private final double[] window;

    private Neighbours(List<Slice> slices) {
        this.slices = slices;
        this.pairs = new int[slices.size()][];
        CellTable numbers = new CellTable();
        for (int s = 0; s < pairs.length; s++) {
            Slice slice = slices.get(s);
            pairs[s] = new int[slice.cells()];
            for (int c = 0; c < slice.cells(); c++) {
                int number = (int) numbers.get(slice.x()[c], slice.y()[c]);
                if (number == 0) {
                    number = numbers.size() + 1;
                    numbers.add(slice.x()[c], slice.y()[c], number);
                }
                pairs[s][c] = number - 1;
            }
        }
        this.window = new double[numbers.size()];
    }

    /** The shortest cycle that a grid suits and that comes round three times. */
    static Cycle cycle(TimeGrid grid, long firstPeriod, long lastPeriod) {
        return Stream.of(Cycle.HOUR, Cycle.WEEKDAY, Cycle.MONTH)
                .filter(cycle -> cycle.suits(grid) && cycle.turns(grid, firstPeriod, lastPeriod) >= 3)
                .findFirst()
                .orElse(Cycle.NONE);
    }

    /** The probabilities of each slice's cells, given the {@code model}'s. No slice counts toward its own. */
    static double[][] mix(List<Slice> slices, double[][] model, Cycle cycle, TimeGrid grid) {
        Neighbours neighbours = new Neighbours(slices);
        double[][] near = model.clone();
        neighbours.frequencies(IntStream.range(0, slices.size()).boxed().toList(), near);
        double[][] alike = near.clone();
        if (cycle != Cycle.NONE) {
            IntStream.range(0, slices.size())
                    .boxed()
                    .collect(Collectors.groupingBy(
                            s -> cycle.phase(grid, slices.get(s).period())))
                    .values()
                    .forEach(phase -> neighbours.frequencies(phase, alike));
        }
        double[] weights = neighbours.weights(model, near, alike);
        double[][] mixed = new double[model.length][];
        Arrays.setAll(
                mixed,
                s -> Vectors.of(
                        model[s].length,
                        c -> weights[0] * model[s][c] + weights[1] * near[s][c] + weights[2] * alike[s][c]));
        return mixed;
    }

    /** Replaces the rows of some slices by the frequencies in those beside them in the list, if there are any. */
    private void frequencies(List<Integer> chosen, double[][] rows) {
        double events = 0;
        for (int at = -REACH; at <= chosen.size() + REACH; at++) {
            events += at + REACH < chosen.size() ? move(chosen.get(at + REACH), 1) : 0;
            events += at > REACH ? move(chosen.get(at - REACH - 1), -1) : 0;
            if (at >= 0 && at < chosen.size() && chosen.size() > 1) {
                int s = chosen.get(at);
                double[] own = slices.get(s).counts();
                double others =
                        Math.max(Double.MIN_NORMAL, events - slices.get(s).size());
                rows[s] = Vectors.of(own.length, c -> Math.min(1, Math.max(0, window[pairs[s][c]] - own[c]) / others));
            }
        }
    }

    /** Moves a slice into the window or out of it, and returns the change in events. */
    private double move(int s, int sign) {
        double[] counts = slices.get(s).counts();
        for (int c = 0; c < counts.length; c++) {
            window[pairs[s][c]] += sign * counts[c];
        }
        return sign * slices.get(s).size();
    }

    private double[] weights(double[][] model, double[][] near, double[][] alike) {
        int stride = 1 + (int) (slices.stream().mapToLong(Slice::cells).sum() / SAMPLE);
        double[] weights = {0.6, 0.2, 0.2};
        for (int round = 0; round < ROUNDS; round++) {
            double[] events = {MODEL_EVENTS, 0, 0};
            for (int s = 0; s < model.length; s++) {
                for (int c = s % stride; c < model[s].length; c += stride) {
                    double scale = slices.get(s).counts()[c]
                            / (weights[0] * model[s][c] + weights[1] * near[s][c] + weights[2] * alike[s][c]);
                    events[0] += scale * weights[0] * model[s][c];
                    events[1] += scale * weights[1] * near[s][c];
                    events[2] += scale * weights[2] * alike[s][c];
                }
            }
            events[0] = Math.max(events[0], LEAST_MODEL_WEIGHT * Vectors.sum(events));
            weights = Vectors.normalized(events);
        }
        return weights;
    }
}
