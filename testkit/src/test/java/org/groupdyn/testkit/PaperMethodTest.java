package org.groupdyn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.em.EstimatesOnly;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Run;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's parts against independent computations, and in every combination. */
class PaperMethodTest {
    /** The degenerate normal by the singular values of its covariance, without Lemma 1. */
    private static final Enumeration.Density BY_SVD = (slice, cells) -> {
        RealVector p = new ArrayRealVector(
                Arrays.stream(cells).flatMapToDouble(Arrays::stream).toArray());
        RealVector deviation = p.mapMultiply(-1);
        for (int c = 0; c < slice.cells(); c++) {
            deviation.addToEntry(slice.x()[c] * cells[0].length + slice.y()[c], slice.counts()[c] / slice.size());
        }
        var svd = new SingularValueDecomposition(
                MatrixUtils.createRealDiagonalMatrix(p.toArray()).subtract(p.outerProduct(p)));
        double[] along = svd.getUT().operate(deviation).toArray();
        double[] values = svd.getSingularValues();
        return IntStream.range(0, values.length)
                .filter(at -> values[at] > 1e-13)
                .mapToDouble(at -> -(Math.log(2 * Math.PI * values[at] / slice.size())
                                + slice.size() * along[at] * along[at] / values[at])
                        / 2)
                .sum();
    };

    private static final Harness GAUSSIAN = Harness.defaults().set("likelihood", "gaussian");

    @Test
    void lemmaOneMatchesTheSvdWithZerosInTheSupportAndInTheData() {
        int withZeros = 0;
        for (long seed = 0; seed < 40; seed++) {
            Cases.Case tiny = Cases.tiny(seed, 1, seed % 2 == 0);
            List<int[]> states = Enumeration.jointStates(tiny.parameters().order());
            Likelihood.Emission emission =
                    GAUSSIAN.get(Likelihood.class).bind(tiny.parameters()).apply(0);
            for (Slice slice : Stream.concat(tiny.counts().slices().stream(), Stream.of(Slice.empty(0, 7)))
                    .toList()) {
                double[] found = new double[states.size()];
                emission.logDensities(slice, found);
                for (int l = 0; l < found.length; l++) {
                    double[][] p = Enumeration.cells(tiny.parameters(), 0, states.get(l));
                    double expected = BY_SVD.of(slice, p);
                    assertThat(found[l]).isCloseTo(expected, within(1e-8 * (1 + Math.abs(expected))));
                    withZeros +=
                            IntStream.range(0, slice.cells()).anyMatch(c -> p[slice.x()[c]][slice.y()[c]] == 0) ? 1 : 0;
                }
            }
        }
        assertThat(withZeros).as("cases with events outside the support").isGreaterThan(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"multinomial", "gaussian"})
    void theFilterAndForwardBackwardGiveTheSameStatistics(String likelihood) {
        Cases.Case problem = Cases.unfitted(4, 2, 40, false);
        Harness harness = Harness.defaults().set("likelihood", likelihood);
        for (Series series : problem.counts().during(period -> period % 7 != 3).series()) {
            Totals expected = new Totals();
            Totals found = new Totals();
            double logLikelihood = harness.create(EStep.class, "forward-backward")
                    .bind(problem.parameters())
                    .expect(series, expected);
            assertThat(harness.create(EStep.class, "filter")
                            .bind(problem.parameters())
                            .expect(series, found))
                    .isCloseTo(logLikelihood, within(1e-9));
            found.assertMatches(expected, 1e-9, 1);
        }
    }

    @Test
    void theMarginalFilterFollowsThePrintedRecursion() {
        Cases.Case tiny = Cases.tiny(1, 1, false);
        Parameters parameters = tiny.parameters();
        Series series = tiny.counts().series().get(0);
        List<int[]> states = Enumeration.jointStates(parameters.order());
        double[] filter = null;
        for (Slice slice : series.everyPeriod()) {
            double[] predicted = filter == null
                    ? parameters.chains().get(0).initial()
                    : parameters.chains().get(0).advance(filter, 1);
            filter = Vectors.normalized(Vectors.of(
                    2,
                    q -> predicted[q]
                            * states.stream()
                                    .filter(state -> state[0] == q)
                                    .mapToDouble(state -> Math.exp(
                                            Enumeration.MULTINOMIAL.of(slice, Enumeration.cells(parameters, 0, state))))
                                    .sum()));
        }
        Matrix weights = Harness.defaults()
                .set("estep", "marginal-filter")
                .fitter(tiny.counts(), 0)
                .decompose(parameters)
                .weights();

        assertThat(weights.get(series.slices().size() - 1, 0)
                        / parameters.membership().get(0, 0))
                .isCloseTo(filter[0], within(1e-9));
    }

    @Test
    void aFullGradientStepForTheMultinomialIsTheClosedForm() {
        Cases.Case problem = Cases.unfitted(5, 3, 10, false);
        Function<String, Parameters> stepped = mStep -> Harness.defaults()
                .set("mstep", mStep)
                .fitter(problem.counts(), 0)
                .start(problem.parameters())
                .advance(1)
                .parameters();

        assertThat(stepped.apply("projected-gradient").membership().values())
                .containsExactly(stepped.apply("closed-form").membership().values(), within(1e-9));
    }

    static Stream<Arguments> combinations() {
        return Stream.of("multinomial", "gaussian")
                .flatMap(likelihood -> Stream.of("auto", "forward-backward", "filter", "marginal-filter", "factored")
                        .flatMap(eStep -> Stream.of("auto", "closed-form", "projected-gradient")
                                .map(mStep -> Arguments.of(likelihood, eStep, mStep))));
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void everyCombinationClimbsOrIsRefused(String likelihood, String eStep, String mStep) {
        Harness harness = Harness.defaults()
                .set("likelihood", likelihood)
                .set("estep", eStep)
                .set("mstep", mStep);
        Cases.Case problem = Cases.unfitted(6, 3, 15, false);
        if (likelihood.equals("gaussian") && (eStep.equals("factored") || mStep.equals("closed-form"))) {
            assertThatThrownBy(() -> harness.fitter(problem.counts(), 1))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("multinomial");
            return;
        }
        Run run =
                harness.fitter(problem.counts(), 1).start(problem.parameters()).advance(12);
        List<Double> objectives = run.trace().stream().map(Run.Step::objective).toList();

        assertThat(run.parameters().defect()).isEmpty();
        assertThat(run.objective()).isGreaterThan(objectives.get(0) + 100);
        assertThat(run.last().mse()).isLessThan(run.trace().get(0).mse());
        if (harness.get(EStep.class).isExact(run.parameters().order())) {
            assertThat(objectives).isSorted();
        }
    }

    /** What is live after a collection, at the filter's last period. */
    private static long heapAtTheEnd(Series series, Parameters parameters) {
        long[] used = {0};
        Harness.defaults().create(EStep.class, "filter").bind(parameters).expect(series, new EstimatesOnly() {
            @Override
            public void estimate(Series own, int slice, double[] probabilities) {
                if (slice == own.slices().size() - 1) {
                    System.gc();
                    used[0] = Runtime.getRuntime().totalMemory()
                            - Runtime.getRuntime().freeMemory();
                }
            }
        });
        return used[0];
    }

    @Test
    void theFiltersMemoryDoesNotGrowWithThePeriods() {
        Simulation planted = Harness.planted(Order.of(2, 2), 1, 100_000, 4, 1);
        Series all = planted.counts().series().get(0);
        long early = heapAtTheEnd(new Series(0, all.slices().subList(0, 100)), planted.truth());

        // One double for each period would be 800 kB.
        assertThat(heapAtTheEnd(all, planted.truth()) - early).isLessThan(400_000);
        assertThat(planted.paths()[0].length).isEqualTo(100_000);
    }
}
