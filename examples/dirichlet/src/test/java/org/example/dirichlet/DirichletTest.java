package org.example.dirichlet;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Order;
import org.groupdyn.model.Vectors;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Run;
import org.groupdyn.testkit.Harness;
import org.groupdyn.testkit.LikelihoodContract;
import org.junit.jupiter.api.Test;

class DirichletTest extends LikelihoodContract {
    @Override
    protected Plugin<Likelihood> plugin() {
        return new Dirichlet();
    }

    @Test
    void theRisingFactorialMatchesItsProduct() {
        for (double z : new double[] {1e-200, 1e-4, 0.7, 9.9, 10, 350, 1e9}) {
            for (int n : new int[] {0, 1, 2, 13, 900}) {
                double log = Vectors.sum(Vectors.of(n, k -> Math.log(z + k)));
                assertEquals(log, RisingFactorial.log(z, n), 1e-9 * (1 + Math.abs(log)));
                assertEquals(Vectors.sum(Vectors.of(n, k -> z / (z + k))), RisingFactorial.slope(z, n), 1e-8);
                assertEquals(
                        Vectors.sum(Vectors.of(n, k -> z / (z + k) * k / (z + k))),
                        RisingFactorial.curvature(z, n),
                        1e-7);
            }
        }
    }

    @Test
    void theConcentrationSettlesInEightIterations() {
        Simulation planted = Harness.planted(Order.of(3), 4, 60, 300, 1);
        for (double truth : new double[] {3, 40, 500}) {
            Counts counts = overDispersed(planted, truth);

            Run run = harness()
                    .set("likelihood", plugin().id())
                    .fitter(counts, 1)
                    .start(planted.truth())
                    .advance(8);

            assertEquals(truth, Concentration.of(run.parameters()), 0.2 * truth);
            assertEquals(Concentration.of(run.finish().parameters()), Concentration.of(run.parameters()), 0.05 * truth);
        }
    }

    /** Draws the periods again from Polya's urn: an event repeats an earlier one of its period, or is new. */
    private static Counts overDispersed(Simulation planted, double concentration) {
        RandomGenerator random = new SplittableRandom(2);
        List<Series> all = new ArrayList<>();
        for (Series series : planted.counts().series()) {
            List<Slice> slices = new ArrayList<>();
            for (Slice slice : series.slices()) {
                int state = planted.paths()[series.source()][series.stepOf(slice)][0];
                List<int[]> events = new ArrayList<>();
                CellTable cells = new CellTable();
                for (int n = 0; n < slice.size(); n++) {
                    events.add(
                            random.nextDouble() * (concentration + n) < n
                                    ? events.get(random.nextInt(n))
                                    : new int[] {
                                        Vectors.draw(planted.truth().x().column(state), random),
                                        Vectors.draw(planted.truth().y().column(state), random)
                                    });
                    cells.add(events.get(n)[0], events.get(n)[1], 1);
                }
                slices.add(cells.toSlice(slice.period()));
            }
            all.add(new Series(series.source(), slices));
        }
        return new Counts(planted.counts().axes(), all);
    }
}
