package org.groupdyn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.PairDistribution;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Decoder;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.MStep;
import org.groupdyn.spi.Run;
import org.junit.jupiter.api.Test;

/** The numerics of habits, against dense computations. */
class HabitsTest {
    private static Cases.Case problem(long seed, double burst) {
        return Cases.extended(Cases.unfitted(seed, 3, 12, false), Set.of(Capability.HABITS), burst, seed);
    }

    /** The mean of p over the joint states, for independent groups. */
    private static double[][] meanCells(Parameters parameters, int source, double[] probabilities) {
        double[][] mean = new double[parameters.x().rows()][parameters.y().rows()];
        for (int[] state : Enumeration.jointStates(parameters.order())) {
            double weight =
                    Arrays.stream(state).mapToDouble(r -> probabilities[r]).reduce(1, (a, b) -> a * b);
            double[][] p = Enumeration.cells(parameters, source, state);
            for (int k = 0; k < p.length; k++) {
                double[] row = p[k];
                Vectors.add(mean[k], Vectors.of(row.length, n -> weight * row[n]));
            }
        }
        return mean;
    }

    @Test
    void pairsAndTheSquaredErrorMatchDenseTables() {
        Cases.Case problem = problem(1, 1);
        Parameters parameters = problem.parameters();
        Decoder decoder =
                Harness.defaults().get(EStep.class).decoder(parameters).orElseThrow();
        double error = 0;
        for (Series series : problem.counts().series()) {
            PairDistribution pairs = parameters.pairs(series.source());
            for (Slice slice : series.slices()) {
                double[] states = decoder.smooth(series).probabilities()[series.stepOf(slice)];
                double[][] p = meanCells(parameters, series.source(), states);
                assertThat(pairs.probability(pairs.weights(states), 2, 3)).isCloseTo(p[2][3], within(1e-12));
                for (int c = 0; c < slice.cells(); c++) {
                    p[slice.x()[c]][slice.y()[c]] -= slice.counts()[c] / slice.size();
                }
                error += Arrays.stream(p)
                        .flatMapToDouble(Arrays::stream)
                        .map(gap -> gap * gap)
                        .sum();
            }
        }
        assertThat(Harness.defaults()
                        .fitter(problem.counts(), 1)
                        .start(parameters)
                        .last()
                        .mse())
                .isCloseTo(error / problem.counts().slices().size(), within(1e-10));
    }

    @Test
    void longerStepsNeverFallAndOutrunPlainOnes() {
        Cases.Case problem = problem(3, 1);
        Harness harness = Harness.defaults();
        Fitter fitter = harness.fitter(problem.counts(), 1);
        Parameters plain = problem.parameters();
        for (int iteration = 0; iteration < 6; iteration++) {
            plain = statistics(plain, problem).maximize();
        }
        Run run = fitter.start(problem.parameters());

        assertThat(run.advance(6).objective()).isGreaterThan(fitter.start(plain).objective());
        assertThat(run.advance(60).trace().stream().map(Run.Step::objective).toList())
                .isSorted();
    }

    /** The statistics of one plain E-step over all sources. */
    private static MStep.Statistics statistics(Parameters at, Cases.Case problem) {
        Harness harness = Harness.defaults();
        MStep.Statistics sums = harness.get(MStep.class).begin(at, Prior.of(problem.counts(), 1));
        problem.counts()
                .series()
                .forEach(series -> harness.get(EStep.class).bind(at).expect(series, sums));
        return sums;
    }

    @Test
    void emEndsWhereTheObjectiveIsFlat() {
        Cases.Case problem = problem(2, 2.5);
        Fitter fitter = Harness.defaults().fitter(problem.counts(), 1);
        ToDoubleFunction<Parameters> slope = at -> {
            RandomGenerator random = new SplittableRandom(5);
            Matrix direction = Matrix.of(at.x().rows(), at.x().columns(), (k, r) -> random.nextGaussian());
            DoubleUnaryOperator objective = step -> fitter.start(at.withStates(
                            Matrix.of(
                                            at.x().rows(),
                                            at.x().columns(),
                                            (k, r) -> at.x().get(k, r) * Math.exp(step * direction.get(k, r)))
                                    .normalizeColumns(),
                            at.y()))
                    .objective();
            return Math.abs(objective.applyAsDouble(1e-5) - objective.applyAsDouble(-1e-5)) / 2e-5;
        };
        Parameters fitted = fitter.start(
                        fitter.start(problem.parameters()).finish().parameters())
                .finish()
                .parameters();

        assertThat(slope.applyAsDouble(fitted)).isLessThan(0.01 * slope.applyAsDouble(problem.parameters()));
    }

    @Test
    void aBurstDividesTheLogOddsOfTheStates() {
        Slice slice = problem(3, 1).counts().slices().get(0);
        DoubleUnaryOperator odds = burst -> {
            double[] densities = new double[6];
            Harness.defaults()
                    .get(Likelihood.class)
                    .bind(problem(3, burst).parameters())
                    .apply(0)
                    .logDensities(slice, densities);
            return densities[4] - densities[1];
        };

        assertThat(odds.applyAsDouble(4))
                .isCloseTo(odds.applyAsDouble(1) / 4, within(1e-9))
                .isNotZero();
    }

    @Test
    void sumsFromMachinesThatHoldOnlyTheirOwnHabitsGiveTheSameStep() {
        Cases.Case problem =
                Cases.extended(Cases.unfitted(4, 3, 12, false), Set.of(Capability.HABITS, Capability.CALENDAR), 2, 4);
        Harness harness = Harness.defaults();
        Prior prior = Prior.of(problem.counts(), 1);
        Habits habits = problem.parameters().habits().orElseThrow();
        IntFunction<Parameters> holding = source -> problem.parameters()
                .withHabits(Optional.of(new Habits(
                        habits.usual(), habits.strength(),
                        IntStream.range(0, 3)
                                        .mapToObj(i ->
                                                i == source ? habits.counts().get(i) : Slice.empty(0, 0))
                                        .toList(),
                                habits.shrinkage())));
        MStep.Statistics driver = harness.get(MStep.class).begin(holding.apply(-1), prior);
        for (Series series : problem.counts().series()) {
            MStep.Statistics own = harness.get(MStep.class).begin(holding.apply(series.source()), prior);
            harness.get(EStep.class).bind(holding.apply(series.source())).expect(series, own);
            driver.addSums(own.toSums().orElseThrow());
        }
        Parameters local = statistics(problem.parameters(), problem).maximize();

        assertThat(driver.maximize().x().values()).containsExactly(local.x().values(), within(1e-12));
        assertThat(driver.maximize().chains().get(1).transitionInto(3).values())
                .containsExactly(local.chains().get(1).transitionInto(3).values(), within(1e-12));
    }

    @Test
    void simulatedEventsHaveTheModelsFrequencies() {
        Cases.Case problem = problem(5, 1);
        for (int events : new int[] {4000, 400_000}) {
            Simulation drawn = Simulation.draw(
                    problem.counts().axes(), problem.parameters(), 1, events, false, new SplittableRandom(1));
            Slice slice = drawn.counts().series().get(1).slices().get(0);
            double[][] p = Enumeration.cells(problem.parameters(), 1, drawn.paths()[1][0]);
            for (int c = 0; c < slice.cells(); c++) {
                double expected = events * p[slice.x()[c]][slice.y()[c]];
                assertThat(slice.counts()[c]).isCloseTo(expected, within(4 * Math.sqrt(expected) + 2));
            }
        }
    }
}
