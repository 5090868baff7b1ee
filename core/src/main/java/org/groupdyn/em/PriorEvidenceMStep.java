package org.groupdyn.em;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Learnt;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Evidence;
import org.groupdyn.spi.MStep;

/**
 * An M-step that also counts data which is no longer at hand. The earlier parameters stand in for it, with the weight
 * of the events behind them: each new estimate is averaged with the old one by those weights.
 *
 * @param earlier on the axes of the new data
 * @param basis how much stands behind them, on the same axes
 */
public record PriorEvidenceMStep(MStep inner, Parameters earlier, Basis basis) implements MStep {
    @Override
    public Statistics begin(Parameters current, Prior prior) {
        return new Weighing(current, inner.begin(current, prior));
    }

    @Override
    public Parameters admit(Parameters start) {
        return inner.admit(start);
    }

    @Override
    public double logPrior(Parameters parameters, Prior prior) {
        Order order = parameters.order();
        double sum = inner.logPrior(parameters, prior)
                + fit(earlier.membership(), parameters.membership(), (i, j) -> basis.sourceEvents()[i])
                + fit(earlier.x(), parameters.x(), (k, r) -> basis.stateEvents()[r])
                + fit(earlier.y(), parameters.y(), (n, r) -> basis.stateEvents()[r]);
        for (int j = 0; j < order.groups(); j++) {
            int first = order.first(j);
            sum += fit(
                    earlier.chains().get(j).transition(),
                    parameters.chains().get(j).transition(),
                    (from, to) -> basis.statePeriods()[first + from]);
        }
        return sum;
    }

    private static double fit(Matrix old, Matrix now, Matrix.Entries weight) {
        Matrix terms = Matrix.of(old.rows(), old.columns(), (row, column) -> {
            double count = weight.at(row, column) * old.get(row, column);
            return count > 0 ? count * Math.log(now.get(row, column) / old.get(row, column)) : 0;
        });
        return Vectors.sum(terms.values());
    }

    private static Matrix average(Matrix old, Matrix.Entries oldWeight, Matrix now, Matrix.Entries newWeight) {
        return Matrix.of(
                old.rows(),
                old.columns(),
                (row, column) -> oldWeight.at(row, column) * old.get(row, column)
                        + (newWeight.at(row, column) + Double.MIN_NORMAL * 1e30) * now.get(row, column));
    }

    private final class Weighing implements Statistics {
        private final Parameters current;
        private final Statistics sums;
        private final double[] sourceEvents;
        private final double[] stateEvents;
        private final double[] departures;

        Weighing(Parameters current, Statistics sums) {
            this.current = current;
            this.sums = sums;
            this.sourceEvents = new double[current.membership().rows()];
            this.stateEvents = new double[current.order().components()];
            this.departures = new double[stateEvents.length];
        }

        @Override
        public void evidence(Evidence evidence) {
            sums.evidence(evidence);
            double[] weights =
                    current.weights(evidence.source(), evidence.states().marginals(current.order()));
            for (int r = 0; r < stateEvents.length; r++) {
                sourceEvents[evidence.source()] += weights[r] * evidence.cells().events();
                stateEvents[r] += weights[r] * evidence.cells().events();
            }
        }

        @Override
        public void chain(int group, double[] first, Matrix jumps) {
            sums.chain(group, first, jumps);
            for (int from = 0; from < jumps.rows(); from++) {
                departures[current.order().first(group) + from] += Vectors.sum(jumps.row(from));
            }
        }

        @Override
        public Accumulator fork() {
            return new Weighing(current, (Statistics) sums.fork());
        }

        @Override
        public void merge(Accumulator other) {
            Weighing part = (Weighing) other;
            sums.merge(part.sums);
            Vectors.add(sourceEvents, part.sourceEvents);
            Vectors.add(stateEvents, part.stateEvents);
            Vectors.add(departures, part.departures);
        }

        /** The initial distributions stay: the new data's first periods are not the sources' first. */
        @Override
        public Parameters maximize() {
            Parameters fresh = sums.maximize();
            List<Chain> chains = new ArrayList<>();
            for (int j = 0; j < current.order().groups(); j++) {
                int first = current.order().first(j);
                Chain old = earlier.chains().get(j);
                Matrix transition = average(
                        old.transition(),
                        (from, to) -> basis.statePeriods()[first + from],
                        fresh.chains().get(j).transition(),
                        (from, to) -> departures[first + from]);
                chains.add(new Chain(old.initial(), transition.normalizeRows()));
            }
            Matrix.Entries before = (k, r) -> basis.stateEvents()[r];
            Matrix.Entries since = (k, r) -> stateEvents[r];
            return new Parameters(
                            average(
                                            earlier.membership(),
                                            (i, j) -> basis.sourceEvents()[i],
                                            fresh.membership(),
                                            (i, j) -> sourceEvents[i])
                                    .normalizeRows(),
                            chains,
                            average(earlier.x(), before, fresh.x(), since).normalizeColumns(),
                            average(earlier.y(), before, fresh.y(), since).normalizeColumns())
                    .withLearnt(averageLearnt(fresh.learnt()));
        }

        private Learnt averageLearnt(Learnt fresh) {
            Map<String, Learnt.Values> means = new TreeMap<>(fresh.byName());
            earlier.learnt()
                    .byName()
                    .forEach((name, old) -> means.computeIfPresent(name, (any, now) -> {
                        double[] before =
                                eventsBy(old.scope(), basis.sourceEvents(), basis.stateEvents(), old.numbers().length);
                        double[] since = eventsBy(old.scope(), sourceEvents, stateEvents, before.length);
                        return new Learnt.Values(old.scope(), Vectors.of(before.length, at -> {
                            double share = since[at] > 0 ? since[at] / (before[at] + since[at]) : 0;
                            return (1 - share) * old.numbers()[at] + share * now.numbers()[at];
                        }));
                    }));
            return new Learnt(means);
        }

        /** The events behind each number of a learnt parameter. */
        private double[] eventsBy(Learnt.Scope scope, double[] ofSources, double[] ofStates, int numbers) {
            Order order = current.order();
            return switch (scope) {
                case MODEL -> Vectors.of(numbers, any -> Vectors.sum(ofSources));
                case SOURCE -> ofSources;
                case GROUP ->
                    Vectors.of(numbers, j -> Vectors.sum(Arrays.copyOfRange(ofStates, order.first(j), order.end(j))));
                case STATE -> ofStates;
            };
        }
    }
}
