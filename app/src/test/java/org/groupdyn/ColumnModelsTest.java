package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Vectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models with several columns on a side, through the commands. */
class ColumnModelsTest {
    private static final String COLUMNS = " --source source --x a --y b+c+d --finders none";
    private static final int SOURCES = 6;
    private static final int VALUES = 12;

    private Cli cli;

    @BeforeEach
    void open(@TempDir Path folder) {
        cli = new Cli(folder);
    }

    @ParameterizedTest
    @CsvSource({"6, x, 5+4, y1+y2", "4+3, x1+x2, 6+5, y1+y2"})
    void aPlantedModelIsRecovered(String xSizes, String x, String ySizes, String y) {
        cli.ok("simulate --x-labels " + xSizes + " --y-labels " + ySizes
                + " --periods 60 --concentration 0.5 --out @sim");
        cli.ok("fit @sim/events.csv --x " + x + " --y " + y + " --finders none --out @fit");
        Model truth = cli.model("sim");
        Model fitted = cli.model("fit");
        assertThat(cli.read("fit/model.json")).contains("\"version\": 3");
        assertThat(fitted.order().sorted()).isEqualTo(truth.order().sorted());
        int components = truth.order().components();
        for (int planted = 0; planted < components; planted++) {
            int own = planted;
            assertThat(IntStream.range(0, components)
                            .mapToDouble(r -> distance(truth, own, fitted, r))
                            .min()
                            .orElseThrow())
                    .isLessThan(0.06);
        }
    }

    /** The largest total variation distance of two states in any column. */
    private static double distance(Model one, int a, Model other, int b) {
        return IntStream.range(0, one.axes().columns().size())
                .mapToDouble(c -> {
                    int[] rows = one.axes()
                            .columns()
                            .get(c)
                            .values()
                            .indicesIn(other.axes().columns().get(c).values());
                    Matrix mine = one.parameters().factors().get(c);
                    Matrix theirs = other.parameters().factors().get(c);
                    return Vectors.sum(Vectors.of(
                                    rows.length,
                                    v -> Math.abs(mine.get(v, a) - (rows[v] < 0 ? 0 : theirs.get(rows[v], b)))))
                            / 2;
                })
                .max()
                .orElseThrow();
    }

    private static int regime(int source, int period) {
        return (period + 5 * source) / 10 % 2;
    }

    /** Each source has its own preferences in every column, and its own regimes in one. Few combinations occur twice. */
    private void writeSparseLog() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("source,time,a,b,c,d\n");
        for (int i = 0; i < SOURCES; i++) {
            double[][] liked = IntStream.range(0, 4)
                    .mapToObj(c -> Vectors.of(VALUES, v -> Math.exp(0.7 * random.nextGaussian())))
                    .toArray(double[][]::new);
            for (int t = 0; t < 50; t++) {
                double tilt = regime(i, t) == 0 ? 1 : 4;
                for (int event = 0; event < 60; event++) {
                    text.append(i).append(',').append(t);
                    for (int c = 0; c < 4; c++) {
                        double[] own = liked[c];
                        double odd = c == 2 ? tilt : 1;
                        text.append(",v")
                                .append(Vectors.draw(
                                        Vectors.normalized(Vectors.of(VALUES, v -> own[v] * (v % 2 == 0 ? 1 : odd))),
                                        random));
                    }
                    text.append('\n');
                }
            }
        }
        cli.write("log.csv", text.toString());
    }

    private double purity(List<Map<String, String>> states) {
        Map<String, int[]> regimes = new HashMap<>();
        states.forEach(row -> regimes.computeIfAbsent(row.get("state"), any -> new int[2])[
                regime(Integer.parseInt(row.get("source")), Integer.parseInt(row.get("time")))]++);
        return regimes.values().stream()
                        .mapToDouble(own -> Math.max(own[0], own[1]))
                        .sum()
                / states.size();
    }

    @Test
    void statesAreRegimesAndNotSourcesThoughMostCombinationsAreNew() {
        writeSparseLog();
        cli.periods("log.csv", "early.csv", t -> t < 35);
        cli.periods("log.csv", "late.csv", t -> t >= 35);
        cli.ok("fit @early.csv --groups 1 --out @fit" + COLUMNS);
        assertThat(cli.model("fit").order().components()).isEqualTo(2);
        assertThat(purity(Cli.rows(cli.read("fit/states.csv")))).isGreaterThan(0.95);
        assertThat(cli.ok("score @fit @late.csv").json("unseen_events")).isZero();
        assertThat(purity(cli.ok("decode @fit @late.csv").rows())).isGreaterThan(0.95);

        // The new value sorts before the others of its column.
        cli.write("late.csv", cli.read("late.csv") + "\n0,49,v1,v1,new,v1\n");
        assertThat(cli.ok("score @fit @late.csv").err()).contains("Left out 1 of", ": new.");
        cli.ok("update @fit @late.csv --out @next");
        assertThat(cli.model("next").axes().y().columns().get(1).values().names())
                .hasSize(VALUES + 1);
        assertThat(purity(cli.ok("decode @next @log.csv").rows())).isGreaterThan(0.95);
    }

    @ParameterizedTest
    @CsvSource({"on, ''", "on, --model-only", "off, --model-only"})
    void theProbabilitiesOfAllCombinationsSumToOneAndMatchTheForecast(String habits, String only) {
        cli.ok("simulate --x-labels 3 --y-labels 6+5+4 --sources 2 --periods 12 --events 10 --out @sim");
        cli.ok("fit @sim/events.csv --x x --y y1+y2+y3 --states 2 --habits " + habits + " --finders none --out @fit");
        assertThat(cli.model("fit").axes().y().size()).isLessThan(6 * 5 * 4);
        StringBuilder asked = new StringBuilder("source,time,x,y1,y2,y3\n");
        for (int cell = 0; cell < 3 * 6 * 5 * 4; cell++) {
            asked.append("s1,13,x" + (1 + cell % 3) + "," + (1 + cell / 3 % 6) + "," + (1 + cell / 18 % 5) + ","
                    + (1 + cell / 90) + "\n");
        }
        cli.write("asked.csv", asked.toString());
        Map<String, Double> probabilities = new HashMap<>();
        cli.ok("predict @fit @sim/events.csv @asked.csv " + only)
                .rows()
                .forEach(row -> probabilities.put(row.get("x") + row.get("y"), Double.valueOf(row.get("probability"))));
        assertThat(probabilities.values()).hasSize(360).allMatch(p -> p > 0);
        assertThat(probabilities.values().stream().mapToDouble(p -> p).sum()).isCloseTo(1, within(1e-4));
        assertThat(cli.ok("forecast @fit @sim/events.csv " + only).rows())
                .filteredOn(
                        row -> row.get("source").equals("s1") && row.get("kind").equals("pair"))
                .hasSize(10)
                .allSatisfy(row -> assertThat(Double.parseDouble(row.get("probability")))
                        .isCloseTo(probabilities.get(row.get("x") + row.get("y")), within(1e-5)));
    }

    @Test
    void aStoredModelOfVersionThreeGivesItsStoredResult() {
        Cli fixtures = new Cli(Path.of("src/test/resources/version-3"));

        // The figure comes from a dense sum over all 12 combinations and all 8 paths.
        assertThat(fixtures.ok("score @model.json @events.csv").json("log_likelihood"))
                .isCloseTo(-24.86752924, within(1e-6));
        String model = fixtures.read("model.json");
        cli.write("bad.json", model.replace("tea + small", "tea"));
        cli.refuses("simulate @bad.json --out @no", "must join 2 values");
        cli.write("bad.json", model.replace("[\"large\", \"small\"]", "[\"small\", \"large\"]"));
        cli.refuses("simulate @bad.json --out @no", "y_columns", "values");
        cli.write("bad.json", model.replace("[0.8, 0.2]", "[1]"));
        cli.refuses("simulate @bad.json --out @no", "value of 'size'");
    }

    @Test
    void aPluginThatKnowsOneColumnASideIsRefusedByName() {
        cli.ok("simulate --y-labels 3+2 --periods 5 --out @sim");
        String fit = "fit @sim/events.csv --y y1+y2 --out @fit ";
        cli.refuses(fit + "--likelihood gaussian", "'gaussian'", "several columns");
        cli.refuses(fit + "--mstep projected-gradient", "'projected-gradient'", "several columns");
    }
}
