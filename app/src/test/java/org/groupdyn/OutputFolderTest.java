package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.spi.Monitor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One command at a time writes to a place, and it replaces all of the earlier fit and nothing else. */
class OutputFolderTest extends CliTest {
    private static final String FIT = "fit @log.csv --states 1 --restarts 1 --model-only --out ";

    @BeforeEach
    void writeLog() {
        cli.write("log.csv", "time,x,y\n1,a,b\n2,a,c\n");
    }

    private Path at(String name) {
        return cli.folder().resolve(name);
    }

    private List<String> names(String folder) {
        return List.of(at(folder).toFile().list());
    }

    /** Fits into {@code out}, and does something once the data has been read. */
    private void fitAndMeanwhile(Runnable meanwhile) {
        GroupDyn.defaults()
                .set("states", 1)
                .set("out", at("out"))
                .monitor(new Monitor() {
                    @Override
                    public void progress(String task, double share) {
                        if (task.equals("Reading") && share == 1) {
                            meanwhile.run();
                        }
                    }
                })
                .fit(Data.of(at("log.csv")));
    }

    @Test
    void aFolderInUseIsRefusedEvenWithForceAndByAnotherName() throws IOException {
        Files.createSymbolicLink(at("alias"), Path.of("out"));

        fitAndMeanwhile(() -> {
            cli.refuses(FIT + "@out --force", "Another groupdyn command");
            cli.refuses("simulate --out @alias --force", "Another groupdyn command");
        });

        assertThat(names("out")).contains("model.json").doesNotContain(".groupdyn-lock");
        cli.ok(FIT + "@out --force");
    }

    @Test
    void resultsThatCameMeanwhileAreNotReplaced() {
        assertThatThrownBy(() -> fitAndMeanwhile(() -> cli.write("out/model.json", "theirs")))
                .hasMessageContaining("already holds results");

        assertThat(names("out")).containsExactly("model.json");
    }

    @Test
    void aLockFileLeftByAKillBlocksNothingAndARefusedFitLeavesNoFolder() {
        cli.write("out/.groupdyn-lock", "");
        cli.ok(FIT + "@out");

        cli.refuses(FIT + "@new/deep --x absent", "absent");
        assertThat(at("new")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void forceRemovesTheEarlierFitsFilesButNoInput(boolean keptAList) throws IOException {
        cli.ok(FIT + "@fresh --writers none");
        // The second fit has no time, and so no history.
        Files.delete(at("fresh/update_history.json"));
        cli.ok(FIT + "@out --writers distances,transitions" + (keptAList ? "" : ",report"));
        cli.ok("report @out");
        if (!keptAList) {
            Files.delete(at("out/.groupdyn-files"));
        }
        cli.write("out/factors.ktensor", "mine");

        cli.ok("fit @out/transitions.csv --x from --y to --states 1 --out @out --force --writers none");

        assertThat(names("out"))
                .containsAll(names("fresh"))
                .filteredOn(name -> !names("fresh").contains(name))
                .containsExactlyInAnyOrder("factors.ktensor", "transitions.csv");
    }

    @Test
    void aKillBeforeTheEarlierFilesAreGoneIsMadeGood() {
        cli.write("out/report.html", "old");
        cli.write("out/states/part-00000", "old");
        cli.write("out/.groupdyn-committed/.groupdyn-obsolete", "report.html\nstates\n../log.csv\n");
        cli.write("out/.groupdyn-committed/states/part-00001", "new");

        new OutputFolder(at("out")).recover();

        assertThat(names("out")).containsExactly("states");
        assertThat(names("out/states")).containsExactly("part-00001");
        assertThat(at("log.csv")).exists();
    }

    @Test
    void linksAreWrittenThrough() throws IOException {
        Files.createSymbolicLink(at("out"), Path.of("far/away"));
        cli.ok(FIT + "@out");
        Files.delete(at("out/model.json"));
        Files.createSymbolicLink(at("out/model.json"), cli.write("kept.json", "old"));
        Files.createSymbolicLink(at("first.csv"), Path.of("second.csv"));
        Files.createSymbolicLink(at("second.csv"), Path.of("states.csv"));
        Files.createSymbolicLink(at("loop.csv"), Path.of("loop.csv"));
        Files.createSymbolicLink(at("input.csv"), Path.of("log.csv"));

        cli.ok(FIT + "@out --force");
        cli.ok("decode @kept.json @log.csv --out @first.csv");

        assertThat(List.of(at("out"), at("out/model.json"), at("first.csv"), at("second.csv")))
                .allMatch(Files::isSymbolicLink);
        assertThat(cli.read("states.csv")).isEqualTo(cli.read("far/away/states.csv"));
        cli.refuses("decode @out @log.csv --out @first.csv", "--force");
        cli.refuses("decode @out @log.csv --out @input.csv --force", "is an input");
        cli.refuses("decode @out @log.csv --out @loop.csv", "loop");
    }
}
