package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Side;
import org.groupdyn.result.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    /** Calls between random people, each of which is returned in the next period. */
    private void fitCalls(int people, int perPeriod, String option) {
        RandomGenerator random = new SplittableRandom(1);
        StringBuilder calls = new StringBuilder("source,time,x,y\n");
        for (int call = 0; call < 20 * perPeriod; call++) {
            String from = "p" + random.nextInt(people);
            String to = "p" + random.nextInt(people);
            calls.append("call," + call / perPeriod + "," + from + "," + to + "\n");
            calls.append("reply," + (call / perPeriod + 1) + "," + to + "," + from + "\n");
        }
        cli.write("data.csv", calls.toString());
        cli.periods("data.csv", "early.csv", t -> t < 20);
        cli.periods("data.csv", "last.csv", t -> t == 20);
        cli.ok("fit @early.csv --states 1 --out @fit" + option);
    }

    @Test
    void itLearnsThatCallsAreReturned() {
        fitCalls(400, 30, "");
        List<Map<String, String>> replies = Cli.rows(cli.read("last.csv"));

        List<String> first = column("recommend @fit @data.csv --queries @last.csv --top 1", "y");

        assertThat(IntStream.range(0, 30)
                        .filter(q -> first.get(q).equals(replies.get(q).get("y"))))
                .hasSizeGreaterThan(25);
    }

    @Test
    void theLibraryRanksAllLabelsWithProbabilitiesThatSumToOne() {
        fitCalls(400, 30, "");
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

    @ParameterizedTest
    @ValueSource(strings = {"", " --symmetric"})
    void predictAndForecastUseTheRankerWhereItIsBetterAndStillSumToOne(String option) {
        fitCalls(60, 8, option);
        Axes axes = cli.model("fit").axes();
        cli.write(
                "all.csv",
                axes.x().names().stream()
                        .flatMap(x -> axes.y().names().stream().map(y -> "reply,20," + x + "," + y))
                        .collect(Collectors.joining("\n", "source,time,x,y\n", "")));
        Map<String, Double> all = cli.ok("predict @fit @early.csv @all.csv").rows().stream()
                .collect(Collectors.toMap(row -> row.get("x") + row.get("y"), RecommendTest::probability));
        List<Map<String, String>> mixed =
                cli.ok("predict @fit @early.csv @last.csv --predictor mixture").rows();
        List<Map<String, String>> top = cli.ok("forecast @fit @early.csv --top 5").rows().stream()
                .filter(row ->
                        row.get("kind").equals("pair") && row.get("source").equals("reply"))
                .toList();

        assertThat(all.values().stream().mapToDouble(p -> p).sum()).isCloseTo(1, within(1e-9));
        assertThat(mixed.stream()
                        .filter(row -> probability(row) > 0)
                        .mapToDouble(row -> Math.log(all.get(row.get("x") + row.get("y")) / probability(row)))
                        .average()
                        .orElseThrow())
                .isGreaterThan(0.1);
        assertThat(top)
                .hasSize(5)
                .allSatisfy(row ->
                        assertThat(probability(row)).isCloseTo(all.get(row.get("x") + row.get("y")), within(1e-12)));
        assertThat(probability(top.get(0))).isCloseTo(Collections.max(all.values()), within(1e-12));
    }

    @Test
    void aModelThatNamesNoPredictorKeepsTheMixtureButRecommendsByTheRanker() {
        fitCalls(60, 8, "");
        cli.ok("fit @early.csv --states 1 --predictor mixture --out @old");

        assertThat(cli.model("old").plugins()).doesNotContainKey("predictor");
        assertThat(cli.ok("forecast @old @early.csv --steps 3 --top 5").out())
                .isEqualTo(cli.read("old/forecast.csv"))
                .isNotEqualTo(
                        cli.ok("forecast @fit @early.csv --steps 3 --top 5").out());
        assertThat(cli.ok("recommend @old @early.csv").out())
                .isEqualTo(cli.ok("recommend @fit @early.csv").out());
    }

    private static double probability(Map<String, String> row) {
        return Double.parseDouble(row.get("probability"));
    }
}
