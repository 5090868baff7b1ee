package org.groupdyn.findings.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Labels;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.findings.Logs;
import org.groupdyn.findings.story.ModelLinks;
import org.groupdyn.findings.story.Story;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.result.ReportRows;
import org.groupdyn.spi.Change;
import org.junit.jupiter.api.Test;

/** The tables behind the report's changes. */
class CoursesTest {
    private static double level(List<ReportRows.ChangeCount> rows, int change, String part) {
        List<ReportRows.ChangeCount> own = rows.stream()
                .filter(row -> row.change() == change && row.part().equals(part))
                .toList();
        return own.stream().mapToDouble(ReportRows.ChangeCount::matching).sum()
                / own.stream().mapToDouble(ReportRows.ChangeCount::events).sum();
    }

    /** The even sources are in one group, and the odd ones in another. */
    private static List<ReportRows.Move> moves(Counts counts) {
        Axes axes = counts.axes();
        Model model = Model.of(
                axes,
                new Parameters(
                        Matrix.of(axes.sources().size(), 2, (i, j) -> i % 2 == j ? 1 : 0),
                        List.of(Chain.sticky(1, 1), Chain.sticky(1, 1)),
                        Matrix.of(axes.x().size(), 2, (k, r) -> 1.0 / axes.x().size()),
                        Matrix.of(axes.y().size(), 2, (k, r) -> 1.0 / axes.y().size())));
        return Moves.of(Logs.story(counts), new ModelLinks(model, List.of(), axes), 0);
    }

    @Test
    void theCountsOfEachChangeGiveItsLevels() {
        Labels members = Labels.numbered("m", 5);
        for (boolean symmetric : List.of(false, true)) {
            Story story = Logs.story(Logs.draw(
                    new Axes(Labels.numbered("s", 2), members, members, TimeGrid.UNIT, symmetric),
                    80,
                    1,
                    (s, t, x, y) -> 20.0
                            * (s == 0 && t >= 20 && x == 1 && y == 3 ? 3 : 1)
                            * (t >= 40 && y == 4 ? 0.3 : 1)
                            * (s == 1 && t >= 60 ? 2 : 1)));
            List<ReportRows.ChangeCount> rows = new Courses(story).ofChanges(0);

            assertThat(story.changes())
                    .extracting(change -> change.lead().labels().size())
                    .contains(0, 1, 2);
            for (int rank = 1; rank <= story.changes().size(); rank++) {
                Change.Part lead = story.changes().get(rank - 1).lead();
                assertThat(level(rows, rank, "before")).isCloseTo(lead.before(), within(1e-9));
                assertThat(level(rows, rank, "after")).isCloseTo(lead.after(), within(1e-9));
            }
        }
    }

    @Test
    void aLongLogIsPooledAndLosesNoEvent() {
        Counts counts =
                Logs.wide(1, 1000, 2, 1, (s, t, random) -> new int[] {t % 2, random.nextInt(3), t < 600 ? 0 : 1});
        List<ReportRows.LabelCount> rows = new Courses(Story.known(List.of(), counts)).ofLabels();

        assertThat(rows.stream().filter(row -> row.label() == null)).hasSize(334);
        assertThat(rows.stream().filter(row -> "c1".equals(row.label())))
                .allMatch(row -> "c".equals(row.column()))
                .extracting(ReportRows.LabelCount::time, ReportRows.LabelCount::events)
                .hasSize(134)
                .startsWith(tuple("600", 6.0), tuple("603", 6.0))
                .endsWith(tuple("999", 2.0));
    }

    @Test
    void aSourceMovesBetweenGroups() {
        List<ReportRows.Move> moves = moves(Logs.draw(
                Logs.axes(8, 2, 4, TimeGrid.UNIT),
                60,
                1,
                (s, t, x, y) -> y % 2 == (s == 0 && t >= 35 ? 1 : s % 2) ? 20 : 3));

        assertThat(moves)
                .extracting(
                        ReportRows.Move::source,
                        ReportRows.Move::start,
                        ReportRows.Move::fromGroup,
                        ReportRows.Move::toGroup)
                .containsExactly(tuple("s1", "35", 1, 2));
        assertThat(moves.get(0).joined()).matches("(s[2468](, | and )?)+");
    }

    @Test
    void aMemberLosesSomePartnersAndGainsOthers() {
        List<ReportRows.Move> moves = moves(Logs.draw(
                Logs.axes(1, 30, 9, TimeGrid.UNIT),
                60,
                1,
                (s, t, x, y) -> y / 3 == (x / 10 + (t >= 30 && x % 10 == 0 ? 1 : 0)) % 3 ? 5 : 0.3));

        assertThat(moves).extracting(ReportRows.Move::label).containsExactlyInAnyOrder("x1", "x11", "x21");
        assertThat(moves).filteredOn(move -> "x1".equals(move.label())).allSatisfy(move -> {
            assertThat(move.left()).matches("y[123], y[123] and y[123]");
            assertThat(move.joined()).matches("y[456], y[456] and y[456]");
        });
    }
}
