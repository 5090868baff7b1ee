package org.groupdyn.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.model.Order;
import org.groupdyn.sampling.Split;
import org.groupdyn.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountsTest {
    private static Counts planted(boolean symmetric) {
        RandomGenerator random = new SplittableRandom(1);
        Axes plain = Simulation.axes(3, 6, 6);
        Axes axes = new Axes(plain.sources(), plain.x(), plain.x(), plain.time(), symmetric);
        return Simulation.draw(axes, Simulation.plant(axes, Order.of(2), 1, 0.8, random, random), 20, 500, true, random)
                .counts();
    }

    @Test
    void aCellTableAgreesWithAMapWhateverTheOrder() {
        RandomGenerator random = new SplittableRandom(3);
        List<double[]> additions = new ArrayList<>(Stream.generate(
                        () -> new double[] {random.nextInt(30), random.nextInt(30), random.nextInt(1, 9) / 10.0})
                .limit(3000)
                .toList());
        Map<List<Double>, Double> expected = additions.stream()
                .collect(
                        Collectors.groupingBy(one -> List.of(one[0], one[1]), Collectors.summingDouble(one -> one[2])));
        Supplier<Slice> build = () -> {
            CellTable table = new CellTable();
            additions.forEach(one -> table.add((int) one[0], (int) one[1], one[2]));
            return table.toSlice(0);
        };
        Slice slice = build.get();
        Collections.reverse(additions);

        assertThat(slice.cells()).isEqualTo(expected.size());
        assertThat(slice.counts()).isSorted();
        for (int c = 0; c < slice.cells(); c++) {
            assertThat(slice.counts()[c])
                    .isCloseTo(expected.get(List.of((double) slice.x()[c], (double) slice.y()[c])), within(1e-12));
        }
        assertThat(build.get()).usingRecursiveComparison().isEqualTo(slice);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSplitLosesNothingAndKeepsPairsUnordered(boolean symmetric) {
        Counts counts = planted(symmetric);

        Split split = Split.of(counts, 0.2, 5);

        assertThat(split.heldOut().events() / counts.events()).isCloseTo(0.2, within(0.01));
        for (int s = 0; s < counts.slices().size(); s++) {
            CellTable both = new CellTable();
            both.add(split.training().slices().get(s), 1);
            both.add(split.heldOut().slices().get(s), 1);
            assertThat(both.toSlice(counts.slices().get(s).period()))
                    .usingRecursiveComparison()
                    .isEqualTo(counts.slices().get(s));
        }
        assertThat(Arrays.equals(split.heldOut().xTotals(), split.heldOut().yTotals()))
                .isEqualTo(symmetric);
    }

    @Test
    void aSplitHoldsOutWholeRowsOfMembers() {
        Labels members = Labels.numbered("m", 300);
        List<Team> teams = IntStream.range(0, 100)
                .mapToObj(row -> new Team(0, 1, new int[] {3 * row, 3 * row + 1, 3 * row + 2}, 1, 1))
                .toList();
        CellTable pairs = new CellTable();
        teams.forEach(team -> team.addPairs(1, pairs));
        Counts counts = new Counts(
                new Axes(Labels.numbered("s", 1), members, members, TimeGrid.UNIT, true),
                List.of(new Series(0, List.of(pairs.toSlice(1)))),
                teams);

        double[] held = Split.of(counts, 0.5, 1).heldOut().xTotals();

        assertThat(held).containsOnly(0, 1);
        IntStream.range(0, 300).forEach(member -> assertThat(held[member]).isEqualTo(held[member / 3 * 3]));
    }

    @ParameterizedTest
    @CsvSource({
        "WEEK, 1, 2014-01-05T23:59, 2013-12-30",
        "WEEK, 1, 1969-12-31T00:00, 1969-12-29",
        "QUARTER, 1, 2014-06-30T12:00, 2014-04-01",
        "HOUR, 6, 2014-01-31T17:30, 2014-01-31T12:00:00",
        "MINUTE, 10, 2014-01-31T17:39:59, 2014-01-31T17:30:00",
        "SECOND, 30, 1969-12-31T23:59:59, 1969-12-31T23:59:30",
        "MONTH, 1, 2016-02-29T00:00, 2016-02-01"
    })
    void aPeriodIsNamedByItsFirstMoment(TimeGrid.Unit unit, int multiple, LocalDateTime time, String label) {
        TimeGrid.Calendar grid = new TimeGrid.Calendar(unit, multiple, 0);

        assertThat(grid.label(grid.periodOf(time))).isEqualTo(label);
    }
}
