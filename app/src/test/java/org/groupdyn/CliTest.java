package org.groupdyn;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a folder and the command line. */
public abstract class CliTest {
    protected Cli cli;

    @BeforeEach
    void open(@TempDir Path folder) {
        cli = new Cli(folder);
    }

    /** Writes well-separated planted data to {@code sim}. */
    protected void simulate(String options) {
        cli.ok(
                "simulate --out @sim --sources 4 --periods 40 --x-labels 10 --y-labels 9 --events 150 --concentration 0.3 "
                        + options);
    }
}
