package org.groupdyn.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.groupdyn.Data;
import org.groupdyn.GroupDyn;
import org.groupdyn.app.cli.Main;
import org.groupdyn.data.InputException;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Timeline;
import org.groupdyn.result.Result;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Table;
import org.groupdyn.spi.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits on Spark, beside those of the local engine. */
class SparkFitIT extends ClusterTest {
    private static List<ProcessHandle> executors() {
        return ProcessHandle.current()
                .descendants()
                .filter(child -> !child.children().findAny().isPresent()
                        && child.info().command().orElse("").endsWith("java"))
                .toList();
    }

    /** Builds the example likelihood, and returns its jar. */
    private static String dirichletJar() throws Exception {
        Path example = Path.of("../examples/dirichlet/src/main");
        String classes = folder.resolve("classes").toString();
        String jar = folder.resolve("dirichlet.jar").toString();
        List<String> javac =
                new ArrayList<>(List.of("-proc:none", "-d", classes, "-cp", System.getProperty("java.class.path")));
        try (Stream<Path> sources = Files.list(example.resolve("java/org/example/dirichlet"))) {
            sources.forEach(source -> javac.add(source.toString()));
        }
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(System.out, System.err, javac.toArray(String[]::new)))
                .isZero();
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "cf",
                                jar,
                                "-C",
                                classes,
                                ".",
                                "-C",
                                example.resolve("resources").toString(),
                                "."))
                .isZero();
        return jar;
    }

    @Test
    void sumsALikelihoodsLearntParametersAndDecodesWithIt() throws Exception {
        Path out = folder.resolve("dispersed");
        Map<String, String> settings = new HashMap<>(Map.of(
                "plugins",
                dirichletJar(),
                "likelihood",
                "dirichlet-multinomial",
                "start",
                folder.resolve("start").toString(),
                "tolerance",
                "0",
                "max-iterations",
                "3"));
        Result local = with(settings).fit(Data.of(events));
        settings.put("out", out.toString());

        Result remote = SparkGroupDyn.fit(rows(), settings, Monitor.SILENT);

        double concentration = local.model().parameters().learnt().get("concentration")[0];
        assertThat(remote.model().parameters().learnt().get("concentration")[0])
                .isNotEqualTo(100.0)
                .isCloseTo(concentration, within(1e-6 * concentration));
        double written =
                spark.read().option("header", true).csv(out.resolve("states").toString()).collectAsList().stream()
                        .mapToDouble(row -> Double.parseDouble(row.getString(4)))
                        .sum();
        assertThat(written)
                .isCloseTo(
                        local.rows(Table.STATES).stream()
                                .mapToDouble(row -> row.probability())
                                .sum(),
                        within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void matchesTheLocalEngineFromTheSameStart(boolean killsAnExecutor) throws IOException {
        Path out = folder.resolve("fit-" + killsAnExecutor);
        Map<String, String> settings = Map.of(
                "start",
                folder.resolve("start").toString(),
                "tolerance",
                "0",
                "max-iterations",
                "8",
                "out",
                out.toString(),
                "spark.partitions",
                "4");
        Result local = GroupDyn.defaults()
                .set("start", settings.get("start"))
                .set("tolerance", 0)
                .set("max-iterations", 8)
                .fit(Data.of(events));
        List<ProcessHandle> killed = new ArrayList<>();
        AtomicInteger iterations = new AtomicInteger();

        Result remote = SparkGroupDyn.fit(rows(), settings, new Monitor() {
            @Override
            public void progress(String task, double share) {
                if (task.equals("Fitting on Spark") && iterations.incrementAndGet() == 4 && killsAnExecutor) {
                    assertThat(executors()).hasSize(2);
                    killed.add(executors().get(0));
                    killed.get(0).destroyForcibly();
                }
            }
        });

        assertThat(killed).hasSize(killsAnExecutor ? 1 : 0).noneMatch(ProcessHandle::isAlive);
        assertAlike(remote, local, out);
    }

    /** Each process finds its own working folder at this path, as if it had a disk of its own. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void saysWhenTheExecutorsStatesDoNotArriveAndKeepsTheModel() {
        Path out = Path.of("/proc/self/cwd/target/unshared");
        Map<String, String> settings = Map.of(
                "start",
                folder.resolve("start").toString(),
                "max-iterations",
                "1",
                "out",
                out.toString(),
                "force",
                "true");

        Result result = SparkGroupDyn.fit(rows(), settings, Monitor.SILENT);

        assertThat(result.rows(Table.MESSAGES))
                .anyMatch(row -> row.level().equals("warning") && row.text().startsWith("Only 0 of"));
        assertThat(out.toFile().list()).contains("model.json").doesNotContain("states", ".groupdyn-states");
    }

    /** The start lacks some of the sources, and its habits are of other periods. */
    @ParameterizedTest
    @ValueSource(strings = {"timeline", "calendar"})
    void matchesTheLocalEngineWithHabits(String alsoKept) throws IOException {
        Path out = folder.resolve("habits-" + alsoKept);
        Map<String, String> settings = new HashMap<>(Map.of("tolerance", "0", "max-iterations", "3"));
        settings.put("start", folder.resolve("habitual").toString());
        settings.putAll(alsoKept.equals("timeline") ? Map.of() : Map.of("timeline", "own"));
        Result local = with(settings).fit(Data.of(folder.resolve("dated.csv")));
        settings.putAll(Map.of("out", out.toString(), "spark.partitions", "3", "spark.sample-cells", "5000"));

        Result remote = SparkGroupDyn.fit(
                spark.read()
                        .option("header", true)
                        .csv(folder.resolve("dated.csv").toString()),
                settings,
                Monitor.SILENT);

        Parameters stored = GroupDyn.load(out).parameters();
        assertThat(stored.calendar()).isEqualTo(Cycle.WEEKDAY);
        assertThat(stored.timeline()).isEqualTo(alsoKept.equals("timeline") ? Timeline.SHARED : Timeline.OWN);
        assertThat(stored.habits().orElseThrow().counts())
                .usingRecursiveComparison()
                .isEqualTo(local.model().parameters().habits().orElseThrow().counts());
        assertAlike(remote, local, out);
    }

    @Test
    void matchesTheLocalEngineWithSeveralColumns() throws IOException {
        Path wide = folder.resolve("wide");
        Path events = wide.resolve("events.csv");
        Path start = folder.resolve("wide-start");
        for (String command : List.of(
                "simulate --y-labels 12+9+8 --periods 20 --events 30 --out " + wide,
                "fit " + events
                        + " --y y1+y2+y3 --states 2,2 --habits on --timeline own --max-iterations 1 --finders none --out "
                        + start)) {
            assertThat(Main.run(
                            List.of(command.split(" ", -1)),
                            new StringWriter(),
                            new PrintWriter(new StringWriter()),
                            false))
                    .isZero();
        }
        Path out = folder.resolve("wide-fit");
        Map<String, String> settings =
                new HashMap<>(Map.of("tolerance", "0", "max-iterations", "3", "start", start.toString()));
        Result local = with(settings).fit(Data.of(events));
        settings.putAll(Map.of("out", out.toString(), "spark.partitions", "3"));

        Result remote =
                SparkGroupDyn.fit(spark.read().option("header", true).csv(events.toString()), settings, Monitor.SILENT);

        assertThat(remote.model().parameters().factors()).hasSize(4);
        assertAlike(remote, local, out);
    }

    private static GroupDyn with(Map<String, String> settings) {
        GroupDyn groupDyn = GroupDyn.defaults();
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            groupDyn = groupDyn.set(setting.getKey(), setting.getValue());
        }
        return groupDyn;
    }

    /** The parameters, the basis, each iteration's figures, and the states that the executors wrote to {@code out}. */
    private static void assertAlike(Result remote, Result local, Path out) throws IOException {
        for (Function<Parameters, Matrix> part : List.<Function<Parameters, Matrix>>of(
                Parameters::x,
                Parameters::y,
                Parameters::membership,
                all -> all.chains().get(0).transition(),
                all -> all.chains().get(1).transitionInto(5))) {
            assertThat(part.apply(remote.model().parameters()).values())
                    .containsExactly(part.apply(local.model().parameters()).values(), within(1e-9));
        }
        for (Function<Basis, double[]> part :
                List.<Function<Basis, double[]>>of(Basis::stateEvents, Basis::statePeriods)) {
            assertThat(part.apply(remote.model().basis().orElseThrow()))
                    .containsExactly(part.apply(local.model().basis().orElseThrow()), within(1e-6));
        }
        assertThat(remote.rows(Table.TRACE)).zipSatisfy(local.rows(Table.TRACE), (one, other) -> {
            assertThat(one.objective()).isCloseTo(other.objective(), withinPercentage(1e-7));
            assertThat(one.mse()).isCloseTo(other.mse(), within(1e-9));
        });
        List<String> written = new ArrayList<>();
        try (Stream<Path> parts = Files.list(out.resolve("states"))) {
            for (Path part : parts.filter(file -> file.getFileName().toString().startsWith("part"))
                    .toList()) {
                Files.readAllLines(part).stream()
                        .skip(1)
                        .map(line -> line.replaceFirst(",[^,]*$", ""))
                        .forEach(written::add);
            }
        }
        assertThat(Set.copyOf(written))
                .hasSameSizeAs(written)
                .isEqualTo(local.rows(Table.STATES).stream()
                        .map(row -> row.source() + "," + row.time() + "," + row.group() + "," + row.state())
                        .collect(Collectors.toSet()));
    }

    @Test
    void fitsParquetFromASample() {
        rows().write().parquet(folder.resolve("events.parquet").toString());

        command("fit @events.parquet --engine spark --set spark.sample-cells=15000 --states 2,3 --out @sampled");

        ToDoubleFunction<String> score = model -> GroupDyn.defaults()
                .analyze(GroupDyn.load(folder.resolve(model)), Data.of(events))
                .score()
                .logLikelihood();
        assertThat(score.applyAsDouble("sampled")).isGreaterThan(score.applyAsDouble("sim"));
        assertThat(folder.resolve("sampled/messages.csv")).content().contains("show a sample of about");
    }

    /** The sample holds less than one event of each source and period. */
    @Test
    void aThinSampleStillFindsTheGroupsAndForceReplacesTheStates() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder log = new StringBuilder("source,time,x,y\n");
        for (int row = 0; row < 20_000; row++) {
            int source = random.nextInt(9);
            log.append(source + "," + random.nextInt(20) + "," + (source % 3 * 4 + random.nextInt(6)) + ","
                    + (random.nextBoolean() ? source : random.nextInt(9)) + "\n");
        }
        Files.writeString(folder.resolve("groups.csv"), log);
        String fit = "fit @groups.csv --model-only --max-iterations 1 --out @groups";
        command(fit);
        Model local = GroupDyn.load(folder.resolve("groups"));
        Files.writeString(folder.resolve("groups/.groupdyn-files"), "states\n", StandardOpenOption.APPEND);
        Files.writeString(Files.createDirectory(folder.resolve("groups/states")).resolve("part-00009"), "earlier");

        command(fit + " --force --engine spark --set spark.sample-cells=100");

        Model remote = GroupDyn.load(folder.resolve("groups"));
        assertThat(remote.order().groups()).isEqualTo(local.order().groups()).isEqualTo(3);
        for (int source = 1; source < 9; source++) {
            assertThat(remote.distance(source, 0)).isCloseTo(source % 3 == 0 ? 0 : 1, within(0.1));
        }
        assertThat(remote.basis().orElseThrow().footprint())
                .isEqualTo(local.basis().orElseThrow().footprint());
        assertThat(folder.resolve("groups/messages.csv")).content().contains("too thin");
        assertThat(folder.resolve("groups/states").toFile().list())
                .contains("part-00000")
                .doesNotContain("part-00009");
    }

    @Test
    void instantsAreTakenInUtcWhereTheSessionsClocksGoBack() {
        SparkSession eastern = spark.newSession();
        eastern.conf().set("spark.sql.session.timeZone", "America/New_York");
        long first = Instant.parse("2021-11-07T05:30:00Z").getEpochSecond();
        Dataset<Row> hours = eastern.range(3)
                .selectExpr("timestamp_seconds(" + first + " + 3600 * id) AS time", "'a' AS x", "'b' AS y");

        Result fit = SparkGroupDyn.fit(
                hours, Map.of("states", "1", "period", "hour", "max-iterations", "0"), Monitor.SILENT);

        assertThat(fit.rows(Table.VOLUMES))
                .extracting(Rows.Volume::time)
                .containsExactly("2021-11-07T05:00:00", "2021-11-07T06:00:00", "2021-11-07T07:00:00");
    }

    @Test
    void aCsvRowWithACellTooManyIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("wide.csv"), "x,y,note\na,b,c\nSmith, Ann,b,c\n");

        assertThatThrownBy(() -> GroupDyn.defaults().set("engine", "spark").fit(Data.of(file)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("does not fit the header");
    }

    @Test
    void badRowsAndUnfitPluginsAreRefusedInWords() {
        assertThatThrownBy(() -> SparkGroupDyn.fit(
                        rows().withColumn("count", org.apache.spark.sql.functions.lit(-1)),
                        Map.of("states", "1"),
                        Monitor.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'-1' is negative");
        assertThatThrownBy(() -> SparkGroupDyn.fit(rows(), Map.of("likelihood", "gaussian"), Monitor.SILENT))
                .hasMessageContaining("closed-form");
    }
}
