package org.groupdyn.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.groupdyn.Data;
import org.groupdyn.GroupDyn;
import org.groupdyn.app.cli.Main;
import org.groupdyn.data.Axes;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Result;
import org.groupdyn.result.Table;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same files give the same labels and counts on both engines. */
class SameReadingIT {
    private static SparkSession spark;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        spark = SparkSession.builder()
                .master("local[1]")
                .config("spark.ui.enabled", false)
                .config("spark.log.level", "ERROR")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.sql.shuffle.partitions", 1)
                .config("spark.sql.session.timeZone", "America/New_York")
                .config("spark.sql.codegen.wholeStage", false)
                .getOrCreate();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    private static Result fit(Path data, String engine, String options) {
        GroupDyn fit = GroupDyn.defaults()
                .set("engine", engine)
                .set("states", 1)
                .set("restarts", 1)
                .set("max-iterations", 0)
                .set("model-only", true);
        for (String option : options.split(" ", -1)) {
            fit = fit.set(option.split("=", 2)[0], option.split("=", 2)[1]);
        }
        return fit.fit(Data.of(data));
    }

    private static Axes assertSame(Path data, String options) {
        Result local = fit(data, "local", options);
        Result remote = fit(data, "spark", options);

        assertThat(remote.model().axes()).isEqualTo(local.model().axes());
        assertThat(remote.rows(Table.VOLUMES)).isEqualTo(local.rows(Table.VOLUMES));
        assertThat(remote.model().settings()).isEqualTo(local.model().settings());
        assertThat(skipped(remote)).isEqualTo(skipped(local));
        return remote.model().axes();
    }

    private static List<String> skipped(Result result) {
        return result.rows(Table.MESSAGES).stream()
                .map(message -> message.text().replaceFirst(" rows? .*", ""))
                .filter(text -> text.startsWith("Skipped"))
                .toList();
    }

    private Path parquet(String query, String options) throws SQLException {
        Path file = folder.resolve("d.parquet");
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement()) {
            statement.execute("COPY (" + query + ") TO '" + file + "' (FORMAT parquet" + options + ")");
        }
        return file;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            `Day;Clock;Who;Was_es;count~25.07.2019;5;Zoë;"a;b";1.200~25.07.2019;1305; Al ;NA;2,5~NA;5;Al;b;1~26.07.2019;5;Al;b;-1~26.07.2019;5;Total;Total;4` ! time=Day+Clock x=who y=wases period=hour skip-bad-rows=true
            a\t7.0\t2019-06-30T22:30Z~b\t7\t2019-06-29T22:30Z ! no-header=true x=2 time=3 time-zone=Europe/Paris period=day
            `Source,time,members~w,190307,"['a', 'b']"~,190308,"Kim, J., Lee, K."` ! source=none time-format=yyMMdd period=day
            who,item,way~a,tea,web~a,tea,~a,jam,web~a,jam,~a,oil,web ! x=who y=item+way min-count=2
            `who;item;price~a;tea;1,5~a;tea;2,250~a;jam;NA~a;jam;2,250~a;oil;40` ! x=who y=item+price ranges=price
            """)
    void csv(String lines, String options) throws IOException {
        assertSame(Files.writeString(folder.resolve("d.csv"), lines.replace('~', '\n')), options);
    }

    @Test
    void aCommonValueKeepsItsExactSharesWhereRareOnesAreSummed() throws IOException {
        StringBuilder log = new StringBuilder("time,item,way\n");
        for (int row = 0; row < 4000; row++) {
            log.append(row / 200 + ",i" + row % 199 + (row % (row < 2000 ? 2 : 10) == 0 ? ",web\n" : ",shop\n"));
        }
        Path file = Files.writeString(folder.resolve("d.csv"), log);

        Result result = fit(file, "spark", "x=item+way model-only=false finders=shares spark.sample-cells=1000");

        assertThat(result.rows(Table.MESSAGES)).anyMatch(row -> row.text().contains("2 values of 'way'"));
        assertThat(result.rows(Table.CHANGES))
                .filteredOn(change -> "way".equals(change.column()))
                .extracting(ReportRows.Change::before, ReportRows.Change::after)
                .containsAnyOf(tuple(0.5, 0.1), tuple(0.5, 0.9));
    }

    @Test
    void tooManyCombinationsAreRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("d.csv"), "a,b\np,1\np,2\np,3\n");

        assertThatThrownBy(() -> fit(file, "spark", "x=a+b max-combinations=2")).hasMessageContaining("Drop 'b'");
    }

    @Test
    void aCodePageIsRefusedUntilItIsNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("d.csv"), "x,y\nŁódź,b\n", Charset.forName("windows-1250"));

        assertThatThrownBy(() -> fit(file, "spark", "seed=1")).hasMessageContaining("csv.encoding");
        assertThat(assertSame(file, "csv.encoding=windows-1250").x().names()).containsExactly("Łódź");
        assertThatThrownBy(() -> fit(file, "spark", "merge-labels=true")).hasMessageContaining("no --merge-labels");
    }

    @Test
    void aRememberedCodePageYieldsToUtf8() throws IOException {
        Path coded = Files.writeString(folder.resolve("d.csv"), "x,y\nŁódź,b\n", Charset.forName("windows-1250"));
        Path plain = Files.writeString(folder.resolve("plain.csv"), "x,y\nŁódź,b\n");
        Path out = folder.resolve("out");
        fit(coded, "local", "csv.encoding=windows-1250 writers=none out=" + out);

        assertThat(List.of(coded, plain)).allSatisfy(file -> {
            StringWriter score = new StringWriter();
            Main.run(
                    List.of("score", out.toString(), file.toString(), "--engine", "spark"),
                    score,
                    new PrintWriter(new StringWriter()),
                    false);
            assertThat(score.toString()).contains("\"events\": 1,");
        });
    }

    @Test
    void numbersBytesNanosecondsAndPartitions() throws SQLException {
        Path data = parquet("""
                SELECT '0' || (n % 2) AS source, TIMESTAMP_NS '1969-12-31 23:30:00.123456789' AS time, x, encode('Zoë') AS y, 1.5::FLOAT AS count
                FROM (VALUES (1, 7::DOUBLE), (2, 12345678), (3, 0.1), (4, 1e-5), (5, 1e20), (6, 'nan'), (7, 1e15)) t(n, x)
                """, ", PARTITION_BY (source)");

        Axes axes = assertSame(data, "period=hour time-zone=Asia/Tokyo");

        assertThat(axes.x().names()).contains("7", "12345678", "0.1");
        assertThat(axes.sources().names()).containsExactly("00", "01");
    }

    @Test
    void listsOfNumbersAndInstants() throws SQLException {
        Path data = parquet(
                "SELECT TIMESTAMPTZ '2021-11-07 05:30:00+00' AS time, [7::DOUBLE, NULL, 8.5] AS members, {'a': 1} AS more",
                "");

        assertThat(assertSame(data, "period=hour time-zone=Asia/Tokyo").x().names())
                .containsExactly("7", "8.5");
    }

    @Test
    void instantsThatSparkWrote() {
        Path data = folder.resolve("written");
        spark.sql("SELECT timestamp_seconds(1636263000) AS time, 7.50 AS x, true AS y")
                .write()
                .parquet(data.toString());

        assertSame(data, "period=hour time-zone=Asia/Tokyo");
    }
}
