package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.model.Model;
import org.groupdyn.model.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictionTest extends CliTest {
    private static double probability(Map<String, String> row) {
        return Double.parseDouble(row.get("probability"));
    }

    private void fitPlanted() {
        simulate("");
        cli.periods("sim/events.csv", "data.csv", t -> t != 7);
        cli.ok("fit @data.csv --states 2 --out @fit");
    }

    private void askEveryPair(String... places) {
        cli.write(
                "queries.csv",
                Arrays.stream(places)
                        .flatMap(place -> cli.model("fit").axes().x().names().stream()
                                .flatMap(x -> cli.model("fit").axes().y().names().stream()
                                        .map(y -> place + "," + x + "," + y)))
                        .collect(Collectors.joining("\n", "source,time,x,y\n", "")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--quiet", "--model-only"})
    void predictionsSumToOneInObservedEmptyAndFuturePeriods(String option) {
        fitPlanted();
        askEveryPair("s1,3", "s1,7", "s2,41", "s2,900000", "s3,-5", "stranger,12");

        List<Map<String, String>> rows =
                cli.ok("predict @fit @data.csv @queries.csv " + option).rows();

        assertThat(rows.stream()
                        .map(row -> String.join(",", row.get("source"), row.get("time"), row.get("x"), row.get("y"))))
                .containsExactlyElementsOf(
                        cli.read("queries.csv").lines().skip(1).toList());
        assertThat(rows.stream()
                        .collect(Collectors.groupingBy(
                                row -> row.get("source") + row.get("time"),
                                Collectors.summingDouble(PredictionTest::probability)))
                        .values())
                .hasSize(6)
                .allSatisfy(sum -> assertThat(sum).isCloseTo(1, within(1e-9)));
    }

    @Test
    void theForecastsTopPairsAreThoseThatPredictRanksFirst() {
        fitPlanted();
        askEveryPair("s2,42");
        List<Map<String, String>> ranked = cli.ok("predict @fit @data.csv @queries.csv").rows().stream()
                .sorted(Comparator.comparingDouble(row -> -probability(row)))
                .toList();

        for (String x : List.of("", "x3")) {
            List<Map<String, String>> top = cli
                    .ok("forecast @fit @data.csv --steps 2 --top 5" + (x.isEmpty() ? "" : " --given " + x))
                    .rows()
                    .stream()
                    .filter(row -> row.get("kind").equals("pair")
                            && row.get("source").equals("s2")
                            && row.get("time").equals("42"))
                    .toList();
            assertThat(top.stream().mapToDouble(PredictionTest::probability).toArray())
                    .containsExactly(
                            ranked.stream()
                                    .filter(row -> x.isEmpty() || row.get("x").equals(x))
                                    .limit(5)
                                    .mapToDouble(PredictionTest::probability)
                                    .toArray(),
                            within(1e-12));
        }
    }

    @Test
    void aCycleIsForecastInPhase() {
        cli.write(
                "cycle.csv",
                IntStream.range(0, 40)
                        .mapToObj(t -> t + ",x" + t % 3 + ",y" + t % 3 + ",40\n" + t + ",x0,y1,2")
                        .collect(Collectors.joining("\n", "time,x,y,count\n", "")));
        cli.ok("fit @cycle.csv --out @fit");

        List<Map<String, String>> pairs = cli.ok("forecast @fit @cycle.csv --steps 6 --top 1").rows().stream()
                .filter(row -> row.get("kind").equals("pair"))
                .toList();

        assertThat(pairs.stream().map(row -> row.get("x"))).containsExactly("x1", "x2", "x0", "x1", "x2", "x0");
        assertThat(pairs).allSatisfy(row -> assertThat(probability(row)).isGreaterThan(0.6));
    }

    @Test
    void filteredValuesStayWhenDataIsAppendedAndMatchTheOnlineFilter() {
        fitPlanted();
        cli.periods("data.csv", "early.csv", t -> t <= 25);
        List<Map<String, String>> filtered =
                cli.ok("decode @fit @data.csv --method filter").rows();

        assertThat(filtered)
                .containsAll(cli.ok("decode @fit @early.csv --method filter").rows());
        OnlineFilter filter = GroupDyn.defaults().filter(cli.model("fit"), "s1");
        List<Map<String, String>> events = Cli.rows(cli.read("data.csv"));
        for (Map<String, String> expected : filtered.subList(0, 40)) {
            events.stream()
                    .filter(row ->
                            row.get("source").equals("s1") && row.get("time").equals(expected.get("time")))
                    .forEach(row -> filter.add(row.get("x"), row.get("y"), Double.parseDouble(row.get("count"))));
            OnlineFilter.Period period = filter.add("new", "y1", 2).endPeriod();
            assertThat(period.probabilities()[0][Integer.parseInt(expected.get("state")) - 1])
                    .isCloseTo(probability(expected), within(1e-12));
            assertThat(period.unseenEvents()).isEqualTo(2);
        }
    }

    @Test
    void anUnknownSourceGetsItsMembershipAndUnknownLabelsAreReported() {
        simulate("");
        cli.write("renamed.csv", cli.read("sim/events.csv").replace("s1,", "stranger,") + "s2,3,nobody,y1,5\n");

        Cli.Outcome renamed = cli.ok("score @sim @renamed.csv");

        assertThat(renamed.json("log_likelihood"))
                .isCloseTo(cli.ok("score @sim @sim/events.csv").json("log_likelihood"), within(5.0));
        assertThat(renamed.err()).contains("stranger", "Left out 5 of", "nobody");
        assertThat(cli.ok("predict @sim @sim/events.csv @renamed.csv").out()).endsWith("s2,3,nobody,y1,0\n");
    }

    /** Sources of 20 to 2,000 events a period; in every hundredth period, if asked, a tenth fall on two random pairs. */
    private Set<String> plantSizesAndCorruption(String labels, boolean corrupt) {
        RandomGenerator random = new SplittableRandom(5);
        Set<String> corrupted = new HashSet<>();
        StringBuilder all = new StringBuilder("source,time,x,y,count\n");
        cli.ok("simulate --out @sim --sources 3 --periods 1 " + labels);
        int[] sizes = {40, 300, 2000};
        for (int source = 1; source <= 3; source++) {
            cli.ok("simulate @sim --force --out @part --periods 330 --poisson --seed " + source + " --events "
                    + sizes[source - 1]);
            String name = "s" + source;
            cli.read("part/events.csv")
                    .lines()
                    .filter(line -> line.startsWith(name + ","))
                    .forEach(line -> all.append(line).append('\n'));
            for (int t = 50; corrupt && t < 330; t += 100) {
                corrupted.add(name + "," + t);
                all.append(name + "," + t + ",x" + random.nextInt(1, 7) + ",y" + random.nextInt(1, 9) + ","
                        + (15 + sizes[source - 1] / 10) + "\n");
            }
        }
        cli.write("data.csv", all.toString());
        return corrupted;
    }

    @ParameterizedTest
    @ValueSource(strings = {"--x-labels 6 --y-labels 8", "--x-labels 200 --y-labels 150 --concentration 0.3"})
    void corruptedPeriodsRankOnTop(String labels) {
        Set<String> corrupted = plantSizesAndCorruption(labels, true);

        assertOnTop(corrupted, "surprise");
        assertOnTop(corrupted, "mix-and-volume");
    }

    private void assertOnTop(Set<String> corrupted, String detector) {
        List<Map<String, String>> ranked =
                cli.ok("anomalies @sim @data.csv --detector " + detector).rows();

        int[] places = IntStream.range(0, ranked.size())
                .filter(at -> corrupted.contains(
                        ranked.get(at).get("source") + "," + ranked.get(at).get("time")))
                .toArray();
        double cleanAbove = IntStream.range(0, places.length)
                .map(at -> places[at] - at)
                .average()
                .orElseThrow();
        assertThat(places).hasSize(9);
        assertThat(1 - cleanAbove / (ranked.size() - 9)).as("AUC").isGreaterThan(0.95);
        assertThat(ranked.get(0).get("pairs")).containsPattern("x\\d -> y\\d \\(\\d+ seen");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--x-labels 6 --y-labels 8", "--x-labels 200 --y-labels 150 --concentration 0.3"})
    void cleanPeriodsOfEverySizeAreFlaggedAtTheStatedRate(String labels) {
        Set<String> unused = plantSizesAndCorruption(labels, false);

        assertFlaggedAtTheRate("surprise");
        assertFlaggedAtTheRate("mix-and-volume");
    }

    private void assertFlaggedAtTheRate(String detector) {
        Map<String, Double> rates =
                cli.ok("anomalies @sim @data.csv --rate 0.05 --detector " + detector).rows().stream()
                        .collect(Collectors.groupingBy(
                                row -> row.get("source"),
                                Collectors.averagingDouble(
                                        row -> row.get("flagged").equals("true") ? 1 : 0)));

        assertThat(rates.values())
                .hasSize(3)
                .allSatisfy(rate -> assertThat(rate).isBetween(0.02, 0.085));
    }

    @Test
    void aGroupWithOneStateLeavesScoresFinite() {
        simulate("--states 3,1,2 --events 5");

        assertThat(cli.ok("anomalies @sim @sim/events.csv").out())
                .contains("s4,40,")
                .doesNotContain("NaN");
    }

    @Test
    void switchesAreThoseOfThePlantedPath() {
        simulate("--states 3 --sources 1");
        List<Map<String, String>> truth = Cli.rows(cli.read("sim/states.csv"));

        assertThat(cli.ok("anomalies @sim @sim/events.csv --switches").rows().stream()
                        .filter(row -> probability(row) > 0.99)
                        .map(row -> row.get("time") + ">" + row.get("to")))
                .containsExactlyElementsOf(IntStream.range(1, 40)
                        .filter(t -> !truth.get(t)
                                .get("state")
                                .equals(truth.get(t - 1).get("state")))
                        .mapToObj(t -> (t + 1) + ">" + truth.get(t).get("state"))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"@early.csv @late.csv", "@late.csv"})
    void anUpdateAddsSourcesAndLabelsAndForgetsNothing(String data) {
        simulate("");
        cli.periods("sim/events.csv", "early.csv", t -> t < 40);
        cli.periods("sim/events.csv", "late.csv", t -> t == 40);
        cli.write("late.csv", cli.read("late.csv") + "\nnewshop,40,newguest,y1,3\n");
        cli.ok("fit @early.csv --states 2,3 --out @fit");

        cli.ok("update @fit " + data + " --out @next");

        Model next = cli.model("next");
        Cli.Outcome score = cli.ok("score @next @early.csv @late.csv");
        assertThat(next.order().sorted()).hasToString("3,2");
        assertThat(next.axes().sources().names()).contains("newshop", "s1");
        assertThat(next.basis().orElseThrow().events()).isCloseTo(score.json("events"), within(1e-6));
        assertThat(score.json("unseen_events")).isZero();
        assertThat(cli.ok("score @next @early.csv").json("per_event"))
                .isCloseTo(cli.ok("score @fit @early.csv").json("per_event"), within(0.002));
    }

    @Test
    void evaluateRanksTheModelAboveItsBaselinesOnPlantedData() {
        simulate("--y-labels 30 --stay 0.95");

        Map<String, Map<String, String>> rows = cli.ok("evaluate @sim/events.csv --states 2,3").rows().stream()
                .collect(Collectors.toMap(row -> row.get("held_out") + " " + row.get("predictor"), row -> row));

        assertThat(rows).hasSize(15);
        for (String measure : List.of("nats_per_event", "top_10")) {
            assertThat(Stream.of("events independence", "events static", "events mixture")
                            .map(name -> Double.valueOf(rows.get(name).get(measure)))
                            .toList())
                    .isSorted();
        }
        assertThat(Double.valueOf(rows.get("periods mixture").get("nats_per_event")))
                .isGreaterThan(Double.valueOf(rows.get("periods frequencies").get("nats_per_event")));
    }

    /** If any held-out event reached fitting or tuning, the scores of two sets of them would not add up. */
    @Test
    void nothingHeldOutReachesFittingOrTuning() {
        simulate("");
        cli.periods("sim/events.csv", "early.csv", t -> t < 40);
        cli.write("one.csv", "source,time,x,y,count\ns1,40,x1,y1,500\ns1,40,fresh,y1,70\n");
        cli.write("two.csv", "source,time,x,y,count\ns1,40,x2,y3,900\ns9,40,x2,y2,40\n");
        Function<String, double[]> totals =
                late -> cli.ok("evaluate @early.csv " + late + " --holdout-share 0 --holdout-periods 1").rows().stream()
                        .mapToDouble(row ->
                                Double.parseDouble(row.get("nats_per_event")) * Double.parseDouble(row.get("events")))
                        .toArray();
        double[] sum = totals.apply("@one.csv");
        Vectors.add(sum, totals.apply("@two.csv"));

        assertThat(totals.apply("@one.csv @two.csv")).hasSize(9).containsExactly(sum, within(1e-6));
    }
}
