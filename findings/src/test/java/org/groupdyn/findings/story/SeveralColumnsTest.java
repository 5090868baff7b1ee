package org.groupdyn.findings.story;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.groupdyn.findings.Logs;
import org.groupdyn.result.ReportRows.Change;
import org.junit.jupiter.api.Test;

/** What the finders tell of logs with the columns a, b, c and so on. */
class SeveralColumnsTest {
    private static List<Change> rows(int sources, int events, Logs.Values values) {
        return Logs.story(Logs.wide(sources, 60, events, 1, values)).rows(0, Optional.empty());
    }

    @Test
    void eachColumnHasItsOwnChange() {
        List<Change> rows = rows(1, 400, (s, t, random) -> new int[] {
            random.nextInt(5),
            t >= 15 && random.nextDouble() < 0.15 ? 1 : random.nextInt(8),
            random.nextInt(4),
            t >= 40 && random.nextDouble() < 0.1 ? 9 : random.nextInt(9)
        });

        assertThat(rows)
                .extracting(Change::kind, Change::column, Change::label, Change::label2, Change::start)
                .containsExactly(tuple("new", "d", "d9", null, "40"), tuple("step", "b", "b1", null, "15"));
        assertThat(rows.get(0).text()).startsWith("D d9 appeared in period 40");
    }

    @Test
    void twoColumnsOfOneSideChangeAsAPair() {
        List<Change> rows = rows(1, 600, (s, t, random) -> {
            boolean moved = t >= 30 && random.nextDouble() < 0.04;
            return new int[] {
                random.nextInt(3), moved ? 2 : random.nextInt(5), random.nextInt(4), moved ? 1 : random.nextInt(5)
            };
        });

        assertThat(rows)
                .extracting(Change::column, Change::label, Change::column2, Change::label2, Change::start)
                .containsExactly(tuple("b", "b2", "d", "d1", "30"));
    }

    @Test
    void copiesAndNestedColumnsTellAChangeOnce() {
        List<Change> rows = rows(2, 400, (s, t, random) -> {
            double draw = random.nextDouble();
            int town = draw < 0.1 && t >= 20 ? 7 : draw > 0.85 && t >= 40 ? random.nextInt(3) : random.nextInt(12);
            int misspelt = random.nextDouble() < 0.01 ? random.nextInt(12) : town;
            return new int[] {random.nextInt(3), town, 11 - town, town / 3, misspelt};
        });

        assertThat(rows).extracting(Change::start).containsExactlyInAnyOrder("20", "40");
        assertThat(rows).extracting(Change::label).contains("d0").containsAnyOf("b7", "e7");
    }

    @Test
    void aSourceChangesSidesInOneColumnThoughNoCombinationComesBack() {
        List<Change> rows = rows(8, 60, (s, t, random) -> {
            int side = s == 0 && t >= 35 ? 1 : s % 2;
            return new int[] {
                random.nextInt(1000),
                random.nextInt(1000),
                3 * (random.nextDouble() < 0.9 ? side : 1 - side) + random.nextInt(3)
            };
        });

        assertThat(rows).allMatch(row -> row.change() == 1 && row.start().equals("35"));
        assertThat(rows.get(0)).extracting(Change::kind, Change::source).containsExactly("move", "s1");
    }

    @Test
    void membersOfOneSideRegroupOnce() {
        List<Change> rows = rows(1, 1500, (s, t, random) -> {
            int member = random.nextInt(36);
            int team = (member / 12 + (t >= 30 && member % 12 < 2 ? 1 : 0)) % 3;
            int task = random.nextDouble() < 0.9 ? 6 * team + random.nextInt(6) : random.nextInt(18);
            return new int[] {random.nextInt(2), member, task, task / 2};
        });

        assertThat(rows.stream().filter(row -> row.kind().equals("pairing")))
                .allMatch(row -> row.change() == 1 && row.start().equals("30"))
                .extracting(Change::label)
                .containsExactlyInAnyOrder("b0", "b1", "b12", "b13", "b24", "b25");
    }

    @Test
    void fewOfFortySteadyLogsGetAChange() {
        long loud = IntStream.range(0, 40)
                .filter(seed -> Logs.story(Logs.wide(1 + seed % 3, 30 + seed, 80, seed, (s, t, random) -> {
                                    int first = (int) (3 * random.nextExponential());
                                    return new int[] {
                                        first,
                                        random.nextInt(6),
                                        first + random.nextInt(3),
                                        random.nextInt(2 + s),
                                        (int) (2 * random.nextExponential())
                                    };
                                }))
                                .found()
                        > 0)
                .count();

        assertThat(loud).isLessThanOrEqualTo(4);
    }
}
