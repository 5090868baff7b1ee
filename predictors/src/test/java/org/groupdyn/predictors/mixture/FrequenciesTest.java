package org.groupdyn.predictors.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Predictor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrequenciesTest {
    private static List<Slice> slices(RandomGenerator random, long... periods) {
        return Arrays.stream(periods)
                .mapToObj(period -> {
                    CellTable cells = new CellTable();
                    IntStream.range(0, 12).forEach(any -> cells.add(random.nextInt(5), random.nextInt(4), 1));
                    return cells.toSlice(period);
                })
                .toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 4, Double.POSITIVE_INFINITY})
    void sweepsMatchADirectlyWeightedSum(double halfLife) {
        RandomGenerator random = new SplittableRandom(1);
        List<Slice> data = slices(random, 1, 2, 2, 7, 400, 401, 2000);
        List<Slice> asked = slices(random, -3, 2, 5, 201, 400, 2000, 9000);

        List<Frequencies.Shares> found = Frequencies.of(data, asked, halfLife);

        for (int q = 0; q < asked.size(); q++) {
            Slice query = asked.get(q);
            long nearest = data.stream()
                    .mapToLong(slice -> Math.abs(slice.period() - query.period()))
                    .min()
                    .orElseThrow();
            CellTable weighted = new CellTable();
            data.forEach(slice ->
                    weighted.add(slice, Math.pow(2, (nearest - Math.abs(slice.period() - query.period())) / halfLife)));
            double total = weighted.toSlice(0).size();
            assertThat(found.get(q).pairs())
                    .containsExactly(
                            Vectors.of(query.cells(), c -> weighted.get(query.x()[c], query.y()[c]) / total),
                            within(1e-9));
        }
    }

    @Test
    void theTopPairsOfAMixtureAreThoseOfAFullSort() {
        RandomGenerator random = new SplittableRandom(2);
        for (int trial = 0; trial < 30; trial++) {
            FadingCounts memory = FadingCounts.of(slices(random, 1, 2, 3), 2);
            Supplier<Ranking> state =
                    () -> Ranking.independent(Vectors.dirichlet(25, 0.5, random), Vectors.dirichlet(20, 0.5, random));
            Ranking.Mixture mixture = new Ranking.Mixture(
                    List.of(state.get(), state.get(), Ranking.pairs(memory, 10), Ranking.independent(memory)),
                    Vectors.dirichlet(4, 0.5, random));
            double[] all = Vectors.of(500, cell -> mixture.probability(cell / 20, cell % 20));

            assertThat(mixture.top(15, (x, y) -> 1).stream()
                            .mapToDouble(Predictor.Pair::probability)
                            .toArray())
                    .containsExactly(
                            Arrays.stream(Vectors.top(all, 15))
                                    .mapToDouble(cell -> all[cell])
                                    .toArray(),
                            within(1e-12));
        }
    }
}
