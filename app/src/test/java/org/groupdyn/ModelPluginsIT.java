package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.groupdyn.spi.Plugin;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A third party's likelihood holds in every table and command. */
class ModelPluginsIT extends InstalledTest {
    private static final String ID = "dirichlet-multinomial";
    private static final OverDispersed DATA = OverDispersed.draw(20, 4, 60, 1);
    private static String plugins;

    @BeforeAll
    static void buildTheExample(@TempDir Path folder) throws IOException {
        Map<String, String> files =
                new HashMap<>(Map.of("META-INF/services/" + Plugin.class.getName(), "org.example.dirichlet.Dirichlet"));
        for (File source : new File("../examples/dirichlet/src/main/java/org/example/dirichlet").listFiles()) {
            files.put(source.getName(), Files.readString(source.toPath()));
        }
        plugins = " --plugins "
                + installed
                        .jar(new Cli(folder), "plugins/dirichlet-1.0.jar", files)
                        .getParent();
    }

    @BeforeEach
    void writeData() {
        cli.write("data.csv", DATA.csv());
    }

    private Cli.Outcome ok(String line) {
        return cli.ok(line + plugins);
    }

    private void fit(String data) {
        ok("fit " + data + " --states 3 --restarts 2 --out @fit --likelihood " + ID + " --set " + ID + ".start=50");
    }

    private double concentration(String model) {
        return cli.model(model).parameters().learnt().get("concentration")[0];
    }

    @Test
    void theTablesAndCommandsUseTheModelsLikelihood() {
        fit("@data.csv");
        String on = " @fit @data.csv";

        assertThat(concentration("fit")).isCloseTo(20, within(4.0));
        assertThat(cli.read("fit/model.json")).contains("\"version\": 2", "\"start\": \"50\"");
        assertThat(ok("decode" + on).out()).isEqualTo(cli.read("fit/states.csv"));
        assertThat(ok("anomalies --switches" + on).out()).isEqualTo(cli.read("fit/switches.csv"));
        assertThat(ok("anomalies" + on).out()).isEqualTo(cli.read("fit/anomalies.csv"));
        assertThat(ok("forecast --steps 3 --top 5" + on).out()).isEqualTo(cli.read("fit/forecast.csv"));
        assertThat((long) Cli.rows(cli.read("fit/switches.csv")).size()).isCloseTo(DATA.switches(), within(4L));
        assertThat(cli.ok("anomalies --switches --likelihood multinomial" + on).rows())
                .hasSizeGreaterThan(2 * (int) DATA.switches());
        assertThat(Cli.rows(cli.read("fit/anomalies.csv")).stream()
                        .filter(row -> row.get("flagged").equals("true")))
                .hasSizeLessThan(10);

        Cli.Outcome score = ok("score" + on);
        List<Map<String, String>> trace = Cli.rows(cli.read("fit/trace.csv"));
        assertThat(score.json("model_log_likelihood"))
                .isCloseTo(Double.parseDouble(trace.get(trace.size() - 1).get("log_likelihood")), within(1e-6))
                .isCloseTo(ok("score --estep filter" + on).json("model_log_likelihood"), within(1e-6))
                .isEqualTo(ok("score --likelihood " + ID + on).json("log_likelihood"));
        assertThat(score.json("log_likelihood"))
                .isLessThan(score.json("model_log_likelihood"))
                .isEqualTo(ok("score --likelihood multinomial" + on).json("log_likelihood"));
        cli.refuses("decode" + on, "likelihood plugin '" + ID + "'", "dirichlet-1.0.jar", "--plugins");
        cli.write("other.csv", DATA.csv().replace("s4,", "new,"));
        assertThat(ok("score @fit @other.csv").json("model_log_likelihood"))
                .isCloseTo(score.json("model_log_likelihood"), within(1e-6));
    }

    @Test
    void stabilityRefitsWithTheModelsLikelihood() {
        fit("@data.csv");

        cli.refuses("stability @fit @data.csv", ID, "--plugins");
        assertThat(ok("stability @fit @data.csv --resamples 5 --seeds 0 --restarts 1")
                        .out())
                .contains("3 of 3 states");
        assertThat(Cli.rows(cli.read("fit/switch_intervals.csv")))
                .hasSameSizeAs(Cli.rows(cli.read("fit/switches.csv")));
    }

    @Test
    void updatesAndStartsKeepTheLikelihoodUnlessAnotherIsGiven() {
        cli.periods("data.csv", "old.csv", period -> period <= 45);
        cli.periods("data.csv", "new.csv", period -> period > 45);
        fit("@old.csv");

        ok("update @fit @new.csv --out @updated");
        ok("fit @data.csv --start @fit --out @started");
        cli.ok("update @fit @new.csv --likelihood multinomial --out @plain");

        assertThat(concentration("updated"))
                .isNotEqualTo(concentration("fit"))
                .isCloseTo(concentration("started"), within(0.5));
        assertThat(cli.model("updated").plugins().get("likelihood").options()).containsEntry("start", "50");
        assertThat(cli.read("plain/model.json")).contains("\"version\": 1").doesNotContain("learnt");
        assertThat(cli.model("plain").plugins()).doesNotContainKey("likelihood");
        cli.write("broken.json", cli.read("fit/model.json").replace("\"scope\": \"model\"", "\"scope\": \"state\""));
        cli.refuses("decode @broken.json @data.csv" + plugins, "learnt.concentration.values", "one for each state");
    }

    @Test
    void anInterruptedFitResumesWithItsLearntParameters() throws Exception {
        String fit =
                "fit @data.csv --states 3 --restarts 1 --search none --tolerance 0 --max-iterations 400 --threads 1 --likelihood "
                        + ID + plugins;
        cli.ok(fit + " --out @whole");
        Process process = installed.start(cli, fit + " --out @broken", Map.of());
        while (process.isAlive() && !cli.read("stderr").contains("Fitting")) {
            Thread.sleep(20);
        }
        Thread.sleep(500);
        process.destroy();
        process.waitFor();
        assertThat(cli.read("broken/checkpoint.json")).contains("concentration");

        cli.ok(fit + " --out @broken --resume");

        assertThat(cli.model("broken").parameters())
                .isEqualTo(cli.model("whole").parameters());
    }

    @Test
    void aForwardFilterIsRefusedByNameEvenInsideAWrapper() throws IOException {
        installed.jar(
                cli,
                "more/wrapper.jar",
                PluginSources.of("EStep", "wrapper", "return context.plugin(EStep.class, \"filter\")::bind;"));
        for (String eStep : List.of("filter", "wrapper")) {
            cli.refuses(
                    "fit @none.csv --out @fit --plugins @more --estep " + eStep + " --likelihood " + ID + plugins,
                    "'filter'",
                    "mean counts",
                    ID);
        }
    }

    @Test
    void aProbeDecidesForLikelihoodsThatDeclareNothing() throws IOException {
        String wrapping = """
 var inner = context.plugin(Likelihood.class, "%s").gradient().orElseThrow();
 UnaryOperator<Parameters> ready = inner::complete;
 return new Likelihood.Differentiable() {
 public IntFunction<Emission> bind(Parameters p) { return inner.bind(ready.apply(p)); }
 public double expected(Parameters p, int i, List<Evidence> e) { return inner.expected(ready.apply(p), i, e); }
 public void addGradient(Parameters p, int i, List<Evidence> e, boolean s, Shares g) { inner.addGradient(ready.apply(p), i, e, s, g); }
 };""";
        String fit =
                "fit @data.csv --out @fit --force --states 2 --restarts 1 --max-iterations 1 --search none --model-only --estep filter --plugins @more"
                        + plugins;
        for (String inner : List.of("multinomial", "gaussian", ID)) {
            installed.jar(
                    cli,
                    "more/" + inner + ".jar",
                    PluginSources.of("Likelihood", "like-" + inner, wrapping.formatted(inner)));
        }

        cli.ok(fit + " --likelihood like-multinomial");
        cli.ok(fit + " --likelihood like-gaussian");
        cli.refuses(fit + " --likelihood like-" + ID, "'filter'", "mean counts");
    }

    @Test
    void aModelThatNamesItsLikelihoodOnlyInItsSettingsIsDecodedByTheMultinomial() {
        cli.ok("fit @data.csv --states 3 --restarts 1 --out @fit");
        cli.write(
                "old.json",
                cli.read("fit/model.json").replace("\"settings\": {", "\"settings\": { \"likelihood\": \"gaussian\","));

        cli.ok("update @old.json @data.csv --max-iterations 1 --out @updated");

        assertThat(cli.ok("decode @old.json @data.csv").out()).isEqualTo(cli.read("fit/states.csv"));
        assertThat(cli.model("updated").settings()).containsEntry("likelihood", "gaussian");
        assertThat(cli.ok("decode @updated @data.csv --likelihood multinomial").out())
                .isEqualTo(cli.read("updated/states.csv"));
    }

    @Test
    void anExperimentScoresByTheChosenLikelihood() {
        cli.write(
                "plan.toml",
                "repeats = 1\ndata = \"data.csv\"\n[fit]\nstates = 3\nrestarts = 1\n[grid]\nlikelihood = [\"multinomial\", \""
                        + ID + "\"]\n");

        ok("experiment @plan.toml --out @runs");

        Map<String, Double> means = Cli.rows(cli.read("runs/summary.csv")).stream()
                .collect(Collectors.toMap(
                        row -> row.get("likelihood") + " " + row.get("measure"),
                        row -> Double.valueOf(row.get("mean"))));
        assertThat(means.get("multinomial model_log_likelihood")).isEqualTo(means.get("multinomial log_likelihood"));
        assertThat(means.get(ID + " model_log_likelihood")).isGreaterThan(means.get(ID + " log_likelihood") + 0.5);
    }
}
