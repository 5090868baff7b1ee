package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.result.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Situations that break similar tools. Each must give finite, normalised results. */
class AwkwardDataTest extends CliTest {
    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    static Stream<Arguments> situations() {
        Map<String, String> all = new LinkedHashMap<>();
        all.put(
                "identical periods, then another",
                rows(20, t -> "s," + t + ",a,p,30\ns," + t + ",b,q,20") + "s,20,c,r,50\n");
        all.put("one event", "s,1,a,p,1\n");
        all.put("one period", rows(12, n -> "s" + n % 3 + ",1,x" + n % 4 + ",y" + n % 5 + ",2"));
        all.put("one x", rows(60, n -> "s" + n % 2 + "," + n / 4 + ",a,y" + n * n % 7 + ",3"));
        all.put(
                "sources of 1, 2 and 500 periods",
                "a,7,p,q,4\nb,1,p,r,1\nb,2,o,r,1\n"
                        + rows(500, t -> "c," + t + ",x" + t / 50 % 2 + ",y" + t % 3 + ",2"));
        all.put(
                "uneven times and large ids",
                "1,1,1,5,1\n5,2,5,1000000000,1\n1000000000,10,1000000000,1,1\n1,10,5,5,1\n");
        all.put("disjoint labels", rows(80, n -> "s" + n % 2 + "," + n / 8 + ",x" + n % 4 + ",y" + n % 8 + ",9"));
        all.put(
                "huge counts",
                rows(
                        60,
                        n -> "s" + n % 2 + "," + n / 6 + ",x" + n % 3 + ",y" + n * n % 5 + ","
                                + (999_999_999_999L + n)));
        all.put("tiny counts", rows(40, n -> "s" + n % 2 + "," + n / 4 + ",x" + n % 3 + ",y" + n % 5 + ",1e-7"));
        return all.entrySet().stream()
                .flatMap(entry -> Stream.of(
                                "",
                                "--states 6,7",
                                "--states 2,2 --smoothing 0",
                                "--config ../examples/paper.toml --max-iterations 5")
                        .map(options -> Arguments.of(entry.getKey(), options, entry.getValue())));
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("situations")
    void givesFiniteNormalisedResults(String name, String options, String rows) throws IOException {
        cli.write("data.csv", "source,time,x,y,count\n" + rows);

        cli.ok(("fit @data.csv --out @fit " + options).strip());

        assertThat(cli.model("fit").parameters().defect()).isEmpty();
        assertThat(cli.ok("score @fit @data.csv").json("log_likelihood"))
                .isFinite()
                .isLessThanOrEqualTo(1e-9);
        assertThat(cli.ok("predict @fit @data.csv @data.csv").rows())
                .allSatisfy(row ->
                        assertThat(Double.parseDouble(row.get("probability"))).isBetween(1e-300, 1 + 1e-12));
        for (Table<?> table : Table.all()) {
            assertThat(cli.read("fit/" + table.fileName())).doesNotContain("NaN", "Infinity");
        }
    }

    @Test
    void aLastPeriodUnlikeAllOthersIsAStateOnlyInThePapersModel() {
        cli.write("data.csv", "time,x,y,count\n" + rows(20, t -> t + ",a,p,30\n" + t + ",b,p,20") + "20,c,r,50\n");
        cli.ok("fit @data.csv --out @default");
        cli.ok("fit @data.csv --out @paper --habits off --timeline own --calendar none");

        assertThat(path("default")).isEqualTo("1".repeat(21));
        assertThat(Cli.rows(cli.read("default/anomalies.csv")).get(0)).containsEntry("time", "20");
        assertThat(path("paper")).isEqualTo("1".repeat(20) + "2");
    }

    private String path(String folder) {
        return Cli.rows(cli.read(folder + "/states.csv")).stream()
                .map(row -> row.get("state"))
                .collect(Collectors.joining());
    }
}
