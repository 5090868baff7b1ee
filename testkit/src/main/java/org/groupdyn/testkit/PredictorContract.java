package org.groupdyn.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Order;
import org.groupdyn.model.Vectors;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.ModelOnData;
import org.groupdyn.spi.Predictor;
import org.groupdyn.spi.Query;
import org.junit.jupiter.api.Test;

/** The contract of a {@link Predictor}. */
public abstract class PredictorContract extends PluginContract<Predictor> {
    private static final int PERIODS = 20;

    private final Simulation planted = Harness.planted(Order.of(2, 3), 3, PERIODS, 200, 5);

    /** For subclasses. */
    protected PredictorContract() {}

    private ModelOnData data(Harness harness) {
        return harness.apply(planted.truth(), planted.counts());
    }

    private Predictor.State train(Harness harness) {
        return train(harness, data(harness));
    }

    private Predictor.State train(Harness harness, ModelOnData data) {
        return harness.create(plugin())
                .train(new Predictor.Training(data, harness.fitter(planted.counts(), 1), 3))
                .state();
    }

    /** Every pair in a period, numbered with y running fastest, each with the same count. */
    private Query everyPair(int source, long period, double count) {
        int columns = planted.counts().axes().y().size();
        int cells = planted.counts().axes().x().size() * columns;
        return new Query(
                source,
                Slice.of(
                        period,
                        IntStream.range(0, cells).map(c -> c / columns).toArray(),
                        IntStream.range(0, cells).map(c -> c % columns).toArray(),
                        Vectors.of(cells, c -> count * (c % 3))));
    }

    private List<Query> queries(double count) {
        long last = planted.counts().lastPeriod();
        return List.of(
                everyPair(2, last + 3, count),
                everyPair(0, last - 5, count),
                everyPair(1, last + 1, count),
                everyPair(1, planted.counts().firstPeriod() - 2, count));
    }

    @Test
    public void givesDistributionsWhetherTrainedOrNot() {
        checkDistributions(data(harness()), train(harness()));
    }

    @Test
    public void worksOnTheModelsThatItDeclares() {
        for (Set<Capability> with : Cases.declaredBy(algorithm())) {
            Cases.Case one = Cases.extended(new Cases.Case(planted.counts(), planted.truth()), with, 2, 1);
            ModelOnData data = harness().apply(one.parameters(), one.counts());
            Predictor.State state = train(harness(), data);
            checkDistributions(data, state);
            checkForecasts(data, state);
            checkForecasts(data, Predictor.State.NONE);
        }
    }

    private void checkDistributions(ModelOnData data, Predictor.State trained) {
        for (Predictor.State state : List.of(Predictor.State.NONE, trained)) {
            double[][] answers = algorithm().predict(state, data, queries(0));
            assertEquals(queries(0).size(), answers.length);
            for (double[] answer : answers) {
                assertEquals(queries(0).get(0).pairs().cells(), answer.length);
                assertTrue(Arrays.stream(answer).allMatch(p -> p >= 0), "a probability is negative or NaN");
                assertEquals(1, Vectors.sum(answer), 1e-6, "the sum over all pairs");
            }
        }
    }

    @Test
    public void anAnswerDependsNeitherOnOtherQueriesNorOnTheirCounts() {
        Predictor.State state = train(harness());
        double[][] together = algorithm().predict(state, data(harness()), queries(0));
        for (int q = 0; q < together.length; q++) {
            Query whole = queries(7).get(q);
            Query part = new Query(whole.source(), whole.pairs().select(c -> c < 10));
            assertArrayEquals(
                    Arrays.copyOf(together[q], 10),
                    algorithm().predict(state, data(harness()), List.of(part))[0],
                    1e-9);
        }
    }

    @Test
    public void learnsFiniteNumbersAndTheSameOnAnyThreads() {
        Harness parallel = harness().threads(3);
        Predictor.State state = train(harness());
        state.numbers()
                .forEach((name, numbers) ->
                        assertTrue(Arrays.stream(numbers).allMatch(Double::isFinite), name + " cannot be stored"));
        assertArrayEquals(
                algorithm().predict(state, data(harness()), queries(0)),
                parallel.create(plugin()).predict(train(parallel), data(parallel), queries(0)));
    }

    @Test
    public void forecastsThePairsThatItPredictsBest() {
        checkForecasts(data(harness()), train(harness()));
    }

    private void checkForecasts(ModelOnData data, Predictor.State state) {
        long next = planted.counts().lastPeriod() + 1;
        int columns = planted.counts().axes().y().size();
        List<double[]> states = LongStream.of(next, next + 1)
                .mapToObj(data.probabilities(planted.counts().series().get(1)))
                .toList();
        for (OptionalInt givenX : List.of(OptionalInt.empty(), OptionalInt.of(2))) {
            List<List<Predictor.Pair>> listed =
                    algorithm().forecaster(state, data, 4, givenX).likeliest(1, states);
            assertEquals(states.size(), listed.size());
            for (int step = 0; step < listed.size(); step++) {
                double[] all = algorithm().predict(state, data, List.of(everyPair(1, next + step, 0)))[0];
                double[] allowed = Vectors.of(all.length, c -> givenX.orElse(c / columns) == c / columns ? all[c] : 0);
                double[] best = Arrays.stream(Vectors.top(allowed, 4))
                        .mapToDouble(c -> allowed[c])
                        .filter(p -> p > 0)
                        .toArray();
                assertArrayEquals(
                        best,
                        listed.get(step).stream()
                                .mapToDouble(Predictor.Pair::probability)
                                .toArray(),
                        1e-9);
                listed.get(step)
                        .forEach(
                                pair -> assertEquals(allowed[pair.x() * columns + pair.y()], pair.probability(), 1e-9));
            }
        }
    }
}
