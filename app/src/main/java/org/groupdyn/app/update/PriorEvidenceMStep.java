package org.groupdyn.app.update;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.groupdyn.data.Side;
import org.groupdyn.model.Basis;
import org.groupdyn.model.CalendarTransitions;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Learnt;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Timeline;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Evidence;
import org.groupdyn.spi.MStep;

/**
 * An M-step that also counts data which is no longer at hand. The earlier parameters stand in for it, with the weight
 * of the events behind them: each new estimate is averaged with the old one by those weights. The states of a model with
 * habits are not plain frequencies, so there the earlier fit {@linkplain Prior#withEarlier joins the prior} instead.
 *
 * @param earlier on the axes of the new data
 * @param basis how much stands behind them, on the same axes
 */
public record PriorEvidenceMStep(MStep inner, Parameters earlier, Basis basis) implements MStep {
    /**
     * For a start that was made from the parameters {@code before}. It may have further labels after theirs, each at its share
     * of all events, and its habits' static model may have been fitted anew.
     */
    public static PriorEvidenceMStep of(MStep inner, Parameters start, Basis basis, Parameters before) {
        return new PriorEvidenceMStep(
                inner,
                start.withStates(standIn(start, basis, before, Side.X), standIn(start, basis, before, Side.Y)),
                basis);
    }

    /** One side of the states as the earlier events alone would give it now. They had none of a new label. */
    private static Matrix standIn(Parameters start, Basis basis, Parameters before, Side side) {
        Matrix old = before.states(side);
        return start.states(side)
                .factors()
                .map(now -> new Factors(
                                now.labels(),
                                IntStream.range(0, now.byColumn().size())
                                        .mapToObj(c -> standIn(
                                                start,
                                                basis,
                                                before,
                                                side,
                                                c,
                                                now.labels()
                                                        .columns()
                                                        .get(c)
                                                        .values()
                                                        .indicesIn(old.factors()
                                                                .orElseThrow()
                                                                .labels()
                                                                .columns()
                                                                .get(c)
                                                                .values())))
                                        .toList())
                        .product())
                .orElseGet(() -> standIn(
                        start,
                        basis,
                        before,
                        side,
                        0,
                        IntStream.range(0, start.states(side).rows())
                                .map(k -> k < old.rows() ? k : -1)
                                .toArray()));
    }

    /** The same for one column. {@code oldRows} gives each value's row in {@code before}, or -1. */
    private static Matrix standIn(
            Parameters start, Basis basis, Parameters before, Side side, int column, int[] oldRows) {
        Function<Parameters, Matrix> factor =
                of -> Factors.listOf(of.states(side)).get(column);
        Matrix states = factor.apply(start);
        Matrix old = factor.apply(before);
        double[] events = basis.stateEvents();
        if (start.habits().isEmpty()) {
            Matrix.Entries smoothed = (k, r) -> states.get(k, r)
                    * (oldRows[k] >= 0 || events[r] == 0 ? 1 : basis.smoothing() / (basis.smoothing() + events[r]));
            return states.rows() == old.rows()
                    ? states
                    : Matrix.of(states.rows(), states.columns(), smoothed).normalizeColumns();
        }
        Habits habits = start.habits().get();
        Matrix usual = factor.apply(habits.usual());
        Matrix oldUsual = factor.apply(before.habits().orElseThrow().usual());
        // A label's multiplier on the usual is (strength + seen) / (strength + expected), and only what is expected has
        // changed.
        return Matrix.of(states.rows(), states.columns(), (k, r) -> {
                    int j = start.order().groupOf(r);
                    double strength = habits.shrinkage(side, column, j);
                    double expected = strength + events[r] * usual.get(k, j);
                    // The anchor takes the earlier events to lie at its centre, which the root makes up for.
                    double multiplier = oldRows[k] < 0
                            ? Math.sqrt(strength / expected)
                            : old.get(oldRows[k], r) * (strength / oldUsual.get(oldRows[k], j) + events[r]) / expected;
                    return usual.get(k, j) * multiplier;
                })
                .normalizeColumns();
    }

    @Override
    public Statistics begin(Parameters current, Prior prior) {
        return new Weighing(current, inner.begin(current, joined(prior)));
    }

    private Prior joined(Prior prior) {
        return prior.withEarlier(new Prior.Earlier(earlier, basis.stateEvents()));
    }

    /** About how many earlier jumps of a group left each state, into any one phase. */
    private Matrix.Entries departed(int group) {
        Order order = earlier.order();
        double[] periods = Arrays.copyOfRange(basis.statePeriods(), order.first(group), order.end(group));
        // Those are periods of single sources, but a shared timeline jumps once for all of them.
        double span = basis.lastPeriod() - basis.firstPeriod() + 1.0;
        double share = earlier.timeline() == Timeline.SHARED ? Math.min(1, span / Vectors.sum(periods)) : 1;
        return (from, to) -> share * periods[from] / earlier.calendar().phases();
    }

    private static List<Matrix> transitions(Chain chain) {
        return chain.calendar().map(CalendarTransitions::byPhase).orElse(List.of(chain.transition()));
    }

    @Override
    public Parameters admit(Parameters start) {
        return inner.admit(start);
    }

    @Override
    public double logPrior(Parameters parameters, Prior prior) {
        Order order = parameters.order();
        double sum = inner.logPrior(parameters, joined(prior));
        if (parameters.habits().isEmpty()) {
            sum += fit(earlier.membership(), parameters.membership(), (i, j) -> basis.sourceEvents()[i]);
            for (Side side : Side.values()) {
                List<Matrix> old = Factors.listOf(earlier.states(side));
                for (int c = 0; c < old.size(); c++) {
                    sum += fit(
                            old.get(c),
                            Factors.listOf(parameters.states(side)).get(c),
                            (k, r) -> basis.stateEvents()[r]);
                }
            }
        }
        for (int j = 0; j < order.groups(); j++) {
            List<Matrix> old = transitions(earlier.chains().get(j));
            for (int phase = 0; phase < old.size(); phase++) {
                sum += fit(
                        old.get(phase), transitions(parameters.chains().get(j)).get(phase), departed(j));
            }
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

        /** By phase and component. */
        private final double[][] departuresInto;

        Weighing(Parameters current, Statistics sums) {
            this.current = current;
            this.sums = sums;
            this.sourceEvents = new double[current.membership().rows()];
            this.stateEvents = new double[current.order().components()];
            this.departures = new double[stateEvents.length];
            this.departuresInto = new double[current.calendar().phases()][stateEvents.length];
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
            count(group, jumps, departures);
        }

        @Override
        public void jumpsInto(int group, int phase, Matrix jumps) {
            sums.jumpsInto(group, phase, jumps);
            count(group, jumps, departuresInto[phase]);
        }

        private void count(int group, Matrix jumps, double[] leaving) {
            for (int from = 0; from < jumps.rows(); from++) {
                leaving[current.order().first(group) + from] += Vectors.sum(jumps.row(from));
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
            for (int phase = 0; phase < departuresInto.length; phase++) {
                Vectors.add(departuresInto[phase], part.departuresInto[phase]);
            }
        }

        /** The initial distributions stay: the new data's first periods are not the sources' first. */
        @Override
        public Parameters maximize() {
            Parameters fresh = sums.maximize();
            Parameters chained =
                    fresh.withChains(IntStream.range(0, current.order().groups())
                            .mapToObj(j -> averageChain(j, fresh.chains().get(j)))
                            .toList());
            if (fresh.habits().isPresent()) {
                return chained;
            }
            Matrix.Entries before = (k, r) -> basis.stateEvents()[r];
            Matrix.Entries since = (k, r) -> stateEvents[r];
            BinaryOperator<Matrix> mean =
                    (old, now) -> average(old, before, now, since).normalizeColumns();
            return chained.withMembership(average(
                                    earlier.membership(),
                                    (i, j) -> basis.sourceEvents()[i],
                                    fresh.membership(),
                                    (i, j) -> sourceEvents[i])
                            .normalizeRows())
                    .withStates(Factors.zip(earlier.x(), fresh.x(), mean), Factors.zip(earlier.y(), fresh.y(), mean))
                    .withLearnt(averageLearnt(fresh.learnt()));
        }

        private Chain averageChain(int group, Chain fresh) {
            int first = current.order().first(group);
            int phases = departuresInto.length;
            Chain old = earlier.chains().get(group);
            Matrix.Entries before = departed(group);
            return new Chain(
                    old.initial(),
                    average(
                                    old.transition(),
                                    (from, to) -> phases * before.at(from, to),
                                    fresh.transition(),
                                    (from, to) -> departures[first + from])
                            .normalizeRows(),
                    old.calendar()
                            .map(calendar -> calendar.with(phase -> average(
                                            calendar.byPhase().get(phase),
                                            before,
                                            transitions(fresh).get(phase),
                                            (from, to) -> departuresInto[phase][first + from])
                                    .normalizeRows())));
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
