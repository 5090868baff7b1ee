package org.groupdyn.app.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.groupdyn.app.config.ConfigFile;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.app.store.WholeFile;
import org.groupdyn.data.InputException;
import org.groupdyn.model.Model;
import org.groupdyn.result.Csv;
import org.groupdyn.result.NamedCsv;
import org.groupdyn.settings.Key;
import org.groupdyn.spi.Monitor;

/** What a command was given, and where it writes. */
final class Invocation {
    static final Key<String> CONFIG =
            Key.text("config", "FILE", "A TOML file with any of these settings; the command line wins.");
    static final Key<String> SET =
            Key.repeatable("set", "ID.OPTION=VALUE", "An option of a plugin; 'groupdyn plugins' lists them.");
    static final Key<Boolean> QUIET = Key.flag("quiet", "Show no progress and no notes, only warnings.");
    static final Key<String> OUT_FILE = Key.output("out", "FILE", "Write to this file instead of standard output.");

    private final Command command;
    private final List<String> operands;
    private final Map<String, String> options;
    private final ConfigFile config;
    private final Settings settings;
    private final Writer out;
    private final Monitor monitor;
    private boolean alerted;

    Invocation(
            Command command,
            List<String> operands,
            Map<String, String> options,
            List<String> assignments,
            Writer out,
            Monitor monitor) {
        this.command = command;
        this.operands = operands;
        this.options = options;
        this.out = out;
        this.monitor = monitor;
        this.config = find(CONFIG)
                .map(file -> ConfigFile.read(OutputFolder.committed(Path.of(file))))
                .orElse(ConfigFile.EMPTY);
        Settings given = Settings.NONE;
        for (Key<?> key : command.keys().toList()) {
            Object unused = get(key);
            given = Keys.ALL.contains(key) && options.containsKey(key.name())
                    ? given.with(key.name(), options.get(key.name()))
                    : given;
        }
        for (String assignment : assignments) {
            given = given.withAssignment(assignment);
        }
        // One config serves all commands, so each takes from it only what it has options for.
        Set<String> own =
                command.keys().filter(Keys.ALL::contains).map(Key::name).collect(Collectors.toSet());
        this.settings = config.settings()
                .only(name -> name.contains(".") || own.contains(name))
                .overriddenBy(given);
    }

    <V> V get(Key<V> key) {
        try {
            return key.in(options);
        } catch (InputException e) {
            throw new InputException("--" + e.getMessage(), e);
        }
    }

    <V> Optional<V> find(Key<V> key) {
        return options.containsKey(key.name()) ? Optional.of(get(key)) : Optional.empty();
    }

    /** The text of those of some options that were given. */
    Map<String, String> given(List<Key<?>> keys) {
        return keys.stream()
                .map(Key::name)
                .filter(options::containsKey)
                .collect(Collectors.toMap(name -> name, name -> options.getOrDefault(name, "")));
    }

    Settings settings() {
        return settings;
    }

    Monitor monitor() {
        return monitor;
    }

    String operand(int index) {
        if (index >= operands.size()) {
            throw usage(command.operands().get(index).replaceAll("[^A-Z]", "") + " is missing.");
        }
        return operands.get(index);
    }

    List<String> operands() {
        return operands;
    }

    /** The operands from {@code from} on, less {@code spare} at the end; without any, the config's data. */
    Inputs data(int from, int spare) {
        int to = operands.size() - spare;
        if (to <= from && config.data().isEmpty()) {
            throw usage((spare > 0 && to == from ? "QUERIES" : "DATA") + " is missing.");
        }
        return Inputs.of(to > from ? operands.subList(from, to) : config.data());
    }

    Path outFolder() {
        return Path.of(
                settings.find(Keys.OUT).orElseThrow(() -> usage("--out is missing: name a folder for the results.")));
    }

    InputException usage(String problem) {
        return new InputException(problem + " Usage: groupdyn " + command.name() + " "
                + String.join(" ", command.operands()) + " [options]; --help tells more.");
    }

    /** Refuses an {@code --out} file that would be lost. */
    void checkOutFile() {
        find(OUT_FILE)
                .map(Path::of)
                .filter(file -> Files.isRegularFile(file) || Files.isDirectory(file))
                .map(Path::toAbsolutePath)
                .ifPresent(file -> {
                    if (Files.isDirectory(file)) {
                        throw new InputException(file + " is a folder. Give --out the name of a file.");
                    }
                    new OutputFolder(requireNonNull(file.getParent()))
                            .check(List.of(file.getFileName().toString()), get(Keys.FORCE), operands);
                });
    }

    /** Writes a command's result to its {@code --out} file, or to standard output. */
    void emit(OutputFolder.Content content) throws IOException {
        if (find(OUT_FILE).isPresent()) {
            WholeFile.writeAlone(Path.of(get(OUT_FILE)), this::checkOutFile, content, monitor);
        } else {
            content.write(out);
        }
    }

    <R extends Record> void emit(Class<R> type, Stream<R> rows) throws IOException {
        emit(text -> Csv.write(type, rows, text));
    }

    /** The same for a table about a model's groups, which gets the model's names. */
    <R extends Record> void emit(Class<R> type, Stream<R> rows, Model model) throws IOException {
        emit(text -> NamedCsv.write(type, rows, model, text));
    }

    /** Has the command end with the exit status of an alert. */
    void alert() {
        alerted = true;
    }

    boolean hasAlerted() {
        return alerted;
    }

    /** Prints words for a person. */
    void print(String text) throws IOException {
        out.write(Terminal.safe(text));
    }
}
