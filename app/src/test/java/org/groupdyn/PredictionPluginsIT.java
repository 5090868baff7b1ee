package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Rows;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Third parties' predictors, detectors, measures and writers. */
class PredictionPluginsIT extends InstalledTest {
    private static final String ON = " @fit @sim/events.csv --plugins @plugins";
    private static final String FIT = "fit @sim/events.csv --states 2 --restarts 1 --out @fit --plugins @plugins";

    private void install(String type, String id, String create) throws IOException {
        installed.jar(cli, "plugins/" + id + ".jar", PluginSources.of(type, id, create));
    }

    @BeforeEach
    void writeData() {
        simulate("");
    }

    @Test
    void aPredictorKeepsWhatItLearntInTheModel() throws IOException {
        install("Predictor", "by-y", """
 return new Predictor() {
 public Trained train(Training training) {
 double[] shares = Vectors.normalized(training.data().counts().yTotals());
 return new Trained(new State(Optional.empty(), Map.of("y", shares)), List.of());
 }
 public double[][] predict(State state, ModelOnData data, List<Query> queries) {
 return queries.stream().map(q -> Vectors.of(q.pairs().cells(), c -> state.numbers().get("y")[q.pairs().y()[c]] / 10)).toArray(double[][]::new);
 }
 };""");
        cli.periods("sim/events.csv", "early.csv", period -> period <= 5);

        cli.ok(FIT + " --predictor by-y");
        cli.ok("update" + ON + " --out @updated");

        double[] shares = cli.model("fit").plugins().get("predictor").numbers().get("y");
        assertThat(cli.ok("forecast @updated @early.csv --top 1 --plugins @plugins")
                        .rows())
                .filteredOn(row -> row.get("kind").equals("pair"))
                .hasSize(4)
                .allMatch(row -> Double.parseDouble(row.get("probability")) == shares[Vectors.argMax(shares)] / 10);
        cli.ok("decode @fit @sim/events.csv");
        cli.refuses("forecast @fit @sim/events.csv", "predictor plugin 'by-y'", "by-y.jar");
        assertThat(cli.ok(
                                "evaluate @sim/events.csv --states 2 --restarts 1 --holdout-share 0 --predictor by-y --plugins @plugins")
                        .rows())
                .extracting(row -> row.get("predictor"))
                .containsExactly(
                        "by-y",
                        "mixture",
                        "model",
                        "static",
                        "frequencies",
                        "independence",
                        "popular",
                        "recent",
                        "season-ago");

        String trainedNow =
                cli.ok("forecast @fit @sim/events.csv --predictor mixture").out();
        cli.ok(FIT + " --force --predictor mixture");
        assertThat(cli.ok("forecast" + ON).out()).isEqualTo(trainedNow);
    }

    @Test
    void aDetectorIsRememberedAndAWriterSeesTheCounts() throws IOException {
        install("Detector", "busiest", """
 return (data, rate) -> data.bySource(series -> List.of(new Rows.Anomaly(data.name(series), "1", series.events(), 1, false, 0, 0, "")));""");
        install("ResultWriter", "cells", """
 return ResultWriter.of("events.txt", (result, out) -> out.write("" + result.counts().orElseThrow().events()));""");

        cli.ok(FIT + " --detector busiest");

        assertThat(cli.read("fit/events.txt")).isEqualTo("24000.0");
        assertThat(cli.ok("anomalies" + ON).out()).hasLineCount(5).isEqualTo(cli.read("fit/anomalies.csv"));
        assertThat(cli.ok("anomalies @fit @sim/events.csv --detector surprise").rows())
                .hasSize(160);
    }

    @Test
    void aMeasureAddsAColumnAndRows() throws IOException {
        cli.write("plan.toml", "repeats = 1\n[simulate]\nperiods = 10\n[grid]\nrestarts = [1]\n");
        cli.ok("experiment @plan.toml --out @runs");
        install("Measure", "sizes", """
 return new Measure() {
 public List<String> names() { return List.of("size"); }
 public Map<String, Double> ofPredictions(Test test) { return Map.of("size", test.heldOut().events()); }
 public Map<String, Double> ofFit(Fit fit) { return Map.of("size", fit.counts().events()); }
 };""");

        Cli.Outcome evaluation = cli.ok("evaluate @sim/events.csv --states 2 --restarts 1 --plugins @plugins");
        cli.ok("experiment @plan.toml --out @runs --plugins @plugins");

        assertThat(evaluation.out())
                .startsWith("held_out,predictor,nats_per_event,top_10,events,unseen_events,")
                .contains(",size");
        assertThat(evaluation.rows())
                .hasSize(15)
                .allMatch(row -> row.get("size").equals(row.get("events")));
        assertThat(cli.read("runs/runs.csv")).contains("size,15000");
        assertThat(GroupDyn.defaults()
                        .set("states", 1)
                        .set("plugins", cli.folder().resolve("plugins"))
                        .measure(Data.of(cli.folder().resolve("sim/events.csv")), 0, 2))
                .contains(new Rows.Figure("periods", "model", "size", 1200));
    }

    @Test
    void badAnswersAreBlamedOnThePlugin() throws IOException {
        install("Predictor", "short", "return (state, data, queries) -> new double[0][];");
        install(
                "Detector",
                "late",
                "return (data, rate) -> data.bySource(series -> { throw new IllegalStateException(\"oops\"); });");

        assertThat(cli.run(FIT + " --predictor short").err())
                .contains("predictor plugin 'short'")
                .doesNotContain("\tat ");
        assertThat(cli.run(FIT + " --detector late --force").err())
                .contains("detector plugin 'late'", "oops")
                .doesNotContain("\tat ");
    }
}
