package org.groupdyn.app.cli;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.groupdyn.settings.Key;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands as picocli parses them and shows their help. */
final class Syntax {
    static final List<Command> COMMANDS = List.of(
            FitCommands.DEMO,
            InspectCommand.COMMAND,
            ChangesCommand.COMMAND,
            FitCommands.FIT,
            ModelCommands.SCORE,
            ModelCommands.DECODE,
            ModelCommands.PREDICT,
            ModelCommands.FORECAST,
            RecommendCommand.COMMAND,
            ModelCommands.ANOMALIES,
            UpdateCommand.COMMAND,
            FitCommands.EVALUATE,
            StabilityCommand.COMMAND,
            FitCommands.REPORT,
            ResearchCommands.SIMULATE,
            ResearchCommands.EXPERIMENT,
            PluginList.COMMAND);

    private static final int WIDTH = 100;

    /** No argument of a process can hold this character. */
    private static final String MASK = "\0";

    private Syntax() {}

    static String overview() {
        return "Usage: groupdyn COMMAND [options]\n\nFinds the hidden groups behind event logs from several sources, the states that each\n"
                + "group moves through, when they switch, and what comes next.\n\nCommands:\n"
                + COMMANDS.stream()
                        .map(command -> String.format(Locale.ROOT, "  %-11s %s\n", command.name(), command.summary()))
                        .collect(Collectors.joining())
                + "\nStart with 'groupdyn demo'. 'groupdyn COMMAND --help' lists a command's options.\nExit status: 0 done, 2 bad input or usage, 3 a new change with update --alert, 1 anything else.\n";
    }

    /** Values stay text here: their keys parse them, with the same messages as in a config file. */
    static CommandLine of(Command command) {
        CommandSpec spec = CommandSpec.create().name("groupdyn " + command.name());
        spec.usageMessage()
                .width(WIDTH)
                .longOptionsMaxWidth(28)
                .sortOptions(false)
                .customSynopsis(("groupdyn " + command.name() + " " + String.join(" ", command.operands())).strip()
                        + " [options]")
                .description(Stream.concat(Stream.of("", command.summary(), ""), command.details().stream())
                        .toArray(String[]::new));
        spec.addOption(
                OptionSpec.builder("-h", "--help").usageHelp(true).hidden(true).build());
        spec.addPositional(PositionalParamSpec.builder()
                .index("0..*")
                .arity("0..*")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .hidden(true)
                .build());
        int order = 0;
        for (Command.Section section : command.sections()) {
            ArgGroupSpec.Builder group = ArgGroupSpec.builder()
                    .heading("%n" + section.heading() + ":%n")
                    .validate(false)
                    .exclusive(false)
                    .order(order++);
            for (Key<?> key : section.keys()) {
                group.addArg(option(key).order(order++).build());
            }
            spec.addArgGroup(group.build());
        }
        return new CommandLine(spec)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setInterpolateVariables(false)
                .setSeparator("=")
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    }

    /** picocli refuses a value that is spelt like an option even in {@code --y=--force}, so such a value is masked. */
    static String[] masked(Command command, List<String> arguments) {
        List<String> dashed = command.keys()
                .filter(key -> !key.isFlag())
                .map(key -> "--" + key.name() + "=-")
                .toList();
        return arguments.stream()
                .map(word -> dashed.stream().anyMatch(word::startsWith) ? word.replaceFirst("=", "=" + MASK) : word)
                .toArray(String[]::new);
    }

    static String unmasked(Object value) {
        return value.toString().replace(MASK, "");
    }

    private static OptionSpec.Builder option(Key<?> key) {
        boolean showsDefault = !key.isFlag() && !key.defaultText().isEmpty();
        OptionSpec.Builder option = OptionSpec.builder("--" + key.name())
                .description(key.option().description() + (showsDefault ? " Default: " + key.defaultText() + "." : ""));
        return key.isFlag()
                ? option.type(boolean.class)
                : option.type(String.class).paramLabel(key.label());
    }
}
