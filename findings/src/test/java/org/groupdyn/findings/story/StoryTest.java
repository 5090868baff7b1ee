package org.groupdyn.findings.story;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Labels;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.findings.Logs;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.ReportRows.Change;
import org.groupdyn.spi.Change.Dates;
import org.groupdyn.spi.Change.Label;
import org.groupdyn.spi.Change.Part;
import org.junit.jupiter.api.Test;

/** What the four finders together tell of logs with one or two known events. */
class StoryTest {
    private static List<Change> rows(Axes axes, int periods, Logs.Means means) {
        return Logs.story(Logs.draw(axes, periods, 1, means)).rows(0, Optional.empty());
    }

    /** Eight sources on days 0 to 99; day 60 is 1 May 2020. */
    private static List<Change> shops(Logs.Means means) {
        return rows(Logs.axes(8, 3, 6, Logs.DAYS), 100, means);
    }

    @Test
    void aChangeInSomeSourcesNamesThemAllAndHasNoEcho() {
        List<Change> rows = shops((s, t, x, y) -> y == 0 && x == 0 ? 0 : y == 0 && s < 5 && t >= 60 ? 40 : 10);

        assertThat(rows).allMatch(row -> row.change() == 1 && row.start().equals("2020-05-01"));
        assertThat(rows.stream().filter(row -> row.kind().equals("step")))
                .extracting(Change::source, Change::label)
                .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(1, 5)
                        .mapToObj(s -> tuple("s" + s, "y1"))
                        .toList());
        assertThat(rows.get(0).before()).isCloseTo(20.0 / 170, within(0.01));
        assertThat(rows.get(0).after()).isCloseTo(80.0 / 230, within(0.01));
    }

    @Test
    void aFirstRowWithDatesOfItsOwnStillHasItsSource() {
        Part early = new Part(0, List.of(new Label(1, 0)), 0.1, 0.2).dated(Dates.lasting(0, 3, 19));
        Story story = Story.known(
                List.of(new org.groupdyn.spi.Change("step", List.of(early), Dates.lasting(0, 9, 19), 1)),
                Logs.draw(Logs.axes(2, 3, 6, Logs.DAYS), 20, 1, (s, t, x, y) -> 5));

        assertThat(story.rows(0, Optional.empty()).get(0).text()).startsWith("In s1, y y1 rose");
    }

    @Test
    void aSwapInAllSourcesIsOneChangeWithoutASource() {
        assertThat(shops((s, t, x, y) -> t >= 60 && y < 2 ? 5 + 10 * y : 10))
                .extracting(Change::change, Change::source, Change::label)
                .containsExactly(tuple(1, null, "y1"), tuple(1, null, "y2"));
    }

    @Test
    void labelsThatMoveAtOtherTimesAreOtherChanges() {
        List<Change> rows = shops((s, t, x, y) ->
                (y == 0 && t < 30) || (y == 1 && t >= 60) ? 0 : (y < 2 ? 2.0 : 20) / (t >= 30 && t < 60 ? 0.84 : 0.82));

        assertThat(rows)
                .extracting(Change::kind, Change::label, Change::start)
                .containsExactlyInAnyOrder(tuple("new", "y1", "2020-04-01"), tuple("gone", "y2", "2020-05-01"));
    }

    @Test
    void aNewNameIsOneChange() {
        List<Change> rows = shops((s, t, x, y) -> y == (t < 60 ? 5 : 4) ? 0 : 10);

        assertThat(rows)
                .extracting(Change::kind, Change::label)
                .containsExactly(tuple("renamed", "y6"), tuple("renamed", "y5"));
        assertThat(rows.get(0).text()).isEqualTo("Y y6 took the place of y5 on 1 May 2020, with 20% of the events.");
    }

    @Test
    void eachOfSomeWavesIsOneSpell() {
        List<Change> rows = rows(Logs.axes(3, 3, 7, TimeGrid.UNIT), 140, (s, t, x, y) -> {
            double[] odds = Vectors.softmax(Vectors.of(7, wave -> 0.5 * wave * (t - 10.0 * (wave + 1))));
            return 30 * odds[y];
        });

        assertThat(rows).extracting(Change::label).doesNotHaveDuplicates().hasSize(7);
        assertThat(rows.stream().filter(row -> row.kind().equals("spell")))
                .hasSize(5)
                .allSatisfy(row -> assertThat(Integer.parseInt(row.start()))
                        .isCloseTo(20 * (Integer.parseInt(row.label().substring(1)) - 1), within(2)));
    }

    @Test
    void onePairIsToldAsAPair() {
        assertThat(shops((s, t, x, y) -> s == 2 && x == 1 && y == 3 && t >= 60 && t < 70 ? 40 : 10)
                        .get(0))
                .extracting(Change::kind, Change::source, Change::label, Change::label2, Change::start, Change::end)
                .containsExactly("spell", "s3", "x2", "y4", "2020-05-01", "2020-05-10");
    }

    @Test
    void aShiftOfVolumeBetweenUnlikeSourcesIsNoChangeOfMix() {
        List<Change> rows =
                shops((s, t, x, y) -> (s == 0 && t >= 60 ? 3 : s == 1 && t < 30 ? 0 : 1) * (y == s ? 40.0 : 5));

        assertThat(rows)
                .extracting(Change::kind, Change::source, Change::start)
                .containsExactlyInAnyOrder(tuple("volume", "s1", "2020-05-01"), tuple("volume", "s2", "2020-04-01"));
        assertThat(rows).anyMatch(row -> row.text().startsWith("In s2, events began on 1 April 2020"));
    }

    @Test
    void weekendsAreExpected() {
        assertThat(shops((s, t, x, y) -> (t % 7 >= 5 ? (y == 0 ? 6 : 2) : 1) * (y == 1 && t >= 60 ? 2.0 : 4)))
                .allMatch(row -> row.change() == 1 && row.start().equals("2020-05-01"))
                .anyMatch(row -> "y2".equals(row.label()));
    }

    @Test
    void aSmallSureStepHasEnoughDigits() {
        List<Change> rows = rows(
                Logs.axes(1, 1, 2, TimeGrid.UNIT),
                60,
                (s, t, x, y) -> 1e7 * (y == 0 ? (t < 30 ? 0.0496 : 0.0504) : (t < 30 ? 0.9504 : 0.9496)));

        assertThat(rows)
                .extracting(Change::text)
                .containsExactly("Y y1 rose from 4.96% to 5.04% of the events in period 30.");
    }

    @Test
    void aPlainStepShowsInAYearOfMonths() {
        assertThat(rows(Logs.axes(1, 1, 4, Logs.MONTHS), 12, (s, t, x, y) -> y == 0 && t >= 6 ? 200 : 600)
                        .get(0))
                .extracting(Change::label, Change::start)
                .containsExactly("y1", "2010-07-01");
    }

    @Test
    void aVoterWhoChangesPartyIsFoundThoughNoQuestionComesBack() {
        int questions = 20;
        long[] lines = new SplittableRandom(1).longs(40).toArray();
        List<Change> rows = rows(Logs.axes(12, 40 * questions, 2, TimeGrid.UNIT), 40, (s, t, x, y) -> {
            long party = s == 0 && t >= 25 ? 1 : s % 2;
            return x / questions != t ? 0 : y == ((lines[t] >> x % questions) + party & 1) ? 0.9 : 0.1;
        });

        assertThat(rows)
                .extracting(Change::kind, Change::source, Change::start)
                .containsExactly(tuple("move", "s1", "25"));
        assertThat(rows.get(0).text())
                .matches(
                        "S1 changed sides in period 25, away from (s(3|5|7|9|11)(, | and )?)+, toward (s(2|4|6|8|10|12)(, | and )?)+\\.");
    }

    @Test
    void membersWhoRegroupAreNamed() {
        Labels members = Labels.numbered("m", 60);
        List<Change> rows =
                rows(new Axes(Labels.numbered("s", 1), members, members, TimeGrid.UNIT, true), 130, (s, t, x, y) -> {
                    int first = (x / 20 + (t >= 71 && x % 20 < 2 ? 1 : 0)) % 3;
                    int second = (y / 20 + (t >= 71 && y % 20 < 2 ? 1 : 0)) % 3;
                    return first == second ? 0.6 : 0.05;
                });

        assertThat(rows)
                .allMatch(row -> row.kind().equals("pairing") && row.start().equals("71"));
        assertThat(rows).extracting(Change::label).containsExactlyInAnyOrder("m1", "m2", "m21", "m22", "m41", "m42");
    }

    @Test
    void oneTopicDoesNotFillTheTop() {
        List<String> ranked = Ranking.of(
                List.of("a9", "a8", "a7", "b5", "c3"),
                thing -> thing.charAt(1) - '0',
                thing -> List.of(new Ranking.Topic("y", thing.charAt(0))));

        assertThat(ranked).containsExactly("a9", "b5", "a8", "c3", "a7");
    }
}
