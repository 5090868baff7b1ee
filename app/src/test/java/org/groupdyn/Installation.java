package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The archive, unpacked to a path with a space and launched through a symbolic link. */
record Installation(Path home, Path launcher) {
    static Path archive() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("target"))) {
            return files.filter(file -> file.toString().endsWith(".zip"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    static Installation unpack(Path folder) throws IOException {
        Path place = folder.resolve("my tools");
        try (ZipFile zip = new ZipFile(archive().toFile())) {
            for (ZipEntry entry : zip.stream().filter(one -> !one.isDirectory()).toList()) {
                Files.createDirectories(place.resolve(entry.getName()).getParent());
                Files.copy(zip.getInputStream(entry), place.resolve(entry.getName()));
            }
        }
        assertThat(place.toFile().list()).hasSize(1);
        Path home = place.resolve(place.toFile().list()[0]);
        assertThat(home.resolve("bin/groupdyn").toFile().setExecutable(true)).isTrue();
        return new Installation(
                home,
                Files.createSymbolicLink(folder.resolve("groupdyn"), folder.relativize(home.resolve("bin/groupdyn"))));
    }

    /** Starts a program in a test's folder, with its output in two files there. */
    static Process start(Cli cli, List<String> command, Map<String, String> environment) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(cli.folder().toFile())
                .redirectOutput(cli.folder().resolve("stdout").toFile())
                .redirectError(cli.folder().resolve("stderr").toFile());
        builder.environment().keySet().removeAll(Set.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "GROUPDYN_PLUGINS"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        return builder.start();
    }

    Process start(Cli cli, String line, Map<String, String> environment) throws IOException {
        return start(
                cli,
                Stream.concat(Stream.of(launcher.toString()), cli.arguments(line).stream())
                        .toList(),
                environment);
    }

    /** The outcome, without the JVM's line about the incubator. */
    static Cli.Outcome finish(Cli cli, Process process) throws InterruptedException {
        assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
        return new Cli.Outcome(
                process.exitValue(),
                cli.read("stdout"),
                cli.read("stderr").replaceFirst("WARNING: Using incubator modules: jdk.incubator.vector\n", ""));
    }

    Cli.Outcome run(Cli cli, String line) throws IOException, InterruptedException {
        return finish(cli, start(cli, line, Map.of()));
    }

    /** Compiles sources, by file name, against the installation and some jars, and packs them with any other files. */
    Path jar(Cli cli, String name, Map<String, String> files, Path... dependencies) throws IOException {
        Path classes = Files.createTempDirectory(cli.folder(), "classes");
        List<String> arguments = new ArrayList<>(
                List.of("-d", classes.toString(), files.containsKey("module-info.java") ? "--module-path" : "-cp"));
        try (Stream<Path> libraries = Files.list(home.resolve("lib"))) {
            arguments.add(Stream.concat(Arrays.stream(dependencies), libraries)
                    .map(Path::toString)
                    .collect(Collectors.joining(File.pathSeparator)));
        }
        files.forEach((file, text) -> {
            Path written = cli.write(classes.getFileName() + (file.endsWith(".java") ? "-src/" : "/") + file, text);
            arguments.addAll(file.endsWith(".java") ? List.of(written.toString()) : List.of());
        });
        Path jar = cli.folder().resolve(name);
        Files.createDirectories(jar.getParent());
        tool("javac", arguments);
        tool("jar", List.of("--create", "--file", jar.toString(), "-C", classes.toString(), "."));
        return jar;
    }

    private static void tool(String name, List<String> arguments) {
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(out, out, arguments.toArray(String[]::new)))
                .as(said::toString)
                .isZero();
    }
}
