package org.groupdyn.app.store;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.findings.stability.Fingerprint;
import org.groupdyn.json.JsonWriter;
import org.groupdyn.model.Model;
import org.groupdyn.settings.FileErrors;

/** Reads and writes the {@link History} that lies beside a model. Keys that it does not know are passed over. */
public final class HistoryFile {
    public static final String NAME = "update_history.json";

    private static final String FORMAT = "groupdyn-history";
    private static final int VERSION = 1;

    private HistoryFile() {}

    /** The history of a model that was read from a file or a folder, unless there is none or it is another model's. */
    public static Optional<History> beside(Path path, Model model) {
        Path file = OutputFolder.committed(Files.isDirectory(path) ? path.resolve(NAME) : path.resolveSibling(NAME));
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try {
            Json root = Json.read(file);
            if (!root.get("format").text().equals(FORMAT) || root.get("version").number() != VERSION) {
                throw root.fault("must have the format \"" + FORMAT + "\" in version " + VERSION);
            }
            return root.get("model").text().equals(Fingerprint.of(model))
                    ? Optional.of(history(root))
                    : Optional.empty();
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        } catch (InputException e) {
            throw new InputException(
                    file + " is not as this groupdyn writes it: " + e.getMessage()
                            + ". Restore the file, or remove it to collect the totals anew.",
                    e);
        }
    }

    private static History history(Json root) {
        Axes axes = AxesJson.read(root);
        List<Series> series = new ArrayList<>();
        for (Json source : root.get("totals").items(axes.sources().size(), "source")) {
            List<Slice> slices = source.items().stream()
                    .map(slice ->
                            CellsJson.read(slice, (long) slice.get("period").number(), axes))
                    .toList();
            try {
                series.add(new Series(series.size(), slices));
            } catch (IllegalArgumentException e) {
                throw source.fault("must have its periods in rising order");
            }
        }
        return new History(
                new Counts(axes, series),
                isTrue(root.get("open")),
                isTrue(root.get("coarse")),
                isTrue(root.get("searched")),
                root.get("told").items().stream().map(HistoryFile::shift).toList());
    }

    private static History.Shift shift(Json shift) {
        return new History.Shift(
                shift.get("source").text(),
                shift.get("labels").items().stream()
                        .map(label -> new History.Label(
                                label.get("column").text(), label.get("value").text()))
                        .toList(),
                (int) shift.get("direction").number(),
                (long) shift.get("start").number(),
                (long) shift.get("end").number(),
                isTrue(shift.get("leads")));
    }

    private static boolean isTrue(Json flag) {
        return flag.text().equals("true");
    }

    static void write(History history, Model model, Writer out) throws IOException {
        Map<String, Object> root = JsonWriter.object(
                "format",
                FORMAT,
                "version",
                VERSION,
                "model",
                Fingerprint.of(model),
                "open",
                history.open(),
                "coarse",
                history.coarse(),
                "searched",
                history.searched(),
                "told",
                history.told().stream().map(HistoryFile::line).toList());
        root.putAll(AxesJson.write(history.totals().axes()));
        root.put(
                "totals",
                history.totals().series().stream().map(HistoryFile::line).toList());
        JsonWriter.write(root, out);
    }

    private static JsonWriter.Literal line(History.Shift shift) {
        List<?> labels = shift.labels().stream()
                .map(label -> JsonWriter.object("column", label.column(), "value", label.value()))
                .toList();
        return line(JsonWriter.object(
                "source",
                shift.source(),
                "labels",
                labels,
                "direction",
                shift.direction(),
                "start",
                shift.start(),
                "end",
                shift.end(),
                "leads",
                shift.leads()));
    }

    private static JsonWriter.Literal line(Series series) {
        return line(series.slices().stream()
                .map(slice -> {
                    Map<String, Object> json = JsonWriter.object("period", slice.period());
                    json.putAll(CellsJson.write(slice));
                    return json;
                })
                .toList());
    }

    /** Without spaces, which would be a third of the file. */
    private static JsonWriter.Literal line(Object value) {
        return new JsonWriter.Literal("\n" + JsonWriter.line(value));
    }
}
