package org.groupdyn.predictors.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.simulation.Simulation;
import org.junit.jupiter.api.Test;

class SquaredErrorsTest {
    private final RandomGenerator random = new SplittableRandom(1);
    private final Axes axes = Simulation.axes(3, 5, 4);

    private Simulation draw() {
        return Simulation.draw(
                axes, Simulation.plant(axes, Order.of(2, 2), 1, 0.6, random, random), 4, 3, true, random);
    }

    private SliceDistributions withHabits(Simulation simulation, Counts slices) {
        Parameters usual = Simulation.plant(axes, Order.of(1, 1), 2, 0.5, random, random)
                .withMembership(simulation.truth().membership());
        double[] strengths = {1, 1};
        Habits habits = new Habits(
                usual, 4, simulation.counts().pooled().slices(), new Habits.Shrinkage(strengths, strengths, 1));
        return SliceDistributions.of(
                simulation.decomposition(slices), simulation.truth().withHabits(Optional.of(habits)), slices);
    }

    @Test
    void withHabitsTheErrorsAreThoseOfTheDenseTables() {
        Simulation first = draw();
        Counts counts = first.counts();
        SliceDistributions one = withHabits(first, counts);
        SliceDistributions other = withHabits(draw(), counts);
        double between = 0;
        double fromCounts = 0;
        int slices = counts.slices().size();
        for (int s = 0; s < slices; s++) {
            Slice slice = counts.slices().get(s);
            CellTable observed = new CellTable();
            observed.add(slice, 1 / slice.size());
            double sum = 0;
            for (int cell = 0; cell < 20; cell++) {
                double p = one.probability(s, cell / 4, cell % 4);
                sum += p;
                between += Math.pow(p - other.probability(s, cell / 4, cell % 4), 2);
                fromCounts += Math.pow(p - observed.get(cell / 4, cell % 4), 2);
            }
            assertEquals(1, sum, 1e-12);
        }
        SquaredErrors errors = new SquaredErrors((a, b) -> Matrix.of(
                a.columns(), b.columns(), (r, q) -> Vectors.sum(Vectors.of(a.rows(), k -> a.get(k, r) * b.get(k, q)))));
        assertEquals(between / slices, errors.error(one, other), 1e-12);
        assertEquals(fromCounts / slices, errors.error(one, counts, counts), 1e-12);
    }
}
