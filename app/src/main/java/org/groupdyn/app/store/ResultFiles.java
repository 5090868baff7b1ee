package org.groupdyn.app.store;

import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.groupdyn.app.config.ConfigFile;
import org.groupdyn.data.InputException;
import org.groupdyn.findings.stability.Fingerprint;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.files.Formats;
import org.groupdyn.model.Model;
import org.groupdyn.result.Csv;
import org.groupdyn.result.NamedCsv;
import org.groupdyn.result.Result;
import org.groupdyn.result.Table;
import org.groupdyn.settings.FileErrors;
import org.groupdyn.spi.ResultWriter;
import org.groupdyn.spi.TableReader;
import org.jspecify.annotations.Nullable;

/** The files of a {@link Result}, both ways. */
public final class ResultFiles {
    static final String CONFIG = "config.toml";
    static final String PLAIN_NAME = "\\w[\\w.-]*";

    private ResultFiles() {}

    /** The names of the files that a fit writes with some writers. */
    public static List<String> names(Collection<ResultWriter> writers) {
        List<String> names = new ArrayList<>(List.of(ModelFile.NAME, CONFIG, HistoryFile.NAME));
        Table.all().forEach(table -> names.add(table.fileName()));
        for (ResultWriter writer : writers) {
            if (names.contains(writer.fileName()) || !writer.fileName().matches(PLAIN_NAME)) {
                throw new InputException("A writer plugin wants the file '" + writer.fileName()
                        + "', which is taken or no plain name. Leave it out with --writers.");
            }
            names.add(writer.fileName());
        }
        return names;
    }

    /** {@code data} are the input files, for the config. */
    public static Map<String, OutputFolder.Content> of(
            Result result, List<String> data, Collection<ResultWriter> writers) {
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
        files.put(ModelFile.NAME, out -> ModelFile.write(result.model(), out));
        files.put(
                CONFIG,
                out -> out.write(ConfigFile.write(
                        result.settings(),
                        data,
                        "Every setting as resolved. To repeat the run: groupdyn fit --config config.toml --out DIR")));
        result.attachment(History.class)
                .ifPresent(
                        history -> files.put(HistoryFile.NAME, out -> HistoryFile.write(history, result.model(), out)));
        Table.all().forEach(table -> files.put(table.fileName(), out -> write(result, table, out)));
        writers.forEach(
                writer -> files.put(writer.fileName(), out -> writer.content().write(result, out)));
        return files;
    }

    /** The files of a result's tables of stability. */
    public static Map<String, OutputFolder.Content> ofStability(Result result) {
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
        Table.ofStability().forEach(table -> files.put(table.fileName(), out -> write(result, table, out)));
        return files;
    }

    /** Writes one table, with any names that the model has. */
    public static <R extends Record> void write(Result result, Table<R> table, Writer out) throws IOException {
        NamedCsv.write(table.type(), result.rows(table).stream(), result.model(), out);
    }

    /** Copies a stored table with a model's names in place of those that it has. Every other cell stays as it is. */
    public static void rename(Path file, Model model, Formats formats, Writer out) throws IOException {
        try (Dataset dataset = formats.open(file.toString());
                TableReader.Rows rows = dataset.open("group"::equals)) {
            List<String> header = header(rows);
            NamedCsv table = new NamedCsv(header, model, out);
            while (rows.next()) {
                table.row(IntStream.range(0, header.size())
                        .mapToObj(at -> at < rows.width() ? Csv.unguard(rows.cell(at)) : "")
                        .toList());
            }
        }
    }

    /** Reads a stored table's first row, without the columns of names. */
    private static List<String> header(TableReader.Rows rows) throws IOException {
        return IntStream.range(0, rows.next() ? rows.width() : 0)
                .mapToObj(rows::cell)
                .takeWhile(column -> !column.equals("group_name"))
                .toList();
    }

    /** Reads a folder of results back. A table whose file is gone is empty, and so are those of another model's stability. */
    public static Result read(Path folder, Formats formats) {
        new OutputFolder(folder).recover();
        Model model = ModelFile.read(folder.resolve(ModelFile.NAME));
        Path config = folder.resolve(CONFIG);
        Result result = new Result(
                model, Files.exists(config) ? ConfigFile.read(config).settings().values() : model.settings());
        result = withTables(result, Table.all(), folder, formats);
        boolean measured =
                withTables(result, List.of(Table.STABILITY_RUN), folder, formats).rows(Table.STABILITY_RUN).stream()
                        .anyMatch(run -> Fingerprint.of(model).equals(run.model()));
        return measured ? withTables(result, Table.ofStability(), folder, formats) : result;
    }

    private static Result withTables(Result start, List<Table<?>> tables, Path folder, Formats formats) {
        Result result = start;
        for (Table<?> table : tables) {
            Path file = folder.resolve(table.fileName());
            result = Files.exists(file) ? with(result, table, file, formats) : result;
        }
        return result;
    }

    private static <R extends Record> Result with(Result result, Table<R> table, Path file, Formats formats) {
        List<String> header = Csv.header(table.type());
        RecordComponent[] parts = table.type().getRecordComponents();
        List<R> read = new ArrayList<>();
        long line = 1;
        try (Dataset dataset = formats.open(file.toString());
                TableReader.Rows rows = dataset.open(header::contains)) {
            // The data's own columns may follow.
            List<String> stored = header(rows).stream().limit(header.size()).toList();
            if (!stored.equals(header.subList(0, stored.size()))) {
                throw new IllegalArgumentException("another header");
            }
            // An older file lacks the last columns. Its rows have a constructor of their own.
            var constructor = table.type()
                    .getConstructor(Arrays.stream(parts, 0, stored.size())
                            .map(RecordComponent::getType)
                            .toArray(Class<?>[]::new));
            while (rows.next()) {
                line = rows.line();
                read.add(constructor.newInstance(IntStream.range(0, stored.size())
                        .mapToObj(at -> value(rows.cell(at), parts[at].getType()))
                        .toArray()));
            }
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        } catch (ReflectiveOperationException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InputException(
                    file + ", line " + line + " is not as fit wrote it, with the columns " + String.join(",", header)
                            + ". Restore or remove the file.",
                    e);
        }
        return result.with(table, read);
    }

    private static @Nullable Object value(String cell, Class<?> type) {
        if (cell.isEmpty() && !type.isPrimitive()) {
            return null;
        } else if (type == String.class) {
            return Csv.unguard(cell).intern();
        } else if (type == int.class || type == Integer.class) {
            return Integer.valueOf(cell);
        }
        return type == boolean.class ? (Object) Boolean.valueOf(cell) : (Object) Double.valueOf(cell);
    }
}
