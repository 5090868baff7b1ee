package org.groupdyn.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.groupdyn.app.cli.Main;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Starts two executor processes on the loopback interface, and writes the logs and models that the tests share. */
abstract class ClusterTest {
    @TempDir
    static Path folder;

    static SparkSession spark;
    static Path events;

    /** Runs the command line, and returns what it printed. */
    static String command(String line) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        assertThat(Main.run(List.of(line.replace("@", folder + "/").split(" ", -1)), out, new PrintWriter(err), false))
                .as(err::toString)
                .isZero();
        return out.toString();
    }

    @BeforeAll
    static void start() throws IOException {
        Path home = Path.of(System.getenv("SPARK_HOME"));
        Files.writeString(home.resolve("RELEASE"), "");
        spark = SparkSession.builder()
                .master("local-cluster[2,1,1024]")
                .config("spark.ui.enabled", false)
                .config("spark.log.level", "ERROR")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.sql.shuffle.partitions", 2)
                .config(
                        "spark.executor.extraClassPath",
                        Path.of("target/lib/groupdyn-spark.jar")
                                .toAbsolutePath()
                                .toString())
                .getOrCreate();
        command(
                "simulate --out @sim --sources 12 --periods 200 --x-labels 12 --y-labels 10 --events 40 --loss 0.1 --concentration 0.3");
        command("simulate --out @start --sources 12 --periods 1 --x-labels 12 --y-labels 10 --seed 9");
        events = folder.resolve("sim/events.csv");
        List<String> dated = Files.readAllLines(events).stream()
                .skip(1)
                .map(line -> line.split(",", 3))
                .filter(cells -> Integer.parseInt(cells[1]) < 60)
                .map(cells ->
                        cells[0] + "," + LocalDate.of(2024, 1, 1).plusDays(Integer.parseInt(cells[1])) + "," + cells[2])
                .toList();
        String header = "source,time,x,y,count\n";
        Files.writeString(folder.resolve("dated.csv"), header + String.join("\n", dated));
        Files.writeString(
                folder.resolve("part.csv"),
                header
                        + dated.stream()
                                .filter(line -> line.matches("s\\d,2024-01.*"))
                                .collect(Collectors.joining("\n")));
        command(
                "fit @part.csv --period day --states 2,3 --habits on --timeline shared --calendar weekday --max-iterations 1 --model-only --out @habitual");
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    static Dataset<Row> rows() {
        return spark.read().option("header", true).csv(events.toString()).repartition(3);
    }
}
