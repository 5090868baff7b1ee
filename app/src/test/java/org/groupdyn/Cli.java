package org.groupdyn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.app.cli.Main;
import org.groupdyn.model.Model;

/** Runs the command line in this process. An argument that starts with {@code @} is a file in the test's folder. */
public record Cli(Path folder) {
    /** What a command printed, and its exit status. */
    public record Outcome(int status, String out, String err) {
        /** The rows of CSV without quoted cells, by column name. */
        public List<Map<String, String>> rows() {
            return Cli.rows(out);
        }

        public double json(String key) {
            Matcher value = Pattern.compile('"' + key + "\": ([^,\n]+)").matcher(out);
            assertThat(value.find()).as(key + " in " + out).isTrue();
            return Double.parseDouble(value.group(1));
        }
    }

    public static List<Map<String, String>> rows(String csv) {
        List<String[]> lines = csv.lines()
                .map(line -> line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1))
                .toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(at -> lines.get(0)[at], at -> cells[at])))
                .toList();
    }

    public List<String> arguments(String line) {
        return Arrays.stream(line.strip().split(" +", -1))
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toList();
    }

    public Outcome run(String line) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(arguments(line), out, new PrintWriter(err), false);
        return new Outcome(status, out.toString(), err.toString());
    }

    public Outcome ok(String line) {
        Outcome outcome = run(line);
        assertThat(outcome.status).as(outcome.err).isZero();
        return outcome;
    }

    /** Asserts exit status 2, no stack trace, and some words in the message. */
    public void refuses(String line, String... words) {
        Outcome outcome = run(line);
        assertThat(outcome.err).contains(words).doesNotContain("\tat ", "Exception");
        assertThat(outcome.status).isEqualTo(2);
    }

    public Path write(String name, String text) {
        return write(name, text.getBytes(UTF_8));
    }

    public Path write(String name, byte[] bytes) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String read(String name) {
        try {
            return Files.readString(folder.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Model model(String name) {
        return GroupDyn.load(folder.resolve(name));
    }

    /** Copies the lines of a file of events whose time passes a test. */
    public void periods(String from, String to, IntPredicate test) {
        write(
                to,
                read(from)
                        .lines()
                        .filter(line ->
                                line.startsWith("source") || test.test(Integer.parseInt(line.split(",", -1)[1])))
                        .collect(Collectors.joining("\n")));
    }
}
