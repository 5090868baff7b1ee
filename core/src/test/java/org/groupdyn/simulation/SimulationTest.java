package org.groupdyn.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    @ParameterizedTest
    @ValueSource(doubles = {900, 1e7})
    void eventsAndJumpsFollowTheModel(double events) {
        RandomGenerator random = new SplittableRandom(1);
        Axes axes = Simulation.axes(1, 3, 2);
        Parameters truth = Simulation.plant(axes, Order.of(2, 3), 2, 0.7, random, random);

        Simulation drawn = Simulation.draw(axes, truth, 600, events, false, random);

        Decomposition expected = drawn.decomposition(drawn.counts());
        double chiSquared = 0;
        for (int s = 0; s < 600; s++) {
            CellTable cells = new CellTable();
            cells.add(drawn.counts().slices().get(s), 1);
            for (int cell = 0; cell < 6; cell++) {
                double mean = events * expected.probability(s, cell / 2, cell % 2);
                chiSquared += Math.pow(cells.get(cell / 2, cell % 2) - mean, 2) / mean;
            }
        }
        int[][] path = drawn.paths()[0];
        assertThat(drawn.counts().events()).isEqualTo(600 * events);
        assertThat(chiSquared / (600 * 5)).isCloseTo(1, within(0.1));
        assertThat(IntStream.range(1, 600)
                                .filter(t -> path[t][1] == path[t - 1][1])
                                .count()
                        / 599.0)
                .isCloseTo(0.7, within(0.06));
    }

    @Test
    void advancingByManyPeriodsIsAdvancingOneByOne() {
        Chain chain = new Chain(new double[] {1, 0}, Matrix.ofRows(new double[] {0.9, 0.1}, new double[] {0.3, 0.7}));

        assertThat(chain.advance(chain.initial(), 11)[0]).isCloseTo(0.75 + 0.25 * Math.pow(0.6, 11), within(1e-14));
        assertThat(chain.advance(chain.initial(), 1_000_000_000_000L)[0]).isCloseTo(0.75, within(1e-12));
    }
}
