package org.groupdyn.app.changes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.groupdyn.app.store.History;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Series;
import org.groupdyn.data.TimeGrid;
import org.junit.jupiter.api.Test;

class WatchedLogTest {
    /** Each period has 8 cells. The label {@code yN} has N events. */
    private static Counts log(int periods) {
        CellTable cells = new CellTable();
        IntStream.range(0, 8).forEach(y -> cells.add(0, y, y + 1));
        return new Counts(
                new Axes(
                        Labels.numbered("s", 1),
                        Labels.numbered("x", 1),
                        Labels.numbered("y", 8),
                        TimeGrid.UNIT,
                        false),
                List.of(new Series(
                        0, IntStream.range(0, periods).mapToObj(cells::toSlice).toList())));
    }

    private static History.Shift at(long period) {
        return new History.Shift("", List.of(), 1, period, period, true);
    }

    @Test
    void theWindowSlidesAndForgetsWhatWasToldBeforeIt() {
        History history =
                new WatchedLog(log(230), false, false, 200, Optional.empty()).history(List.of(at(29), at(30)), 10_000);

        assertThat(history.totals().firstPeriod()).isEqualTo(30);
        assertThat(history.told()).containsExactly(at(30));
        assertThat(history.searched()).isTrue();
    }

    @Test
    void tooManyCellsCostPeriodsFirstAndThenTheRarestLabels() {
        WatchedLog log = WatchedLog.of(log(1000), false);
        History shorter = log.history(List.of(), 3000);
        History coarse = log.history(List.of(), 1000);

        assertThat(log.history(List.of(), 8000).totals().steps()).isEqualTo(1000);
        assertThat(shorter.totals().steps()).isEqualTo(250);
        assertThat(List.of(shorter.coarse(), shorter.searched(), coarse.coarse()))
                .containsExactly(false, false, true);
        assertThat(coarse.totals().axes().y().names()).containsExactly("(others)", "y5", "y6", "y7", "y8");
        assertThat(coarse.totals().yTotals()).containsExactly(2000, 1000, 1200, 1400, 1600);
    }

    @Test
    void aLabelThatWasSummedStaysSoButANewOneKeepsItsName() {
        Axes known = log(1).axes();
        Axes coarse =
                WatchedLog.of(log(200), false).history(List.of(), 1000).totals().axes();
        Axes later = new Axes(known.sources(), known.x(), Labels.numbered("y", 9), known.time(), false);

        assertThat(Coarsening.like(coarse, known, later).axes().y().names())
                .containsExactly("(others)", "y5", "y6", "y7", "y8", "y9");
    }
}
