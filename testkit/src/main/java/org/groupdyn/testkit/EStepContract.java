package org.groupdyn.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Decoder;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Engine;
import org.groupdyn.spi.SharedTimeline;
import org.junit.jupiter.api.Test;

/** The contract of an {@link EStep}, with the multinomial likelihood. Where it claims to be exact, it must match enumeration. */
public abstract class EStepContract extends PluginContract<EStep> {
    private static final double EXACT = 1e-9;

    /** For subclasses. */
    protected EStepContract() {}

    /** Plain, fractional and very large counts, with and without zeros; then the habits and calendars that it declares. */
    private List<Cases.Case> exactCases() {
        List<Cases.Case> cases = new ArrayList<>();
        for (long seed = 0; seed < 30; seed++) {
            cases.add(Cases.tiny(seed, new double[] {1, 0.37, 1e12}[(int) (seed % 3)], seed % 2 == 1));
        }
        for (Set<Capability> with : Cases.declaredBy(algorithm())) {
            for (long seed = 0; seed < 6 && !with.contains(Capability.SHARED_TIMELINE); seed++) {
                // Habits replace the membership, which would make data from a model with zeros impossible.
                cases.add(Cases.extended(
                        Cases.tiny(seed, 1, seed % 2 == 1 && !with.contains(Capability.HABITS)), with, 1, seed));
            }
        }
        cases.removeIf(tiny -> !algorithm().isExact(tiny.parameters().order()));
        assumeFalse(cases.isEmpty(), "it does not claim to be exact");
        return cases;
    }

    private static void forEachSeries(List<Cases.Case> cases, BiConsumer<Cases.Case, Series> check) {
        for (Cases.Case tiny : cases) {
            tiny.counts().series().stream()
                    .filter(series -> !series.isEmpty())
                    .forEach(series -> check.accept(tiny, series));
        }
    }

    private static Enumeration enumerate(Cases.Case tiny, Series series, int periods) {
        return new Enumeration(
                tiny.parameters(), series.source(), series.everyPeriod().subList(0, periods), Enumeration.MULTINOMIAL);
    }

    @Test
    public void accountsForEveryEventAndEveryStep() {
        Cases.Case problem = Cases.unfitted(1, 3, 12, false);
        Counts counts = problem.counts().during(period -> period % 5 != 0);
        Totals totals = new Totals();
        double logLikelihood = harness()
                .get(Engine.class)
                .expect(counts, problem.parameters(), algorithm().bind(problem.parameters()), totals);

        assertTrue(Double.isFinite(logLikelihood) && logLikelihood < 0, "log-likelihood " + logLikelihood);
        assertEquals(counts.events(), totals.sum("counts"), 1e-6 * counts.events());
        assertEquals(counts.slices().size(), totals.sum("periods"), 1e-6);
        assertEquals(2.0 * counts.series().size(), totals.sum("first"), 1e-6);
        assertEquals(2.0 * (counts.steps() - counts.series().size()), totals.sum("jumps"), 1e-6);
    }

    @Test
    public void findsPlantedStates() {
        Simulation planted = Harness.planted(Order.of(2, 3), 4, 30, 400, 3);
        Matrix truth = planted.decomposition(planted.counts()).weights();
        Matrix found =
                using().fitter(planted.counts(), 0).decompose(planted.truth()).weights();
        double error =
                Vectors.sum(Vectors.of(truth.values().length, at -> Math.abs(truth.values()[at] - found.values()[at])))
                        / truth.rows();
        assertTrue(error < 0.03, "the estimated weights are off by " + error);
    }

    @Test
    public void ifExactItsStatisticsMatchEnumeration() {
        forEachSeries(exactCases(), (tiny, series) -> {
            Enumeration all = enumerate(tiny, series, series.span());
            Totals expected = new Totals();
            all.report(series.source(), expected);
            Totals found = new Totals();
            double logLikelihood = algorithm().bind(tiny.parameters()).expect(series, found);
            assertEquals(all.logLikelihood(), logLikelihood, EXACT * Math.max(1, Math.abs(all.logLikelihood())));
            found.assertMatches(expected, EXACT, series.events());
        });
    }

    @Test
    public void declaredColumnsGiveTheLikelihoodOfAnEnumerationOverAllCombinations() {
        assumeTrue(algorithm().capabilities().contains(Capability.COLUMNS), "it does not declare several columns");
        assumeTrue(algorithm().isExact(Order.of(2, 2)), "it does not claim to be exact");
        for (long seed = 0; seed < 4; seed++) {
            boolean habits = seed > 1 && algorithm().capabilities().contains(Capability.HABITS);
            Cases.Case wide = Cases.extended(
                    ColumnCases.unfitted(seed, 4, 6), habits ? Set.of(Capability.HABITS) : Set.of(), 1, seed);
            Cases.Case dense = ColumnCases.spelledOut(wide);
            assertTrue(
                    wide.counts().axes().y().size() < dense.counts().axes().y().size());
            for (Series series : wide.counts().series()) {
                double expected = enumerate(dense, dense.counts().series().get(series.source()), series.span())
                        .logLikelihood();
                assertEquals(
                        expected,
                        algorithm().bind(wide.parameters()).expect(series, new Totals()),
                        EXACT * Math.abs(expected));
            }
        }
    }

    @Test
    public void ifExactItsDecoderMatchesEnumeration() {
        List<Cases.Case> cases = exactCases();
        cases.removeIf(tiny -> algorithm().decoder(tiny.parameters()).isEmpty());
        assumeFalse(cases.isEmpty(), "it has no decoder");
        forEachSeries(cases, (tiny, series) -> {
            Decoder decoder = algorithm().decoder(tiny.parameters()).orElseThrow();
            Enumeration all = enumerate(tiny, series, series.span());
            Decoder.Smoothed smoothed = decoder.smooth(series);
            Decoder.Tracker tracker = decoder.track(series.source());
            for (int t = 0; t < series.span(); t++) {
                int now = t;
                assertArrayEquals(all.marginals(t), smoothed.probabilities()[t], EXACT, "smoothed");
                double[] switches = Vectors.of(
                        smoothed.switches()[t].length,
                        j -> now == 0 ? 0 : all.probability(path -> path.apply(now)[j] != path.apply(now - 1)[j]));
                assertArrayEquals(switches, smoothed.switches()[t], EXACT, "switches");
                tracker.step(series.everyPeriod().get(t));
                assertArrayEquals(
                        enumerate(tiny, series, t + 1).marginals(t), tracker.probabilities(), EXACT, "filtered");
            }
            int[][] best = decoder.viterbi(series);
            assertEquals(
                    all.bestPath(),
                    all.probability(path ->
                            IntStream.range(0, best.length).allMatch(t -> Arrays.equals(path.apply(t), best[t]))),
                    EXACT,
                    "Viterbi");
        });
    }

    @Test
    public void aDeclaredSharedTimelineMatchesEnumeration() {
        assumeTrue(
                algorithm().capabilities().contains(Capability.SHARED_TIMELINE),
                "it does not declare a shared timeline");
        for (Set<Capability> with : Cases.declaredBy(algorithm())) {
            for (long seed = 0; seed < 4 && with.contains(Capability.SHARED_TIMELINE); seed++) {
                checkShared(Cases.extended(Cases.tiny(seed, 1, false), with, 1, seed));
            }
        }
    }

    private void checkShared(Cases.Case tiny) {
        Counts counts = tiny.counts();
        Enumeration all =
                Enumeration.shared(tiny.parameters(), counts, (int) (counts.lastPeriod() - counts.firstPeriod() + 1));
        SharedTimeline.Inferred states = algorithm().inferShared(tiny.parameters(), counts);
        Totals expected = new Totals();
        Totals found = new Totals();
        all.reportChains(expected);
        assertEquals(all.logLikelihood(), states.reportChains(found), EXACT * Math.abs(all.logLikelihood()));
        for (Series series :
                counts.series().stream().filter(one -> !one.isEmpty()).toList()) {
            all.reportEvidence(series.source(), series.slices(), expected);
            assertEquals(0, states.expect(series, found));
            Decoder.Tracker tracker = states.track(series.source());
            for (Slice slice : series.everyPeriod()) {
                int t = (int) (slice.period() - counts.firstPeriod());
                assertArrayEquals(
                        all.marginals(t),
                        states.smooth(series).probabilities()[series.stepOf(slice)],
                        EXACT,
                        "smoothed");
                tracker.step(slice);
                assertArrayEquals(
                        Enumeration.shared(tiny.parameters(), counts, t + 1).marginals(t),
                        tracker.probabilities(),
                        EXACT,
                        "filtered");
            }
        }
        found.assertMatches(expected, EXACT, counts.events());
        int[][] best = states.viterbi(counts.series().get(0));
        assertEquals(
                all.bestPath(),
                all.probability(
                        path -> IntStream.range(0, best.length).allMatch(t -> Arrays.equals(path.apply(t), best[t]))),
                EXACT,
                "Viterbi");
    }

    @Test
    public void givesTheSameBitsOnAnyNumberOfThreads() {
        Cases.Case problem = Cases.unfitted(2, 1, 500, false);
        IntFunction<Parameters> fitted = threads -> using().threads(threads)
                .fitter(problem.counts(), 1)
                .start(problem.parameters())
                .advance(1)
                .parameters();
        assertEquals(fitted.apply(1), fitted.apply(3));
    }
}
