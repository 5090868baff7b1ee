package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The words and tables of a fit with three columns for y, one of which is named like a column of the tables. */
class ColumnTablesTest {
    @TempDir
    static Path folder;

    private static Cli cli;
    private static String summary;

    /** Apps take over from the web in period 15. In the shop "odd", ann alone buys tea. */
    @BeforeAll
    static void fit() {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder log = new StringBuilder("source,time,who,item,channel,state\n");
        for (int row = 0; row < 9000; row++) {
            int time = row / 300;
            String who = List.of("ann", "bob", "cy").get(random.nextInt(3));
            String item = row % 3 == 0 && who.equals("ann")
                    ? "tea"
                    : List.of("tea", "cake", "soup", "pie").get(random.nextInt(4));
            String channel = random.nextDouble() < (time < 15 ? 0.1 : 0.8) ? "app" : "web";
            log.append(String.join(
                            ",",
                            row % 3 == 0 ? "odd" : "s" + row % 3,
                            "" + time,
                            who,
                            item,
                            channel,
                            "" + random.nextInt(5)))
                    .append('\n');
        }
        cli = new Cli(folder);
        cli.write("log.csv", log.toString());
        Cli.Outcome outcome = cli.ok("fit @log.csv --x who --y item+channel+state --states 2 --model-only --out @fit");
        summary = outcome.out() + outcome.err();
    }

    private static List<Map<String, String>> rows(String table) {
        return Cli.rows(cli.read("fit/" + table + ".csv"));
    }

    @Test
    void statesAndFindingsNameTheirColumn() {
        assertThat(summary)
                .contains("3 who, 4 item, 2 channel and 5 state labels", "Rising channel: app", "Usual item: tea");
        assertThat(rows("findings").get(0).get("text")).startsWith("Channel ").contains("in period 15");
        assertThat(rows("state_names").stream()
                        .skip(1)
                        .map(row -> row.get("description").replace("more ", "")))
                .containsExactlyInAnyOrder("channel app", "channel web");
    }

    @Test
    void labelsAreListedByColumn() {
        Map<String, Double> sums = rows("state_labels").stream()
                .collect(Collectors.groupingBy(
                        row -> row.get("state") + row.get("side") + row.get("column"),
                        Collectors.summingDouble(row -> Double.parseDouble(row.get("probability")))));

        assertThat(sums)
                .hasSize(8)
                .containsKeys("1xwho", "2ystate")
                .allSatisfy((key, sum) -> assertThat(sum).isCloseTo(1, within(1e-9)));
        for (String table : List.of("departures", "switch_shifts")) {
            assertThat(rows(table))
                    .extracting(row -> row.get("side"), row -> row.get("column"), row -> row.get("label"))
                    .contains(tuple("y", "channel", "app"), tuple("y", "channel", "web"));
        }
        assertThat(rows("source_misfits").get(0))
                .containsAllEntriesOf(
                        Map.of("source", "odd", "x_column", "who", "x", "ann", "y_column", "item", "y", "tea"));
        assertThat(cli.read("fit/factors.ktensor")).startsWith("ktensor\n5\n3 4 2 5 3\n2\n");
    }

    @Test
    void combinationsAreAlsoWrittenApartAndOutlastNewNames() {
        cli.write("names.csv", "group,state,name\n1,1,First\n");
        cli.ok("report @fit --names @names.csv");
        cli.ok("report @fit");

        for (List<Map<String, String>> table : List.of(
                rows("forecast"),
                rows("state_pairs"),
                cli.ok("predict @fit @log.csv @log.csv --model-only").rows())) {
            assertThat(table.stream().filter(row -> !row.get("y").isEmpty()))
                    .isNotEmpty()
                    .allMatch(row -> row.get("y")
                            .equals(row.get("item") + " + " + row.get("channel") + " + " + row.get("y_state")));
        }
        assertThat(rows("state_pairs").get(0)).containsEntry("state_name", "First");
    }
}
