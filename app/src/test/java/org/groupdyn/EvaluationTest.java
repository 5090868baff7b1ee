package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluationTest extends CliTest {
    private static final String LAST_PERIOD = " --states 1 --holdout-share 0 --holdout-periods 1";

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    @Test
    void labelsAreCutByTheRowsOfTheTrainingPart() {
        cli.write(
                "data.csv",
                "time,x,y,count\n" + lines(48, n -> n / 12 + ",a" + n % 3 + ",b" + n % 2 + ",1")
                        + "1,late,b0,50\n4,a0,b1,2\n" + "4,late,b1,3\n".repeat(3));

        Map<String, String> row =
                cli.ok("evaluate @data.csv --min-count 3" + LAST_PERIOD).rows().get(0);

        assertThat(row).containsEntry("events", "2").containsEntry("unseen_events", "9");
    }

    @Test
    void membersAreCutByTheRowsOfTheTrainingPartLoneOnesIncluded() {
        cli.write(
                "data.csv",
                "time,members\n" + lines(12, n -> n / 4 + ",a;b") + "0,loner\n1,loner\n2,loner;a\n2,late;b\n"
                        + "3,loner;b\n" + "3,late;a\n".repeat(4));

        Map<String, String> row = cli.ok("evaluate @data.csv --members members --min-count 3" + LAST_PERIOD)
                .rows()
                .get(0);

        assertThat(row).containsEntry("events", "1").containsEntry("unseen_events", "4");
    }

    @Test
    void aRowsCountIsHeldOutWhole() {
        cli.write("data.csv", "time,x,y,count\n" + lines(300, n -> n / 30 + ",a" + n % 5 + ",b" + n % 3 + ",1009"));

        Map<String, String> row = cli.ok("evaluate @data.csv --states 1 --holdout-share 0.2")
                .rows()
                .get(0);

        assertThat(row).containsEntry("held_out", "events");
        assertThat(number(row, "events") % 1009).isZero();
        assertThat(number(row, "events") / 1009).isBetween(40.0, 80.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--top 2", "--top 2 --given c"})
    void anUnorderedPairIsRankedByBothItsOrders(String options) {
        cli.write("data.csv", "time,x,y,count\n" + lines(12, t -> t + ",c,c,30\n" + t + ",c,a,50\n" + t + ",a,b,20"));
        cli.ok("fit @data.csv --symmetric --states 1 --out @fit");

        List<String> pairs = cli.ok("forecast @fit @data.csv " + options).rows().stream()
                .filter(row -> row.get("kind").equals("pair"))
                .map(row -> row.get("x") + row.get("y"))
                .toList();

        assertThat(pairs.get(0)).isIn("ac", "ca");
        assertThat(pairs.get(1)).isEqualTo("cc");
    }

    /** On the last day, a Monday, ann has tea and pie. She had tea last Monday, jam on most days, and soup yesterday. */
    @Test
    void rankingsAreJudgedBesideThePlainRules() {
        cli.write(
                "data.csv",
                "time,x,y,count\n" + lines(12, day -> LocalDate.of(2024, 1, 1 + day) + ",ann,jam,3")
                        + "2024-01-01,ann,pie,2\n2024-01-08,ann,tea,4\n2024-01-14,ann,soup,1\n"
                        + "2024-01-15,ann,tea,1\n2024-01-15,ann,pie,1\n");

        Map<String, Map<String, String>> rows =
                cli.ok("evaluate @data.csv --period day --top 2" + LAST_PERIOD).rows().stream()
                        .collect(Collectors.toMap(row -> row.get("predictor"), row -> row));

        // The rules rank: jam, tea, pie, soup; soup, jam, tea, pie; tea, jam, pie, soup.
        Map.of(
                        "popular",
                        List.of(0.5, 1.0, 0.5),
                        "recent",
                        List.of(1 / 3.0, 0.0, 0.0),
                        "season-ago",
                        List.of(0.75, 1.0, 0.5))
                .forEach((rule, figures) -> assertThat(
                                Stream.of("mrr", "hits_at_k", "recall_at_k").map(name -> number(rows.get(rule), name)))
                        .as(rule)
                        .containsExactlyElementsOf(figures));
    }
}
