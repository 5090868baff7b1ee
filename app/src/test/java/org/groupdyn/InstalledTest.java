package org.groupdyn;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Gives tests the unpacked archive. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "These tests use the shell launcher.")
abstract class InstalledTest extends CliTest {
    static Installation installed;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws IOException {
        installed = Installation.unpack(folder);
    }
}
