package org.groupdyn.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.groupdyn.Data;
import org.groupdyn.GroupDyn;
import org.groupdyn.data.Axes;
import org.groupdyn.model.Model;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.TableReader;
import org.groupdyn.testkit.TableReaderContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetTableTest extends TableReaderContract {
    @TempDir
    Path files;

    @Override
    protected Plugin<TableReader> plugin() {
        return new ParquetTable.Provider();
    }

    private Path parquet(String name, String query, String codec) {
        Path file = files.resolve(name);
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement()) {
            statement.execute("COPY (" + query + ") TO '" + file.toString().replace("'", "''")
                    + "' (FORMAT parquet, COMPRESSION " + codec + ")");
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        return file;
    }

    @Override
    protected byte[] encode(List<List<String>> table) throws IOException {
        String rows = table.stream()
                .skip(1)
                .map(row -> "('" + String.join("', '", row) + "')")
                .collect(Collectors.joining(", "));
        return Files.readAllBytes(parquet(
                "t.parquet",
                "SELECT * FROM (VALUES " + rows + ") t(" + String.join(", ", table.get(0)) + ")",
                "snappy"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "zstd", "gzip"})
    void typedColumnsGiveTheModelOfTheSameCsv(String codec) throws IOException {
        Path typed = parquet(
                "it's [1].parquet",
                "SELECT * FROM (VALUES (TIMESTAMPTZ '2014-01-31 23:30:00-05', 7.0::DOUBLE, 'a', 1.234), (TIMESTAMPTZ '2014-03-02 00:00:00+00', 8.0, 'b', 2)) t(time, x, y, count)",
                codec);
        Path csv = Files.writeString(
                files.resolve("same.csv"), "time,x,y,count\n2014-02-01,7,a,1.234\n2014-03-02,8,b,2\n");
        GroupDyn fit = GroupDyn.defaults().set("period", "month").set("states", 1);

        Model model = fit.fit(Data.of(typed)).model();

        assertThat(model.axes().x().names()).containsExactly("7", "8");
        assertThat(model.axes().time().label(model.basis().orElseThrow().firstPeriod()))
                .isEqualTo("2014-02-01");
        assertThat(model.parameters()).isEqualTo(fit.fit(Data.of(csv)).model().parameters());
    }

    @Test
    void partitionFoldersGiveAColumnAndBytesAreText() throws IOException {
        Files.createDirectories(files.resolve("all/source=n"));
        Files.createDirectories(files.resolve("all/source=s"));
        Path north = parquet("all/source=n/0.parquet", "SELECT encode('Zoë') AS x, '\\xFF'::BLOB AS y", "snappy");
        Path south = parquet("all/source=s/0.parquet", "SELECT 'Al' AS x, 'b' AS y", "snappy");

        for (Data data : List.of(Data.of(files.resolve("all")), Data.of(north, south))) {
            Axes axes = GroupDyn.defaults().set("groups", 1).fit(data).model().axes();
            assertThat(axes.sources().names()).containsExactly("n", "s");
            assertThat(axes.x().names()).containsExactly("Al", "Zoë");
            assertThat(axes.y().names()).containsExactlyInAnyOrder("\\xFF", "b");
        }
    }

    @Test
    void anInstantFollowsTheTimeZoneAndAPlainTimeDoesNot() {
        Path file = parquet(
                "t.parquet",
                "SELECT TIMESTAMPTZ '2014-01-31 23:30:00+00' AS instant, TIMESTAMP '2014-01-31 23:30:00' AS plain, [7.0::DOUBLE, 8.5] AS members",
                "snappy");

        Map.of("instant", "2014-02-01", "plain", "2014-01-31").forEach((column, day) -> {
            Model model = GroupDyn.defaults()
                    .set("states", 1)
                    .set("time", column)
                    .set("time-zone", "Asia/Tokyo")
                    .fit(Data.of(file))
                    .model();
            assertThat(model.axes().time().label(model.basis().orElseThrow().firstPeriod()))
                    .isEqualTo(day);
            assertThat(model.axes().x().names()).containsExactly("7", "8.5");
        });
    }

    @Test
    void aListColumnHoldsMembers() {
        Path file = parquet("teams.parquet", "SELECT ['Doe; J', 'Roe', 'Poe'] AS members", "snappy");

        Model model = GroupDyn.defaults().set("groups", 1).fit(Data.of(file)).model();

        assertThat(model.axes().x().names()).containsExactly("Doe; J", "Poe", "Roe");
        assertThat(model.basis().orElseThrow().events()).isEqualTo(3);
    }
}
