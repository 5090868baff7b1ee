package org.groupdyn.init.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.fit.Validation;
import org.groupdyn.kernel.Lanes;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;

/**
 * How well a static model's groups predict each source from the other sources alone. A source with labels of its own
 * costs about the same likelihood in any group, and so drifts to the lightest one. Only among its like is it predicted.
 */
final class LeaveOneSourceOut {
    /** A source with this many events has a full vote, and none has more: the question is about sources. */
    private static final double ENOUGH_EVENTS = 200;

    private LeaveOneSourceOut() {}

    /** The log-likelihood of each source with its own events taken out of the states, summed by votes. */
    static double of(Decomposition parts, Counts pooled, Prior prior) {
        double[] events = parts.events(pooled);
        List<StateCounts> columns = new ArrayList<>();
        for (Side side : Side.values()) {
            Labels labels = side.of(pooled.axes());
            Factors states = Factors.of(labels, side == Side.X ? parts.x() : parts.y());
            Factors shares = Factors.of(labels, side == Side.X ? prior.xOverall() : prior.yOverall());
            for (int c = 0; c < labels.columns().size(); c++) {
                columns.add(new StateCounts(
                        side,
                        labels.columns().get(c).valueOf(),
                        states.get(c),
                        shares.get(c).column(0),
                        events,
                        prior.strength(),
                        Validation.firstGuess(pooled),
                        new double[states.get(c).rows()][parts.rank()]));
            }
        }
        double sum = 0;
        for (int i = 0; i < pooled.slices().size(); i++) {
            Slice source = pooled.slices().get(i);
            double[] weights = parts.weights().row(i);
            double[] own = new double[weights.length];
            for (int c = 0; c < source.cells(); c++) {
                double ratio = Lanes.ratio(source.counts()[c], parts.probability(i, source.x()[c], source.y()[c]));
                for (int j = 0; j < own.length; j++) {
                    double part = ratio
                            * weights[j]
                            * parts.x().get(source.x()[c], j)
                            * parts.y().get(source.y()[c], j);
                    for (StateCounts column : columns) {
                        column.own[column.value(source, c)][j] += part;
                    }
                    own[j] += part;
                }
            }
            sum += Math.min(1, ENOUGH_EVENTS / source.size())
                    * Vectors.weightedLogSum(source.counts(), Vectors.of(source.cells(), c -> {
                        double p = 0;
                        for (int j = 0; j < own.length; j++) {
                            double term = weights[j];
                            for (StateCounts column : columns) {
                                term *= column.without(column.value(source, c), j, own[j]);
                            }
                            p += term;
                        }
                        return p;
                    }));
            columns.forEach(column -> IntStream.range(0, source.cells())
                    .forEach(c -> Arrays.fill(column.own[column.value(source, c)], 0)));
        }
        return sum;
    }

    /** One column's counts. {@code own} are the present source's expected counts by value and group. */
    private record StateCounts(
            Side side,
            int[] valueOf,
            Matrix states,
            double[] shares,
            double[] events,
            double fitted,
            double added,
            double[][] own) {
        int value(Slice slice, int cell) {
            return valueOf[side.of(slice)[cell]];
        }

        double without(int label, int group, double ownEvents) {
            double total = events[group] + fitted;
            return (Math.max(0, states.get(label, group) * total - own[label][group]) + added * shares[label])
                    / (Math.max(0, total - ownEvents) + added);
        }
    }
}
