package org.groupdyn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.PairDistribution;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Run;
import org.groupdyn.spi.Seeds;
import org.junit.jupiter.api.Test;

/** Models with several columns and habits, against the same models with every combination spelled out. */
class ColumnsTest {
    private static Cases.Case withHabits(long seed) {
        return Cases.extended(ColumnCases.unfitted(seed, 6, 15), Set.of(Capability.HABITS), 1, seed);
    }

    private static Run start(Cases.Case problem) {
        return Harness.defaults().fitter(problem.counts(), 1).start(problem.parameters());
    }

    @Test
    void theSquaredErrorCountsTheCombinationsThatNeverOccurred() {
        for (Cases.Case problem : new Cases.Case[] {withHabits(0), withHabits(1), ColumnCases.unfitted(1, 6, 15)}) {
            assertEquals(
                    start(ColumnCases.spelledOut(problem)).last().mse(),
                    start(problem).last().mse(),
                    1e-12);
        }
    }

    @Test
    void noStepOfAnyValueImprovesTheFittedStates() {
        Cases.Case problem = withHabits(1);
        Run run = start(problem);
        for (int round = 0; round < 30; round++) {
            run = start(new Cases.Case(problem.counts(), run.parameters())).advance(100);
        }
        Parameters fitted = run.parameters();
        for (int seed = 0; seed < 20; seed++) {
            RandomGenerator random = Seeds.random(seed, 0);
            UnaryOperator<Matrix> moved = factor -> Matrix.of(
                            factor.rows(),
                            factor.columns(),
                            (v, r) -> factor.get(v, r) * (1 + 0.03 * random.nextGaussian()))
                    .normalizeColumns();
            Parameters near = fitted.withStates(Factors.map(fitted.x(), moved), Factors.map(fitted.y(), moved));
            assertTrue(start(new Cases.Case(problem.counts(), near)).objective() < run.objective());
        }
    }

    @Test
    void drawsFollowTheProbabilitiesOfAllCombinations() {
        Cases.Case problem = withHabits(1);
        Cases.Case dense = ColumnCases.spelledOut(problem);
        int events = 50_000;
        Simulation drawn =
                Simulation.draw(problem.counts().axes(), problem.parameters(), 1, events, false, Seeds.random(1, 0));
        Counts counts = drawn.counts().on(dense.counts().axes());
        double[] states = new double[dense.parameters().order().components()];
        for (int r : drawn.paths()[0][0]) {
            states[r] = 1;
        }
        PairDistribution pairs = dense.parameters().pairs(0);
        double[] weights = pairs.weights(states);
        Slice slice = counts.slices().get(0);
        double chiSquared = Vectors.sum(Vectors.of(
                        slice.cells(),
                        c -> Math.pow(slice.counts()[c], 2)
                                / (events * pairs.probability(weights, slice.x()[c], slice.y()[c]))))
                - events;
        int cells = counts.axes().x().size() * counts.axes().y().size();
        assertEquals(cells, chiSquared, 0.35 * cells);
    }
}
