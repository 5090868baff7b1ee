package org.groupdyn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Decoder;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.ImpossibleDataException;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases that rounding or shortcuts would get wrong. */
class ExactInferenceTest {
    private static final Harness HARNESS = Harness.defaults();

    @ParameterizedTest
    @ValueSource(strings = {"forward-backward", "filter", "factored"})
    void aStateThousandsOfNatsBehindCanStillWin(String id) {
        Matrix states = Matrix.ofColumns(new double[] {0.9, 0.1}, new double[] {0.1, 0.9});
        Parameters neverSwitches =
                new Parameters(Matrix.ofRows(new double[] {1}), List.of(Chain.sticky(2, 1)), states, states);
        Series series = new Series(
                0,
                List.of(
                        Slice.of(1, new int[] {0}, new int[] {0}, new double[] {1000}),
                        Slice.of(2, new int[] {1}, new int[] {1}, new double[] {3000})));
        Totals totals = new Totals();

        double logLikelihood =
                HARNESS.create(EStep.class, id).bind(neverSwitches).expect(series, totals);

        assertThat(logLikelihood).isCloseTo(Math.log(0.5) + 2000 * Math.log(0.1) + 6000 * Math.log(0.9), within(1e-8));
        assertThat(totals.sum("first of group 0 in 1")).isEqualTo(1);
    }

    @Test
    void impossibleDataNamesItsPeriod() {
        Matrix states = Matrix.ofColumns(new double[] {1, 0});
        Parameters parameters =
                new Parameters(Matrix.ofRows(new double[] {1}), List.of(Chain.sticky(1, 1)), states, states);
        Series series = new Series(
                0,
                List.of(
                        Slice.of(4, new int[] {0}, new int[] {0}, new double[] {1}),
                        Slice.of(6, new int[] {1}, new int[] {0}, new double[] {1})));

        assertThatThrownBy(() -> HARNESS.get(EStep.class).bind(parameters).expect(series, new Totals()))
                .isInstanceOf(ImpossibleDataException.class)
                .hasMessageContaining("period 6");
    }

    @Test
    void longSlicesOfTinyProbabilitiesMatchOneLogarithmForEachCell() {
        RandomGenerator random = new SplittableRandom(1);
        for (Order order : List.of(Order.of(5, 5, 5), Order.of(9, 2), Order.of(2, 3, 2, 4, 3), Order.of(17))) {
            Axes axes = Simulation.axes(1, 40, 30);
            Parameters parameters = Simulation.plant(axes, order, 0.03, 0.8, random, random);
            CellTable cells = new CellTable();
            IntStream.range(0, 700)
                    .forEach(any -> cells.add(
                            random.nextInt(40), random.nextInt(30), random.nextInt(4) == 0 ? random.nextDouble() : 1));
            Slice slice = cells.toSlice(0);
            List<int[]> states = Enumeration.jointStates(order);
            double[] found = new double[states.size()];

            HARNESS.get(Likelihood.class).bind(parameters).apply(0).logDensities(slice, found);

            for (int l = 0; l < found.length; l++) {
                assertThat(found[l])
                        .isCloseTo(
                                Enumeration.MULTINOMIAL.of(slice, Enumeration.cells(parameters, 0, states.get(l))),
                                withinPercentage(1e-10));
            }
        }
    }

    @Test
    void theClosedFormAndTheMseMatchADenseComputation() {
        Cases.Case tiny = Cases.tiny(1, 1, false);
        Parameters parameters = tiny.parameters();
        Order order = parameters.order();
        double[][] expectedX = new double[3][order.components()];
        double squaredError = 0;
        for (Series series : tiny.counts().series()) {
            Enumeration all =
                    new Enumeration(parameters, series.source(), series.everyPeriod(), Enumeration.MULTINOMIAL);
            for (Slice slice : series.slices()) {
                double[][] residuals = new double[3][4];
                for (int[] state : Enumeration.jointStates(order)) {
                    double posterior = all.probability(path -> Arrays.equals(path.apply(series.stepOf(slice)), state));
                    double[][] p = Enumeration.cells(parameters, series.source(), state);
                    IntStream.range(0, 12)
                            .forEach(cell -> residuals[cell / 4][cell % 4] += posterior * p[cell / 4][cell % 4]);
                    for (int c = 0; c < slice.cells(); c++) {
                        int x = slice.x()[c];
                        int y = slice.y()[c];
                        residuals[x][y] -= posterior * slice.counts()[c] / slice.size();
                        for (int j = 0; j < state.length; j++) {
                            double term = parameters.membership().get(series.source(), j)
                                    * parameters.x().get(x, state[j])
                                    * parameters.y().get(y, state[j]);
                            expectedX[x][state[j]] += posterior * slice.counts()[c] * term / p[x][y];
                        }
                    }
                }
                squaredError += Arrays.stream(residuals)
                        .flatMapToDouble(Arrays::stream)
                        .map(r -> r * r)
                        .sum();
            }
        }

        Run run = HARNESS.fitter(tiny.counts(), 0).start(parameters);

        assertThat(run.last().mse())
                .isCloseTo(squaredError / tiny.counts().slices().size(), within(1e-12));
        assertThat(run.advance(1).parameters().x().values())
                .containsExactly(Matrix.ofRows(expectedX).normalizeColumns().values(), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 30, 300})
    void factoredDecodesWithinTwoPointsOfTheExactEStep(int events) {
        double[] accuracy = new double[2];
        for (long seed = 0; seed < 5; seed++) {
            Simulation planted = Harness.planted(Order.of(3, 4, 3), 6, 50, events, seed);
            Order order = planted.truth().order();
            for (int which = 0; which < 2; which++) {
                Decoder decoder = HARNESS.create(EStep.class, which == 0 ? "forward-backward" : "factored")
                        .decoder(planted.truth())
                        .orElseThrow();
                for (Series series : planted.counts().series()) {
                    double[][] probabilities = decoder.smooth(series).probabilities();
                    for (int t = 0; t < probabilities.length; t++) {
                        for (int j = 0; j < 3; j++) {
                            int truth = planted.paths()[series.source()][(int) series.firstPeriod() - 1 + t][j];
                            accuracy[which] += Vectors.argMax(probabilities[t], order.first(j), order.end(j)) == truth
                                    ? 1.0 / (5 * 6 * 50 * 3)
                                    : 0;
                        }
                    }
                }
            }
        }
        assertThat(accuracy[0]).isGreaterThan(0.6);
        assertThat(accuracy[1]).isCloseTo(accuracy[0], within(0.02));
    }
}
