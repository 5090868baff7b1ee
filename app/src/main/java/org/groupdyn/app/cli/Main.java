package org.groupdyn.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.InvalidPathException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.plugin.Catalog;
import org.groupdyn.app.plugin.PluginException;
import org.groupdyn.data.InputException;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.json.JsonWriter;
import org.groupdyn.result.Words;
import org.groupdyn.settings.Choices;
import org.groupdyn.settings.Shell;
import picocli.CommandLine;

/** Runs one command, and turns its outcome into an exit status. */
public final class Main {
    private static final int DONE = 0;
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;
    private static final int ALERT = 3;
    /** Before the command, it says that another program is the caller. */
    private static final String CLIENT = "--client";

    private Main() {}

    public static void main(String[] arguments) {
        Writer out =
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), 1 << 16);
        PrintWriter err = new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8));
        if (List.of(arguments).indexOf(CLIENT) == 0) {
            // A caller that is killed, as when a notebook restarts, cannot stop this process itself.
            ProcessHandle.current().parent().ifPresent(caller -> {
                var unused = caller.onExit().thenRun(() -> System.exit(FAILED));
            });
        }
        // Java cannot tell which of the two streams is a terminal, so the launcher says it.
        Writer shown = Boolean.getBoolean("groupdyn.terminal.out") ? Terminal.safe(out) : out;
        int status = run(List.of(arguments), shown, err, Boolean.getBoolean("groupdyn.terminal"));
        // A program that calls this method ends the process itself: YARN counts even an exit with 0 as a failure.
        boolean hosted = StackWalker.getInstance().walk(Stream::count) > 1;
        if (status != DONE || !hosted) {
            System.exit(status);
        }
    }

    /** Returns the exit status. */
    public static int run(List<String> arguments, Writer out, PrintWriter err, boolean terminal) {
        boolean quiet = arguments.contains("--" + Invocation.QUIET.name());
        boolean client = arguments.indexOf(CLIENT) == 0;
        ErrorOutput console = client ? new JsonConsole(err, quiet) : new Console(err, terminal, quiet);
        int status = DONE;
        try {
            status = dispatch(arguments.subList(client ? 1 : 0, arguments.size()), out, console);
            console.clear();
            out.flush();
            return status;
        } catch (InputException | InvalidPathException e) {
            console.error(String.valueOf(e.getMessage()));
            return BAD_INPUT;
        } catch (OutOfMemoryError e) {
            console.error(
                    "Out of memory with a heap of "
                            + Words.number((double) (Runtime.getRuntime().maxMemory() >> 20))
                            + " MB. Give more, as in JAVA_OPTS=-Xmx8g,"
                            + " or need less: raise --min-count, give a longer --period or a --source with fewer values, or give fewer --states or --threads.");
            return FAILED;
        } catch (IOException | UncheckedIOException | PluginException e) {
            // A reader such as head that has seen enough is no failure.
            boolean readerLeft = !(e instanceof PluginException) && ClosedPipe.caused(e);
            if (!readerLeft) {
                console.error(String.valueOf(e.getMessage()));
            }
            return readerLeft ? status : FAILED;
        } catch (RuntimeException e) {
            console.error("groupdyn has a bug. Please report it with these lines:");
            e.printStackTrace(err);
            err.flush();
            return FAILED;
        }
    }

    private static int dispatch(List<String> arguments, Writer out, ErrorOutput console) throws IOException {
        if (arguments.isEmpty()) {
            throw new InputException(
                    "No command was given.\n\n" + Syntax.overview().strip());
        }
        String name = arguments.get(0);
        if (name.equals("--version") || name.equals("-V")) {
            out.write("groupdyn " + Catalog.versionOf(Main.class) + "\n");
        } else if (arguments.equals(List.of("help", "--json"))) {
            JsonWriter.write(Declarations.all(), out);
        } else if (name.equals("help") && arguments.indexOf("--complete") == 1) {
            out.write(Completion.after(arguments.subList(2, arguments.size()))
                    .map(word -> word + "\n")
                    .collect(Collectors.joining()));
        } else if (name.equals("help") && arguments.size() > 1) {
            dispatch(List.of(arguments.get(1), "--help"), out, console);
        } else if (Set.of("--help", "-h", "help").contains(name)) {
            out.write(Syntax.overview());
        } else {
            Command command = Syntax.COMMANDS.stream()
                    .filter(one -> one.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> Choices.unknown(
                            "command",
                            name,
                            Syntax.COMMANDS.stream().map(Command::name).toList()));
            return run(command, arguments.subList(1, arguments.size()), out, console);
        }
        return DONE;
    }

    private static int run(Command command, List<String> arguments, Writer out, ErrorOutput console)
            throws IOException {
        CommandLine line = Syntax.of(command);
        CommandLine.ParseResult parsed = parse(command, line, arguments);
        if (parsed.isUsageHelpRequested()) {
            out.write(line.getUsageMessage());
            return DONE;
        }
        Map<String, String> options = new HashMap<>();
        List<String> assignments = List.of();
        for (CommandLine.Model.OptionSpec option : parsed.matchedOptionsSet()) {
            String name = option.longestName().substring(2);
            List<String> values =
                    option.typedValues().stream().map(Syntax::unmasked).toList();
            if (name.equals(ReadKeys.TIME.name()) && Set.copyOf(values).size() > 1) {
                throw new InputException("--time is given more than once. For a time in several columns, give "
                        + Shell.local().option(name, String.join("+", values)) + ".");
            }
            assignments = name.equals(Invocation.SET.name()) ? values : assignments;
            options.put(
                    name,
                    name.equals(Keys.PLUGINS.name())
                            ? String.join(File.pathSeparator, values)
                            : values.get(values.size() - 1));
        }
        List<String> operands = parsed.matchedPositionalValue(0, List.of()).stream()
                .map(Syntax::unmasked)
                .toList();
        Invocation call = new Invocation(command, operands, options, assignments, out, console);
        if (operands.size() > command.operands().size()
                && command.operands().stream().noneMatch(operand -> operand.endsWith("..."))) {
            throw call.usage("'" + operands.get(command.operands().size()) + "' is one argument too many.");
        }
        command.action().run(call);
        return call.hasAlerted() ? ALERT : DONE;
    }

    private static CommandLine.ParseResult parse(Command command, CommandLine line, List<String> arguments) {
        String more = " 'groupdyn " + command.name() + " --help' lists the options.";
        try {
            return line.parseArgs(Syntax.masked(command, arguments));
        } catch (CommandLine.UnmatchedArgumentException e) {
            String unknown = e.getUnmatched().get(0).replaceFirst("=.*", "");
            throw new InputException(
                    "Unknown option '" + unknown + "'."
                            + Choices.hint(
                                    unknown,
                                    command.keys().map(key -> "--" + key.name()).toList()) + more,
                    e);
        } catch (CommandLine.ParameterException e) {
            throw new InputException(e.getMessage() + "." + more, e);
        }
    }
}
