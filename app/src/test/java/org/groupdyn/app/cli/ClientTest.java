package org.groupdyn.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.groupdyn.Cli;
import org.groupdyn.CliTest;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the command line offers to other programs. */
class ClientTest extends CliTest {
    private static final JsonMapper JSON = new JsonMapper();

    @Test
    void declaresEveryCommandWithItsOptions() {
        JsonNode commands = JSON.readTree(cli.ok("help --json").out()).get("commands");

        assertThat(commands).hasSameSizeAs(Syntax.COMMANDS);
        for (int at = 0; at < commands.size(); at++) {
            Command command = Syntax.COMMANDS.get(at);
            assertThat(commands.get(at).get("name").asString()).isEqualTo(command.name());
            assertThat(commands.get(at).get("options").findValuesAsString("name"))
                    .isEqualTo(command.keys().map(key -> key.name()).toList());
        }
    }

    @Test
    void eachMessageIsOneLineOfJson() {
        cli.write("events.csv", "x,y\na,b\nb,c\nc,\n");
        String fit = "--client fit @events.csv --states 1 --writers none --force --out @fit";

        assertThat(levels(cli.ok(fit))).contains("progress", "note", "warning");
        assertThat(levels(cli.ok(fit + " --quiet"))).containsOnly("warning");
    }

    @Test
    void anErrorOfSeveralLinesStaysWhole() {
        Cli.Outcome outcome = cli.run("--client");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(levels(outcome)).containsExactly("error");
        assertThat(JSON.readTree(outcome.err()).get("text").asString())
                .startsWith("No command was given.\n\nUsage:")
                .contains("\n  fit ");
    }

    private static List<String> levels(Cli.Outcome outcome) {
        return outcome.err()
                .lines()
                .map(line -> JSON.readTree(line).get("level").asString())
                .toList();
    }
}
