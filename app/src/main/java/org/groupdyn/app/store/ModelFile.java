package org.groupdyn.app.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.groupdyn.app.config.Settings;
import org.groupdyn.data.Axes;
import org.groupdyn.data.InputException;
import org.groupdyn.json.JsonWriter;
import org.groupdyn.model.Basis;
import org.groupdyn.model.GivenNames;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.StoredPlugin;
import org.groupdyn.settings.FileErrors;

/** Reads and writes {@code model.json}. Keys that it does not know are passed over. */
public final class ModelFile {
    public static final String NAME = "model.json";

    public static final String FORMAT = "groupdyn-model";

    /** The newest version. A model is written in the oldest that can hold it. */
    private static final int VERSION = 3;

    private ModelFile() {}

    /** Reads a model file, or the one in a folder of results. */
    public static Model read(Path path) {
        Path file = fileOf(path);
        Json root;
        try {
            root = Json.read(file);
            if (!root.get("format").text().equals(FORMAT)) {
                throw root.get("format").fault("must be \"" + FORMAT + "\"");
            }
            if (root.get("version").number() <= VERSION) {
                return model(root);
            }
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        } catch (InputException e) {
            throw new InputException(
                    file + " is no valid model: " + e.getMessage() + ". Mend it, or give the model.json of a fit.", e);
        }
        throw new InputException(file + " has 'version' " + root.get("version").text() + ", which is newer than the "
                + VERSION + " that this groupdyn reads. Upgrade groupdyn.");
    }

    private static Path fileOf(Path path) {
        return OutputFolder.committed(Files.isDirectory(path) ? path.resolve(NAME) : path);
    }

    /** A check that refuses a model which has been replaced since this call. */
    public static Runnable watch(Path path) {
        List<?> seen = identity(fileOf(path));
        return () -> {
            if (!identity(fileOf(path)).equals(seen)) {
                throw new InputException("Another command has replaced the model in " + path
                        + " since this one read it. Nothing was written; give this command again.");
            }
        };
    }

    /** Empty for a pipe, or for a file that is not there. */
    private static List<?> identity(Path file) {
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            return found.isRegularFile()
                    ? List.of(String.valueOf(found.fileKey()), found.lastModifiedTime(), found.size())
                    : List.of();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** Reads back what {@link #write} of this version wrote. */
    public static Model read(InputStream written) throws IOException {
        return model(Json.read(written));
    }

    private static Model model(Json root) {
        double version = root.get("version").number();
        if (version < 1 || version != Math.rint(version)) {
            throw root.get("version").fault("must be a whole number from 1 to " + VERSION);
        }
        Axes axes = AxesJson.read(root);
        Parameters parameters = ParametersJson.read(root, axes, (int) version);
        return new Model(
                axes,
                parameters,
                root.find("settings")
                        .map(settings -> Settings.of(settings.map(Json::text)).values())
                        .orElse(Map.of()),
                root.find("provenance").map(made -> made.map(Json::text)).orElse(Map.of()),
                root.find("basis").map(basis -> basis(basis, parameters)),
                root.find("prediction").map(BlendJson::read),
                root.find("plugins").map(all -> all.map(ModelFile::plugin)).orElse(Map.of()),
                root.find("names")
                        .map(names -> NamesJson.read(names, parameters.order()))
                        .orElse(GivenNames.NONE));
    }

    private static StoredPlugin plugin(Json plugin) {
        return new StoredPlugin(
                plugin.get("id").text(),
                plugin.find("jar").map(Json::text).orElse(""),
                plugin.find("options").map(all -> all.map(Json::text)).orElse(Map.of()),
                plugin.find("numbers").map(all -> all.map(Json::finiteNumbers)).orElse(Map.of()));
    }

    private static Basis basis(Json basis, Parameters parameters) {
        int states = parameters.order().components();
        double smoothing = basis.get("smoothing").number();
        if (smoothing < 0 || !Double.isFinite(smoothing)) {
            throw basis.get("smoothing").fault("must be finite and not negative");
        }
        return new Basis(
                (long) basis.get("first_period").number(),
                (long) basis.get("last_period").number(),
                smoothing,
                basis.get("held").text().equals("true"),
                basis.get("source_events").amounts(parameters.membership().rows(), "source"),
                basis.get("state_events").amounts(states, "state"),
                basis.get("state_periods").amounts(states, "state"),
                basis.find("footprint")
                        .map(own ->
                                FootprintJson.read(own, parameters.membership().rows())));
    }

    private static Map<String, Object> json(Basis basis) {
        Map<String, Object> json = JsonWriter.object(
                "first_period",
                basis.firstPeriod(),
                "last_period",
                basis.lastPeriod(),
                "smoothing",
                basis.smoothing(),
                "held",
                basis.held(),
                "source_events",
                basis.sourceEvents(),
                "state_events",
                basis.stateEvents(),
                "state_periods",
                basis.statePeriods());
        basis.footprint().ifPresent(footprint -> json.put("footprint", FootprintJson.write(footprint)));
        return json;
    }

    public static void write(Model model, Writer out) throws IOException {

        Map<String, Object> root = JsonWriter.object(
                "format",
                FORMAT,
                "version",
                ParametersJson.version(model.parameters()),
                "provenance",
                model.provenance(),
                "settings",
                model.settings());
        if (!model.plugins().isEmpty()) {
            Map<String, Object> plugins = new LinkedHashMap<>();
            model.plugins()
                    .forEach((kind, one) -> plugins.put(
                            kind,
                            JsonWriter.object(
                                    "id",
                                    one.id(),
                                    "jar",
                                    one.jar(),
                                    "options",
                                    one.options(),
                                    "numbers",
                                    one.numbers())));
            root.put("plugins", plugins);
        }
        if (!model.names().isEmpty()) {
            root.put("names", NamesJson.write(model.names(), model.order()));
        }
        root.putAll(AxesJson.write(model.axes()));
        root.putAll(ParametersJson.write(model.parameters()));
        model.basis().ifPresent(basis -> root.put("basis", json(basis)));
        model.blend().ifPresent(blend -> root.put("prediction", BlendJson.write(blend)));
        JsonWriter.write(root, out);
    }
}
