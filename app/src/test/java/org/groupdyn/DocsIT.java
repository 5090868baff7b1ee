package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the documentation. A page's {@code sh} blocks run in order in one folder, and must print the lines of its {@code output} blocks, where
 * an ellipsis stands for any text. Each {@code java} block must be an excerpt of an example that the build compiles. Commands that need Maven or outside data are in {@code text} blocks.
 */
class DocsIT extends InstalledTest {
    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
            return Stream.concat(
                    Stream.of(Path.of("../README.md")),
                    docs.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList()
                    .stream();
        }
    }

    private static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsRunSnippetsAreRealAndLinksLead(Path page) throws Exception {
        Files.createSymbolicLink(cli.folder().resolve("groupdyn"), installed.launcher());
        for (String folder : List.of("examples", "lib")) {
            Files.createSymbolicLink(
                    cli.folder().resolve(folder), installed.home().resolve(folder));
        }
        String script = String.join("", blocks(page, "sh")).replaceAll("(?m)^mvn .*", "");
        String path = cli.folder()
                + File.pathSeparator
                + Path.of(System.getProperty("java.home"), "bin")
                + File.pathSeparator
                + System.getenv("PATH");
        String examples = "";
        for (String file : List.of(
                "library/Forecast.java",
                "dirichlet/src/main/java/org/example/dirichlet/DirichletMultinomial.java",
                "plugin/src/main/java/org/example/sticky/Sticky.java",
                "plugin/src/test/java/org/example/sticky/StickyTest.java")) {
            examples += Files.readString(Path.of("../examples", file));
        }

        Cli.Outcome outcome =
                Installation.finish(cli, Installation.start(cli, List.of("sh", "-ec", script), Map.of("PATH", path)));

        assertThat(outcome.status()).as(outcome.err()).isZero();
        for (String line : String.join("", blocks(page, "output")).lines().toList()) {
            assertThat(outcome.out())
                    .containsPattern(Stream.of(line.split("\u2026", -1))
                            .map(Pattern::quote)
                            .collect(Collectors.joining(".*", "(?m)^", "$")));
        }
        for (String snippet : blocks(page, "java")) {
            assertThat(examples).containsIgnoringWhitespaces(snippet);
        }
        Pattern.compile("]\\((?!http)([^)#]+)")
                .matcher(Files.readString(page))
                .results()
                .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
}
