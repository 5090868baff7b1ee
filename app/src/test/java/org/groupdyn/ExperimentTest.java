package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.groupdyn.app.experiment.Plan;
import org.junit.jupiter.api.Test;

class ExperimentTest extends CliTest {
    private static final String PLAN = """
            repeats = 2
            [simulate]
            periods = 30
            concentration = 0.3
            [fit]
            restarts = 1
            [grid]
            initializer = ["tensor", "kmeans"]
            simulate.events = [100, 1000]
            [[plot]]
            name = "errors"
            title = "<a & b>"
            y = ["mse", "mse_true"]
            """;

    @Test
    void measuresAGridAndTakesUpWhereItStopped() throws Exception {
        cli.write("plan.toml", PLAN);
        cli.ok("experiment @plan.toml --out @whole --threads 1");
        cli.ok("experiment @plan.toml --out @parts --repeats 1");
        List<Map<String, String>> first = Cli.rows(cli.read("parts/runs.csv"));
        cli.write("parts/runs.log", cli.read("parts/runs.log") + "abc mse=1.");

        cli.ok("experiment @plan.toml --out @parts");

        UnaryOperator<String> untimed = csv -> csv.replaceAll(".*seconds.*\n", "");
        assertThat(Cli.rows(cli.read("parts/runs.csv")))
                .as("the first runs, with their times")
                .containsAll(first);
        assertThat(untimed.apply(cli.read("parts/runs.csv"))).isEqualTo(untimed.apply(cli.read("whole/runs.csv")));
        Map<String, Double> means = Cli.rows(cli.read("whole/summary.csv")).stream()
                .filter(row -> row.get("initializer").equals("tensor")
                        && row.get("events").equals("1000"))
                .collect(Collectors.toMap(row -> row.get("measure"), row -> Double.valueOf(row.get("mean"))));
        assertThat(means.get("mse")).as("the noise floor (1 - |p|^2) / n").isBetween(0.7e-3, 1.05e-3);
        assertThat(means.get("mse_true")).isBetween(0.0, 5e-5);
        assertThat(means.get("state_accuracy")).isGreaterThan(0.98);
        assertThat(means.get("parameter_error")).isBetween(0.001, 0.06);
        var svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(cli.folder().resolve("whole/errors.svg").toFile());
        assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(8);
    }

    @Test
    void runsOnGivenDataAgainstKnownClasses() {
        cli.write("data.csv", "source,x,y\n" + "a,p,q\nb,p,q\nc,u,v\n".repeat(50));
        cli.write("classes.csv", "source,class\na,one\nb,two\nc,two\n");
        cli.write("plan.toml", "data = 'data.csv'\nclasses = 'classes.csv'\nrepeats = 1\n[fit]\ngroups = 2\n");

        assertThat(cli.ok("experiment @plan.toml --out @out").out()).contains("sources_matched 2.000", "held_out -0.0");
    }

    @Test
    void refusesABadPlanBeforeAnyRun() {
        cli.write("plan.toml", PLAN.replace("\"kmeans\"", "\"kmean\""));
        cli.refuses("experiment @plan.toml --out @out", "Did you mean 'kmeans'");
        cli.write("plan.toml", PLAN.replace("periods", "period"));
        cli.refuses("experiment @plan.toml --out @out", "Did you mean 'periods'");
        assertThat(cli.folder().resolve("out")).doesNotExist();
    }

    @Test
    void theShippedSimulationsRun() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../examples/experiments"))) {
            List<Path> plans =
                    files.filter(file -> Plan.read(file).data().isEmpty()).toList();
            assertThat(plans).hasSizeGreaterThan(8);
        }
        assertThat(cli.ok("experiment ../examples/experiments/paper-events.toml --repeats 1 --out @out")
                        .out())
                .contains("events=1000");
    }

    @Test
    void simulateChecksKruskalsConditionAndLosesPeriods() {
        assertThat(cli.ok("simulate --out @fine --loss 0.3").out())
                .contains("Kruskal's condition holds (k-ranks 5 + 5 + 5 >= 12)");
        assertThat(Cli.rows(cli.read("fine/events.csv")).stream()
                        .map(row -> row.get("source") + " " + row.get("time"))
                        .distinct()
                        .count())
                .isBetween(310L, 390L);
        assertThat(cli.ok("simulate --out @tight --x-labels 2 --y-labels 2").err())
                .contains("does not hold (k-ranks 2 + 2 + 5 < 12)");
    }
}
