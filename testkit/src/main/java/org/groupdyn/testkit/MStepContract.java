package org.groupdyn.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Initializer;
import org.groupdyn.spi.MStep;
import org.groupdyn.spi.Run;
import org.junit.jupiter.api.Test;

/** The contract of an {@link MStep}. */
public abstract class MStepContract extends PluginContract<MStep> {
    /** For subclasses. */
    protected MStepContract() {}

    @Test
    public void theObjectiveRisesAndNeverFalls() {
        for (long seed = 0; seed < 6; seed++) {
            Cases.Case problem = Cases.unfitted(seed, 3, 15, seed % 3 == 2);
            Fitter plain = using().fitter(problem.counts(), seed % 2 * 7.0);
            Fitter fitter = seed < 4
                    ? plain
                    : plain.withPrior(plain.prior().withHold(Optional.of(Matrix.of(3, 2, (i, j) -> 500.0 * (i + j)))));
            Run run = fitter.start(problem.parameters()).advance(15);
            assertClimbs(run, "with seed " + seed);
            assertValid(
                    run.parameters(),
                    problem.parameters().order(),
                    problem.counts().axes());
        }
    }

    @Test
    public void theObjectiveNeverFallsWithWhatItDeclares() {
        for (Set<Capability> with : assumeDeclaredKinds(algorithm())) {
            for (long seed = 0; seed < 3; seed++) {
                Cases.Case problem =
                        Cases.extended(Cases.unfitted(seed, 3, 15, seed == 2), with, 1.0 + (int) seed, seed);
                Run run = using().fitter(problem.counts(), 1)
                        .start(problem.parameters())
                        .advance(12);
                assertClimbs(run, with + " with seed " + seed);
                assertValid(
                        run.parameters(),
                        problem.parameters().order(),
                        problem.counts().axes());
                assertEquals(problem.parameters().habits(), run.parameters().habits());
                assertEquals(problem.parameters().timeline(), run.parameters().timeline());
                assertEquals(problem.parameters().calendar(), run.parameters().calendar());
            }
        }
    }

    @Test
    public void theObjectiveNeverFallsWithDeclaredColumns() {
        assumeTrue(algorithm().capabilities().contains(Capability.COLUMNS), "it does not declare several columns");
        List<Set<Capability>> kinds = new ArrayList<>(Cases.declaredBy(algorithm()));
        kinds.add(Set.of());
        for (Set<Capability> with : kinds) {
            for (long seed = 0; seed < 2; seed++) {
                Cases.Case problem = Cases.extended(ColumnCases.unfitted(seed, 12, 20), with, 1, seed);
                Run run = using().fitter(problem.counts(), 1)
                        .start(problem.parameters())
                        .advance(12);
                assertClimbs(run, with + " with seed " + seed);
                assertValid(
                        run.parameters(),
                        problem.parameters().order(),
                        problem.counts().axes());
                assertEquals(
                        problem.counts().axes().columns().size(),
                        run.parameters().factors().size());
            }
        }
    }

    private static void assertClimbs(Run run, String which) {
        List<Run.Step> trace = run.trace();
        for (int at = 1; at < trace.size(); at++) {
            assertTrue(
                    trace.get(at).objective() >= trace.get(at - 1).objective() - 1e-10 * Math.abs(run.objective()),
                    "it fell in iteration " + at + " " + which);
        }
        assertTrue(run.objective() > trace.get(0).objective() + 10, "it hardly rose " + which);
    }

    @Test
    public void keepsYEqualToXForUnorderedPairs() {
        Cases.Case problem = Cases.unfitted(1, 3, 10, true);
        Parameters fitted = using().fitter(problem.counts(), 1)
                .start(problem.parameters())
                .advance(3)
                .parameters();
        assertArrayEquals(fitted.x().values(), fitted.y().values(), 1e-12);
    }

    @Test
    public void forksMergeToTheSameResult() {
        Cases.Case problem = Cases.unfitted(2, 3, 10, false);
        EStep.Inference inference = harness().get(EStep.class).bind(problem.parameters());
        Prior prior = Prior.of(problem.counts(), 1);
        MStep.Statistics whole = algorithm().begin(problem.parameters(), prior);
        MStep.Statistics merged = algorithm().begin(problem.parameters(), prior);
        for (Series series : problem.counts().series()) {
            inference.expect(series, whole);
            Accumulator fork = merged.fork();
            inference.expect(series, fork);
            merged.merge(fork);
        }
        Parameters expected = whole.maximize();
        Parameters found = merged.maximize();
        for (Function<Parameters, Matrix> part : List.<Function<Parameters, Matrix>>of(
                Parameters::x,
                Parameters::y,
                Parameters::membership,
                all -> all.chains().get(1).transition())) {
            assertArrayEquals(part.apply(expected).values(), part.apply(found).values(), 1e-9);
        }
    }

    @Test
    public void copesWithDataThatLeavesStatesUnused() {
        for (Counts counts : Cases.degenerate()) {
            Fitter fitter = using().fitter(counts, 0);
            Order order = Order.of(4, 3);
            Run run = fitter.start(harness()
                            .create(Initializer.class, "random")
                            .prepare(fitter, order, 1)
                            .start(0))
                    .advance(20);
            assertValid(run.parameters(), order, counts.axes());
            assertTrue(Double.isFinite(run.objective()));
        }
    }
}
