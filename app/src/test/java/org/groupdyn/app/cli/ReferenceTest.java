package org.groupdyn.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.groupdyn.Cli;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.plugin.Catalog;
import org.groupdyn.app.plugin.Installed;
import org.groupdyn.settings.Key;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** docs/reference.md is made from the commands and plugins themselves. {@code mvn verify -Dupdate} writes it anew. */
class ReferenceTest {
    private static final Path FILE = Path.of("../docs/reference.md");

    @Test
    void isNotStale() throws IOException {
        if (System.getProperty("update") != null) {
            Files.writeString(FILE, reference());
        }

        assertThat(Files.readString(FILE)).as("run mvn verify -Dupdate").isEqualTo(reference());
    }

    @Test
    void everyCommandHasHelpWithAllItsOptions(@TempDir Path folder) {
        Cli cli = new Cli(folder);
        for (Command command : Syntax.COMMANDS) {
            assertThat(cli.ok("--help").out()).contains("  " + command.name() + " ");
            assertThat(cli.ok(command.name() + " --help").out())
                    .contains(command.keys().map(key -> "--" + key.name()).toList());
        }
        cli.refuses("fitt", "Did you mean 'fit'");
        cli.refuses("score", "MODEL is missing");
    }

    private static String reference() {
        StringBuilder text = new StringBuilder("""
                # Reference

                This page is generated from the code; `mvn verify -Dupdate` writes it anew.
                Exit status: 0 done, 2 bad input or usage, 3 a new change with update --alert, 1 anything else. Results go to standard output or `--out`, and
                progress and warnings to standard error. MODEL is a `model.json` or its folder.

                For other programs, `groupdyn help --json` prints every command with its options. An option has a `type` (`flag`, `file`, `folder`,
                `label` or `text`) and any `choices`, and says whether it is `repeatable` or a `limit`. `groupdyn help --complete [COMMAND [OPTION]]`
                lists the words that a shell can offer next. With `groupdyn --client COMMAND ...`,
                each progress report, note, warning and error is one line of JSON on standard error, with `level`, `text` and, for
                progress, `share`. The command then also stops when the program that started it ends.

                ## Settings

                Each is a flag (`--seed 3`), a key of a `--config` file (`seed = 3`) and a key of `GroupDyn.set`. The command line
                wins over the file. In a file, `data` lists the inputs, paths are relative to the file, and the table `[set.ID]`
                holds a plugin's options. `groupdyn COMMAND --help` says which settings a command takes.

                """);
        table(text, Keys.ALL.stream().<Option<?>>map(Key::option).toList(), "");
        text.append("\n## Commands\n");
        for (Command command : Syntax.COMMANDS) {
            text.append("\n### `")
                    .append((command.name() + " " + String.join(" ", command.operands())).strip())
                    .append("`\n\n")
                    .append(command.summary());
            command.details().forEach(line -> text.append(line.startsWith(" ") ? "\n\n  " + line : " " + line));
            text.append('\n');
            List<Option<?>> own = command.keys()
                    .filter(key -> !Keys.ALL.contains(key)
                            && !Sections.GENERAL.keys().contains(key)
                            && !key.equals(Invocation.OUT_FILE))
                    .<Option<?>>map(Key::option)
                    .toList();
            table(text.append(own.isEmpty() ? "" : "\n"), own, "--");
        }
        text.append("\n## Plugins\n");
        Catalog catalog = Catalog.find(Settings.NONE);
        for (Kind kind : Kind.values()) {
            List<Plugin<?>> plugins = catalog.all(kind).stream()
                    .filter(found -> found.origin().equals(Installed.BUILT_IN))
                    .<Plugin<?>>map(Installed::plugin)
                    .toList();
            text.append("\n### ").append(kind).append("\n\n");
            plugins.forEach(plugin -> text.append("- `" + plugin.id() + "`: " + plugin.description() + "\n"));
            String rows = plugins.stream()
                    .flatMap(plugin -> plugin.options().stream().map(option -> row(option, plugin.id() + ".")))
                    .collect(Collectors.joining());
            text.append(rows.isEmpty() ? "" : "\n" + HEADER + rows);
        }
        return text.toString();
    }

    private static final String HEADER = "| Name | Default | Allowed | Meaning |\n|---|---|---|---|\n";

    private static void table(StringBuilder text, List<Option<?>> options, String prefix) {
        text.append(options.isEmpty() ? "" : HEADER);
        options.forEach(option -> text.append(row(option, prefix)));
    }

    private static String row(Option<?> option, String prefix) {
        return "| `" + prefix + option.name() + "` | " + PluginList.defaultOf(option) + " | " + option.allowed() + " | "
                + option.description() + " |\n";
    }
}
