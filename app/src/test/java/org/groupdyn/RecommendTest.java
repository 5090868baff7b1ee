package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.data.Side;
import org.groupdyn.result.Rows;
import org.junit.jupiter.api.Test;

class RecommendTest extends CliTest {
    private static final String SHOP = "shop,week,guest,dish\n"
            + IntStream.rangeClosed(1, 6)
                    .mapToObj(week -> "a,#,ann,tea\na,#,ann,tea\na,#,ann,jam\na,#,bo,pie\nb,#,bo,jam\n"
                            .replace("#", Integer.toString(week)))
                    .collect(Collectors.joining());

    private void fitShop() {
        cli.write("data.csv", SHOP);
        cli.ok("fit @data.csv --source shop --time week --x guest --y dish --states 1 --out @fit");
    }

    private List<String> column(String command, String name) {
        return cli.ok(command).rows().stream().map(row -> row.get(name)).toList();
    }

    @Test
    void withoutQueriesEveryLabelOfEverySourceIsAnsweredForTheNextPeriod() {
        fitShop();

        assertThat(cli.ok("recommend @fit @data.csv --top 1").out().replaceAll(",[.\\d]+\r?\n", "\n"))
                .contains("source,time,x,y,rank,probability", "a,7,ann,tea,1\na,7,bo,pie,1\nb,7,bo,jam,1\n");
        assertThat(column("recommend @fit @data.csv --find x --top 1", "x")).containsExactly("ann", "bo", "ann", "bo");
        assertThat(column("recommend @fit @data.csv --new-only", "y"))
                .hasSize(5)
                .startsWith("pie");
    }

    @Test
    void aLabelThatOnlyTheDataHasIsAnAnswerOnceItHasBeenSeen() {
        fitShop();
        cli.write("more.csv", SHOP + "a,7,ann,soup\n".repeat(30));
        cli.write("queries.csv", "shop,week,guest\na,7,ann\na,8,ann\n");

        Cli.Outcome outcome = cli.ok("recommend @fit @more.csv --queries @queries.csv");

        assertThat(outcome.rows().stream().filter(row -> row.get("y").equals("soup")))
                .extracting(row -> row.get("time"))
                .containsExactly("8");
        assertThat(outcome.err()).doesNotContain("Left out");
    }

    @Test
    void strangersGetTheOverallAnswerAndOneWarning() {
        fitShop();
        cli.write("queries.csv", "shop,week,dish\nzoo,7,jam\na,7,eel\na,7,tea\n");

        Cli.Outcome outcome = cli.ok("recommend @fit @data.csv --queries @queries.csv --find x --top 1");

        assertThat(outcome.rows()).extracting(row -> row.get("y")).containsExactly("jam", "eel", "tea");
        assertThat(outcome.rows().get(1)).containsEntry("x", "ann");
        assertThat(outcome.err()).containsOnlyOnce("overall answer").contains("2 of the 3", "shop 'zoo'", "dish 'eel'");
    }

    @Test
    void badQueriesAreRefusedWithTheirLine() {
        fitShop();
        String command = "recommend @fit @data.csv --queries @q.csv";
        cli.write("q.csv", "shop,week,guest\na,7,ann\na,soon,ann\n");
        cli.refuses(command, "line 3", "soon");
        cli.refuses(command + " --find x", "no column 'dish'", "--find");
        cli.write("q.csv", "shop,week,guest\na,7,ann\na,7,bo\na,7,\n");
        cli.refuses(command, "line 4", "guest", "is empty");
        cli.refuses(command + " --top 0", "--top");
    }

    @Test
    void membersEventsWithOneLabelAndDataWithoutTimeAreServed() {
        cli.write("teams.csv", "time,authors\n1,a;b\n2,a;b\n2,b;c\n3,a;b;d\n");
        cli.ok("fit @teams.csv --members authors --states 1 --out @teams");
        cli.write("q.csv", "time,authors\n4,a;c\n");
        assertThat(column("recommend @teams @teams.csv --queries @q.csv", "y"))
                .hasSize(6)
                .startsWith("b");

        cli.write("data.csv", SHOP);
        cli.ok("fit @data.csv --source shop --time week --x dish --states 1 --out @dishes");
        cli.write("q.csv", "shop,week\nb,7\n");
        assertThat(column("recommend @dishes @data.csv --queries @q.csv --top 1", "x"))
                .containsExactly("jam");

        cli.ok("fit @data.csv --x guest --y dish --states 1 --out @static");
        cli.write("q.csv", "guest\nann\n");
        assertThat(column("recommend @static @data.csv --queries @q.csv", "y")).containsExactly("tea", "jam", "pie");
    }

    /** Calls between random people out of 400, each of which is returned in the next period. */
    private void fitCalls() {
        RandomGenerator random = new SplittableRandom(1);
        StringBuilder calls = new StringBuilder("source,time,x,y\n");
        for (int call = 0; call < 600; call++) {
            String from = "p" + random.nextInt(400);
            String to = "p" + random.nextInt(400);
            calls.append("call," + call / 30 + "," + from + "," + to + "\n");
            calls.append("reply," + (call / 30 + 1) + "," + to + "," + from + "\n");
        }
        cli.write("data.csv", calls.toString());
        cli.periods("data.csv", "early.csv", t -> t < 20);
        cli.periods("data.csv", "last.csv", t -> t == 20);
        cli.ok("fit @early.csv --states 1 --out @fit");
    }

    @Test
    void itLearnsThatCallsAreReturned() {
        fitCalls();
        List<Map<String, String>> replies = Cli.rows(cli.read("last.csv"));

        List<String> first = column("recommend @fit @data.csv --queries @last.csv --top 1", "y");

        assertThat(IntStream.range(0, 30)
                        .filter(q -> first.get(q).equals(replies.get(q).get("y"))))
                .hasSizeGreaterThan(25);
    }

    @Test
    void theLibraryRanksAllLabelsWithProbabilitiesThatSumToOne() {
        fitCalls();
        Data queries = Data.of(List.of(new Event("reply", "20", "", "p7", 1)));

        List<Rows.Recommendation> all = GroupDyn.defaults()
                .recommend(cli.model("fit"), Data.of(cli.folder().resolve("early.csv")), queries, Side.X, 1000, false)
                .toList();

        assertThat(all.stream().map(Rows.Recommendation::x))
                .hasSizeGreaterThan(350)
                .doesNotHaveDuplicates();
        assertThat(all.stream().mapToDouble(Rows.Recommendation::probability).sum())
                .isCloseTo(1, within(1e-9));
    }
}
