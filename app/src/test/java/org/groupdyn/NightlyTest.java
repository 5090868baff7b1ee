package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.groupdyn.app.store.History;
import org.groupdyn.app.store.HistoryFile;
import org.groupdyn.model.Model;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Result;
import org.groupdyn.result.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Updates from each night's file alone: what they announce, what they keep, and the states that they add. */
class NightlyTest extends CliTest {
    private static final String FIT = "fit @old.csv --out @out --restarts 1 --model-only --writers none ";
    private static final String UPDATE = "update @out @new.csv --out @out --force --writers none --alert ";

    /** The factor on the sales of jam in some shops, by night. */
    private IntToDoubleFunction jam = night -> 1;

    private List<String> changing = List.of("b");

    private void export(String name, int from, int to) {
        StringBuilder rows = new StringBuilder("source,time,x,y,count\n");
        for (int night = from; night < to; night++) {
            Random random = new Random(1000L * night);
            for (String shop : List.of("a", "b")) {
                for (String guest : List.of("ann", "bo")) {
                    for (String order : List.of("tea", "jam", "egg", "pie")) {
                        double mean =
                                30 * (changing.contains(shop) && order.equals("jam") ? jam.applyAsDouble(night) : 1);
                        long count = Math.round(mean + Math.sqrt(mean) * random.nextGaussian());
                        rows.append(String.join(",", shop, "" + night, guest, order, Math.max(0, count) + "\n"));
                    }
                }
            }
        }
        cli.write(name, rows.toString());
    }

    /** The nights that raise an alert. Each file holds the last {@code overlap} nights too. */
    private List<Integer> alerts(int from, int to, int overlap) {
        List<Integer> nights = new ArrayList<>();
        for (int night = from; night < to; night++) {
            export("new.csv", night - overlap, night + 1);
            Cli.Outcome outcome = cli.run(UPDATE);
            assertThat(outcome.status()).as(outcome.err()).isIn(0, 3);
            if (outcome.status() == 3) {
                assertThat(outcome.out()).containsPattern("1 change is new since the last run:\n  In b, .*jam");
                nights.add(night);
            } else {
                assertThat(outcome.out()).contains("No change is new");
            }
        }
        return nights;
    }

    private History history() {
        return HistoryFile.beside(cli.folder().resolve("out"), cli.model("out")).orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aChangeIsAnnouncedOnceAndSoIsItsEndButNotWhatTheFitHasTold(int overlap) {
        jam = night -> night < 15 ? 0.3 : night >= 42 && night < 48 ? 3 : 1;
        export("old.csv", 0, 40);
        cli.ok(FIT + "--states 1");

        assertThat(alerts(40, 53, overlap))
                .satisfiesExactly(
                        rise -> assertThat(rise).isBetween(43, 46),
                        fall -> assertThat(fall).isBetween(49, 52));
        assertThat(Cli.rows(cli.read("out/changes.csv")))
                .extracting(row -> row.get("start") + "-" + row.get("end"))
                .contains("15-", "42-47");
        assertThat(history().totals().events())
                .isEqualTo(cli.model("out").basis().orElseThrow().events());
    }

    @Test
    void onlyAlertSetsTheStatusAndAResumedUpdateGivesItAgain() {
        jam = night -> night < 30 ? 1 : 3;
        export("old.csv", 0, 30);
        export("new.csv", 30, 36);
        cli.ok(FIT + "--states 1");

        assertThat(cli.ok("update @out/model.json @new.csv --out @other --writers none --top 1")
                        .out())
                .contains("1 change is new");
        assertThat(cli.run(UPDATE).status()).isEqualTo(3);
        Cli.Outcome resumed = cli.run(UPDATE + "--resume");
        assertThat(resumed.err()).contains("written its results already");
        assertThat(resumed.status()).isEqualTo(3);
        assertThat(cli.run(UPDATE).status()).as("the same file again").isZero();
    }

    @Test
    void resultsWithoutTotalsBeginToCollectThemAndBrokenOnesAreExplained() throws IOException {
        jam = night -> night < 32 ? 1 : 4;
        export("old.csv", 0, 20);
        export("new.csv", 20, 32);
        cli.ok(FIT + "--states 1");
        cli.write("out/" + HistoryFile.NAME, "{\"format\": \"groupdyn-history\", \"version\": 1}");
        cli.refuses(UPDATE, HistoryFile.NAME, "'model' is missing", "remove it");
        Files.delete(cli.folder().resolve("out/" + HistoryFile.NAME));

        assertThat(cli.ok(UPDATE).err()).contains("collected from now on");
        assertThat(history().totals().firstPeriod()).isEqualTo(20);
        assertThat(alerts(32, 38, 0)).hasSize(1);

        export("new.csv", 3, 5);
        cli.ok(UPDATE + "--overlap new");
        assertThat(history().totals().firstPeriod()).as("after late events").isEqualTo(20);
    }

    @Test
    void aPeriodThatTheNightsAreStillFillingIsNotJudged() {
        jam = night -> night < 100 ? 1 : 4;
        export("old.csv", 0, 100);
        cli.ok(FIT + "--states 1 --period 4");

        assertThat(alerts(100, 116, 0)).singleElement().matches(night -> night % 4 == 3);
    }

    @Test
    void totalsThatWereCutToSizeRaiseNoAlertUntilSomethingChanges() {
        jam = night -> night < 50 ? 0.2 : night < 104 ? 1 : 4;
        export("old.csv", 0, 100);

        assertThat(cli.ok(FIT + "--states 1 --history-cells 1300").err()).contains("summed into one");
        for (int night = 100; night < 104; night++) {
            export("new.csv", night, night + 1);
            cli.ok(UPDATE);
        }
        export("new.csv", 104, 110);
        assertThat(cli.run(UPDATE).status()).isEqualTo(3);
        assertThat(history().totals().cells()).isLessThanOrEqualTo(1300);
        assertThat(history().totals().events())
                .isEqualTo(cli.model("out").basis().orElseThrow().events());
    }

    @Test
    void theLibraryWatchesFromResultToResultAndThroughAFolder() {
        jam = night -> night < 10 || night >= 30 ? 3 : 1;
        export("old.csv", 0, 24);
        export("quiet.csv", 24, 30);
        export("new.csv", 30, 36);
        GroupDyn groupDyn = GroupDyn.defaults().set("writers", "none");
        Result fit = groupDyn.set("states", 1).set("model-only", true).fit(data("old.csv"));
        Result quiet = groupDyn.update(fit, data("quiet.csv"));
        groupDyn.save(quiet, cli.folder().resolve("out"));

        assertThat(quiet.rows(Table.CHANGES)).isNotEmpty();
        assertThat(quiet.rows(Table.NEW_CHANGES)).isEmpty();
        assertThat(groupDyn.update(quiet, data("new.csv")).rows(Table.NEW_CHANGES))
                .isEqualTo(groupDyn.update(cli.folder().resolve("out"), data("new.csv"))
                        .rows(Table.NEW_CHANGES))
                .extracting(ReportRows.Change::label)
                .contains("jam");
    }

    private Data data(String name) {
        return Data.of(cli.folder().resolve(name));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--habits off --timeline own", "--habits on --timeline own", "--habits on --timeline shared"})
    void aStateIsAddedOnlyOnRequestAndTheOthersKeepTheirNames(String kind) {
        changing = List.of("a", "b");
        jam = night -> night < 8 ? 0.1 : night < 30 ? 1 : 5;
        export("old.csv", 0, 30);
        export("new.csv", 30, 42);
        export("all.csv", 0, 42);
        cli.write("names.csv", "group,state,name\n1,1,usual\n1,2,scarce\n");
        cli.ok(FIT + "--states 2 --names @names.csv " + kind);
        cli.ok("fit @all.csv --out @whole --model-only --writers none --states 3 " + kind);

        assertThat(cli.ok("update @out @new.csv --out @plain --writers none").err())
                .contains("From period 30 on, the log needs a further state", "--grow");
        assertThat(cli.model("plain").order().components()).isEqualTo(2);

        cli.ok("update @out @new.csv --out @grown --writers none --grow");
        Model grown = cli.model("grown");
        assertThat(grown.order().states()).containsExactly(3);
        assertThat(grown.names().states().values()).containsExactlyInAnyOrder("usual", "scarce");
        double[] shares = new double[3];
        for (int state = 0; state < 3; state++) {
            shares[
                    List.of("scarce", "usual", "")
                            .indexOf(grown.names().state(state).orElse(""))] = grown.yProbability("jam", 0, state);
        }
        assertThat(shares).isSorted();
        assertThat(cli.ok("score @grown @all.csv").json("per_event"))
                .isCloseTo(cli.ok("score @whole @all.csv").json("per_event"), within(0.005));
    }

    @Test
    void severalColumnsOnASideAreWatchedAndGrowToo() {
        jam = night -> night < 30 ? 1 : 4;
        export("old.csv", 0, 30);
        export("new.csv", 30, 40);
        cli.ok(FIT + "--states 1 --source none --x source+x");

        assertThat(cli.run(UPDATE + "--grow").status()).isEqualTo(3);
        assertThat(cli.model("out").order().components()).isEqualTo(2);
        assertThat(history().totals().axes().x().isCombined()).isTrue();
    }

    @Test
    void neitherASteadyLogNorABurstOfThreeNightsGetsAState() {
        jam = night -> night >= 34 && night < 37 ? 6 : 1;
        export("old.csv", 0, 30);
        cli.ok(FIT + "--states 1");
        for (int night = 30; night < 42; night += 4) {
            export("new.csv", night, night + 4);
            cli.ok("update @out @new.csv --out @out --force --writers none --grow");
        }

        assertThat(cli.model("out").order().components()).isEqualTo(1);
    }
}
