package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.fit.FitSteps;
import org.groupdyn.app.wiring.Jobs;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.spi.Monitor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A search on a sample takes its groups from the totals of all the data. */
class SampleSearchTest {
    private static final Labels THREE = Labels.of(List.of("a", "b", "c"));

    /** The first sources have five periods, each with some events of a pair of their own. */
    private static Counts counts(int sources, double events) {
        return new Counts(
                new Axes(THREE, THREE, THREE, TimeGrid.UNIT, false),
                IntStream.range(0, 3)
                        .mapToObj(i -> new Series(
                                i,
                                IntStream.range(0, i < sources ? 5 : 0)
                                        .mapToObj(t -> Slice.of(t, new int[] {i}, new int[] {i}, new double[] {events}))
                                        .toList()))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "on", "off"})
    void groupsThatTheSampleLacksAreFound(String habits) {
        FitSteps steps = Jobs.create(FitSteps.class, Settings.of(Map.of("habits", habits)), Monitor.SILENT);
        Counts sample = counts(1, 3);

        assertThat(steps.search(sample).parameters().order()).hasToString("1");
        assertThat(steps.search(sample, Optional.of(counts(3, 200)))
                        .parameters()
                        .order())
                .hasToString("1,1,1");
    }
}
