package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Real jars, loaded by the installed product on the module path. */
class PluginJarsIT extends InstalledTest {
    private static final String SERVICES = "META-INF/services/org.groupdyn.spi.Plugin";
    private static final String FIT =
            "fit @data.csv --states 2 --restarts 1 --initializer random --force --out @fit --plugins @plugins ";
    private static final String WRAP = "return context.plugin(MStep.class, \"closed-form\");";

    @BeforeEach
    void writeData() {
        cli.write("data.csv", "time,x,y\n1,a,b\n2,c,d\n3,a,b\n");
    }

    private static Map<String, String> plugin(
            String kind, String id, String version, String description, String members, String create) {
        String source = """
                package demo;
                import org.groupdyn.data.*;
                import org.groupdyn.model.*;
                import org.groupdyn.spi.*;
                public class P extends Plugin<%1$s> {
                    %5$s
                    public P() { super(%3$s, %1$s.class, "%2$s", %4$s); }
                    public %1$s create(Context context) { %6$s }
                }""".formatted(kind, id, version, description, members, create);
        return Map.of("demo/P.java", source, SERVICES, "demo.P\n");
    }

    private static Map<String, String> mStep(String id, String create) {
        return plugin("MStep", id, "SPI_VERSION", "\"A test.\"", "", create);
    }

    private static Map<String, String> modular(Map<String, String> plain, String requires) {
        return Map.of(
                "demo/P.java",
                plain.get("demo/P.java"),
                "module-info.java",
                "module demo { requires org.groupdyn.core; " + requires
                        + " provides org.groupdyn.spi.Plugin with demo.P; }");
    }

    private Path library(String name, String version, boolean modular) throws IOException {
        Map<String, String> files = new HashMap<>(Map.of(
                "lib/Lib.java",
                "package lib; public class Lib { public static String version() { return \"" + version + "\"; } }"));
        files.putAll(modular ? Map.of("module-info.java", "module lib { exports lib; }") : Map.of());
        return installed.jar(cli, name, files);
    }

    private void assertFails(String options, int status, String... words) throws Exception {
        Cli.Outcome outcome = installed.run(cli, FIT + options);
        assertThat(outcome.err().substring(outcome.err().indexOf("Error:")))
                .contains(words)
                .doesNotContain("\tat ");
        assertThat(outcome.status()).isEqualTo(status);
    }

    @Test
    void twoPluginsUseTwoVersionsOfOneLibraryEachInALayerOfItsOwn() throws Exception {
        String description =
                "\"Uses \" + lib.Lib.version() + \" in a layer: \" + (P.class.getModule().getLayer() != null)";
        installed.jar(
                cli,
                "plugins/old/old.jar",
                modular(plugin("MStep", "old", "SPI_VERSION", description, "", WRAP), "requires lib;"),
                library("plugins/old/lib.jar", "one", true));
        installed.jar(
                cli,
                "plugins/new/fresh.jar",
                plugin("MStep", "new", "SPI_VERSION", description, "", WRAP),
                library("plugins/new/lib.jar", "two", false));

        assertThat(installed.run(cli, "plugins --plugins @plugins").out())
                .contains("Uses one in a layer: true", "Uses two in a layer: true", "old.jar]");
        assertThat(cli.ok("plugins --json --plugins @plugins").out())
                .as("on the class path")
                .contains("Uses one", "Uses two");
    }

    @Test
    void aPluginGetsItsCollaboratorsAndIsRecordedInTheModel() throws Exception {
        Map<String, String> injected = plugin(
                "MStep",
                "injected",
                "SPI_VERSION",
                "\"A test.\"",
                "@jakarta.inject.Inject private Monitor monitor;",
                "monitor.note(\"I was injected.\"); " + WRAP);
        installed.jar(cli, "plugins/injected.jar", modular(injected, "requires jakarta.inject;"));

        assertThat(installed.run(cli, FIT + "--mstep injected").err()).contains("I was injected.");
        assertThat(cli.model("fit").provenance()).containsKey("mstep injected");
        assertThat(installed.run(cli, "decode @fit @data.csv").status())
                .as("the model opens without its plugin")
                .isZero();
    }

    @Test
    void pluginsComeFromTheEnvironmentButNeverFromTheCurrentFolder() throws Exception {
        installed.jar(cli, "plugins/2 odd name.jar", mStep("mine", WRAP));
        Files.copy(cli.folder().resolve("plugins/2 odd name.jar"), cli.folder().resolve("here.jar"));

        assertThat(Installation.finish(cli, installed.start(cli, "plugins", Map.of("GROUPDYN_PLUGINS", ":")))
                        .out())
                .doesNotContain("mine");
        assertThat(Installation.finish(cli, installed.start(cli, "plugins", Map.of("GROUPDYN_PLUGINS", "plugins")))
                        .out())
                .contains("mine");
    }

    @Test
    void brokenPluginsAreErrorsIfAskedForAndElseWarnings() throws Exception {
        installed.jar(cli, "plugins/future.jar", plugin("MStep", "future", "7", "\"A test.\"", "", WRAP));
        installed.jar(cli, "plugins/twin-a.jar", mStep("twin", WRAP));
        installed.jar(cli, "plugins/twin-b.jar", mStep("twin", WRAP));
        installed.jar(
                cli,
                "plugins/lonely.jar",
                mStep("lonely", "lib.Lib.version(); " + WRAP),
                library("lib.jar", "one", true));
        installed.jar(
                cli,
                "plugins/needy.jar",
                modular(mStep("needy", WRAP), "requires lib;"),
                cli.folder().resolve("lib.jar"));
        cli.write("plugins/corrupt.jar", "not a zip");

        Cli.Outcome unasked = installed.run(cli, FIT);

        assertThat(unasked.status()).isZero();
        assertThat(unasked.err()
                        .lines()
                        .filter(line -> line.startsWith("Warning"))
                        .collect(Collectors.joining()))
                .contains("future.jar", "twin-b.jar", "needy.jar", "corrupt.jar");
        assertFails("--mstep future", 2, "future.jar", "SPI version 7", "version 1");
        assertFails("--mstep twin", 2, "twin-a.jar", "twin-b.jar");
        assertFails("--mstep lonely", 2, "lonely.jar", "dependency is missing (lib.Lib)");
        assertFails(
                "--mstep needy",
                2,
                "needy.jar",
                "dependency is missing (Module lib not found",
                "corrupt.jar is not a whole jar");
    }

    @Test
    void badResultsAreBlamedOnThePluginByName() throws Exception {
        installed.jar(cli, "plugins/nan.jar", plugin("Likelihood", "nan", "SPI_VERSION", "\"A test.\"", "", """
                return new Likelihood() {
                    public java.util.function.IntFunction<Emission> bind(Parameters p) { return source -> (slice, out) -> out[0] = Double.NaN; }
                    public boolean isMultinomial() { return true; }
                };"""));
        installed.jar(cli, "plugins/loose.jar", mStep("loose", """
                return (current, prior) -> new MStep.Statistics() {
                    public void evidence(Evidence e) {}
                    public void chain(int group, double[] first, Matrix jumps) {}
                    public Accumulator fork() { return this; }
                    public void merge(Accumulator other) {}
                    public Parameters maximize() { return current.withMembership(Matrix.ofRows(new double[] {2})); }
                };"""));
        installed.jar(
                cli,
                "plugins/crash.jar",
                plugin(
                        "EStep",
                        "crash",
                        "SPI_VERSION",
                        "\"A test.\"",
                        "",
                        "return p -> (series, into) -> series.slices().get(99).size();"));

        assertFails("--likelihood nan", 1, "likelihood plugin 'nan'", "nan.jar", "NaN");
        assertFails("--mstep loose", 1, "mstep plugin 'loose'", "'membership' is NaN, negative or not normalised");
        assertFails("--estep crash", 1, "estep plugin 'crash'", "IndexOutOfBounds");
    }
}
