package org.groupdyn.app.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigFileTest {
    private final RandomGenerator random = new SplittableRandom(1);

    @Test
    void anyColumnNameSurvivesTheConfigFile(@TempDir Path folder) throws IOException {
        for (int trial = 0; trial < 200; trial++) {
            String name = random.ints(1 + random.nextInt(5), 0, 12)
                    .mapToObj(at -> "\"\\\n\t01.e-é#'".substring(at, at + 1))
                    .collect(Collectors.joining());
            Map<String, String> settings = Map.of("x", name, "xlsx.sheet", name);
            Path file = Files.writeString(folder.resolve("config.toml"), ConfigFile.write(settings, List.of(), "test"));

            assertThat(ConfigFile.read(file).settings().values()).isEqualTo(settings);
        }
    }
}
