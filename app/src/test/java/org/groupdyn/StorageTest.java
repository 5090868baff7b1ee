package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.spi.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results are never lost, and stored files keep opening. */
class StorageTest extends CliTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/version-1");
    private static final String BY_HAND = """
            { "format": "groupdyn-model", "version": 1, "sources": ["north"], "x": ["ann", "bo"], "y": ["tea", "jam"], "membership": [[1.0]],
              "groups": [ { "initial": [0.5, 0.5], "transition": [[0.9, 0.1], [0.2, 0.8]],
                "states": [ { "x": [0.7, 0.3], "y": [1, 0] }, { "x": [0.2, 0.8], "y": [0.6, 0.4] } ] } ] }
            """;

    @Test
    void aModelWrittenByHandScoresAsByHand() {
        cli.write("model.json", BY_HAND);
        cli.write("data.csv", "source,time,x,y\nnorth,1,ann,tea\nnorth,3,bo,jam\nnorth,3,cy,jam\n");

        Cli.Outcome score = cli.ok("score @model.json @data.csv");

        double intoSecond = 0.5 * 0.7 * (0.9 * 0.1 + 0.1 * 0.8) + 0.5 * 0.12 * (0.2 * 0.1 + 0.8 * 0.8);
        assertThat(score.json("log_likelihood")).isCloseTo(Math.log(intoSecond * 0.32), within(1e-12));
        assertThat(List.of(score.json("events"), score.json("unseen_events"))).containsExactly(2.0, 1.0);
        cli.write("model.json", BY_HAND.replace("[0.6, 0.4]", "[1, 0]"));
        cli.refuses("decode @model.json @data.csv", "probability 0", "'north' in period 3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[0.2, 0.8]] | [0.2, 0.7]] | 'groups[0].transition[1]' sums to 0.9",
                "[0.7, 0.3] | [1.3, -0.3] | 'groups[0].states[0].x[1]' is -0.3",
                "[0.6, 0.4] | [1] | 'groups[0].states[1].y' has 1 entries",
                "\"version\": 1 | \"version\": 4 | newer",
                "\"initial\" | \"first\" | 'groups[0].initial' is missing",
                "\"bo\" | \"ann\" | 'x[1]' repeats",
                "[[1.0]] | [[\"1\"]] | 'membership[0][0]' must be a number",
                "] } ] } ] } | ] | not whole JSON"
            })
    void aDamagedModelIsRefusedWithTheKeyAtFault(String good, String bad, String words) {
        cli.write("model.json", BY_HAND.replace(good, bad));

        cli.refuses("score @model.json @data.csv", words);
    }

    @Test
    void aVersionOneModelAndConfigStillOpenWhole() throws IOException {
        StringWriter written = new StringWriter();
        ModelFile.write(ModelFile.read(VERSION_1), written);

        assertThat(written).hasToString(Files.readString(VERSION_1.resolve("model.json")));
        cli.ok("fit --config " + VERSION_1.resolve("config.toml") + " --out @again");
        assertThat(cli.ok("score @again " + VERSION_1.resolve("events.csv")).json("per_event"))
                .isCloseTo(
                        cli.ok("score " + VERSION_1 + " " + VERSION_1.resolve("events.csv"))
                                .json("per_event"),
                        within(0.01));
    }

    @Test
    void aTableWithoutItsNewestColumnsStillOpens() {
        simulate("");
        cli.ok("fit @sim/events.csv --states 1 --out @fit");
        String released = "source,time,score,p_value,flagged,surprise,events,pairs\ns1,7,9.5,0,true,80,150,old pairs\n";

        cli.write("fit/anomalies.csv", released);
        cli.ok("report @fit");
        assertThat(cli.read("fit/report.html")).contains("old pairs");

        cli.write("fit/anomalies.csv", released.replaceAll(",[a-z ]*pairs", ""));
        cli.refuses("report @fit", "anomalies.csv, line 1 is not as fit wrote it");
    }

    @Test
    void resultsAreReplacedOnlyByForceAndOtherFilesNever() {
        simulate("");
        cli.write("fit/notes.txt", "mine");
        cli.ok("fit @sim/events.csv --states 1 --out @fit");
        String first = cli.read("fit/model.json");

        cli.refuses("fit @sim/events.csv --states 2 --out @fit", "--force");
        cli.refuses("fit @fit/states.csv --x group --y state --out @fit --force", "is an input");
        cli.refuses("decode @fit @sim/events.csv --out @fit/notes.txt", "--force");
        assertThat(cli.read("fit/model.json")).isEqualTo(first);
        cli.ok("fit @sim/events.csv --states 2 --out @fit --force");
        assertThat(cli.read("fit/model.json")).isNotEqualTo(first);
        assertThat(cli.read("fit/notes.txt")).isEqualTo("mine");
    }

    @Test
    void aFullDiskLeavesEarlierResultsWhole() throws IOException {
        cli.write("out/a.csv", "old");
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
        files.put("a.csv", out -> out.write("new"));
        files.put("b.csv", out -> {
            throw new IOException("No space left on device");
        });

        assertThatThrownBy(() -> new OutputFolder(cli.folder().resolve("out")).write(files, new Workers(1)))
                .hasMessageContaining("Earlier results are unchanged");
        assertThat(cli.folder().resolve("out").toFile().list()).containsExactly("a.csv");
        assertThat(cli.read("out/a.csv")).isEqualTo("old");
    }

    @Test
    void aKillWhileFilesMoveIntoPlaceIsMadeGood() {
        cli.write("out/a.csv", "new");
        cli.write("out/b.csv", "old");
        cli.write("out/.groupdyn-committed/b.csv", "new");

        new OutputFolder(cli.folder().resolve("out")).check(List.of(), false, List.of());

        assertThat(cli.read("out/b.csv")).isEqualTo("new");
    }

    @Test
    void labelsLikeFormulasStayTextAndReadBack() {
        cli.write("data.csv", "source,time,x,y\n=cmd(),-1,+a,@b\n-5,0,-x,y\n");
        cli.ok("fit @data.csv --states 1 --out @fit");
        cli.write("own.csv", cli.ok("predict @fit @data.csv @data.csv").out());

        assertThat(cli.read("own.csv")).contains("\n'=cmd(),-1,'+a,'@b,0.", "\n-5,0,'-x,y,0.");
        assertThat(cli.ok("predict @fit @data.csv @own.csv").out()).isEqualTo(cli.read("own.csv"));
        assertThat(cli.model("fit").axes().sources().names()).contains("=cmd()");
    }
}
