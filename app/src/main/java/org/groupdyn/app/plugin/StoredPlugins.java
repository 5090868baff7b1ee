package org.groupdyn.app.plugin;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.data.InputException;
import org.groupdyn.model.Learnt;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.StoredPlugin;
import org.groupdyn.settings.Key;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.Option;

/** The plugins that a model remembers: writes them down, and chooses them again. */
public final class StoredPlugins {
    private static final List<Kind> KINDS = List.of(Kind.LIKELIHOOD, Kind.PREDICTOR, Kind.DETECTOR, Kind.VOLUME_MODEL);

    /** The predictor of a model that names none. */
    public static final String MIXTURE = Keys.FIRST_DEFAULTS.get(Keys.PREDICTOR);

    private final Catalog catalog;
    private final Settings settings;

    @Inject
    public StoredPlugins(Catalog catalog, Settings settings) {
        this.catalog = catalog;
        this.settings = settings;
    }

    public static Optional<StoredPlugin> find(Model model, Kind kind) {
        return Optional.ofNullable(model.plugins().get(kind.toString()));
    }

    /** The id of the likelihood that a model goes with. The one among its settings serves only an update. */
    public static String likelihoodOf(Model model) {
        return find(model, Kind.LIKELIHOOD).map(StoredPlugin::id).orElse(Keys.LIKELIHOOD.defaultText());
    }

    /** Parameters that stem from a model, without what another likelihood than the given one has learnt. */
    public static Parameters forLikelihood(String likelihood, Model model, Parameters parameters) {
        boolean foreign = find(model, Kind.LIKELIHOOD)
                .filter(stored -> !stored.id().equals(likelihood))
                .isPresent();
        return foreign ? parameters.withLearnt(Learnt.NONE) : parameters;
    }

    /** The settings, with a model's plugins and their options where nothing else is given and the plugins are here. The likelihood must be. */
    public Settings settingsFor(Model model) {
        require(model, Kind.LIKELIHOOD);
        Map<String, String> remembered = new HashMap<>();
        Settings ids = Keys.FIRST_DEFAULTS.only(kind -> !model.plugins().containsKey(kind));
        for (Kind kind : KINDS) {
            Optional<StoredPlugin> stored = find(model, kind).filter(one -> catalog.has(kind, one.id()));
            if (stored.isPresent()) {
                String id = stored.get().id();
                ids = ids.with(kind.toString(), id);
                stored.get().options().forEach((name, value) -> remembered.put(id + "." + name, value));
            }
        }
        return Settings.of(remembered)
                .only(catalog.options()::has)
                .overriddenBy(ids)
                .overriddenBy(settings);
    }

    /** Refuses a model whose plugin of a kind is missing, unless the settings choose another. */
    public void require(Model model, Kind kind) {
        if (!settings.has(Keys.choosing(kind).orElseThrow())) {
            requireEvenIfReplaced(model, kind);
        }
    }

    /** Refuses a model whose plugin of a kind is missing. */
    public void requireEvenIfReplaced(Model model, Kind kind) {
        find(model, kind).filter(stored -> !catalog.has(kind, stored.id())).ifPresent(stored -> {
            String mend = stored.jar().isEmpty()
                    ? "Upgrade groupdyn"
                    : "It is in " + stored.jar() + ": give that jar's folder with --plugins";
            throw new InputException("The model needs the " + kind + " plugin '" + stored.id()
                    + "', which is not installed. " + mend + "."
                    + catalog.problems().stream().map(line -> "\n" + line).collect(Collectors.joining()));
        });
    }

    /** What a model is to remember of the chosen plugins, by kind. One that goes without saying is left out. */
    public Map<String, StoredPlugin> chosen(Map<String, double[]> predictorNumbers) {
        Map<String, StoredPlugin> stored = new HashMap<>();
        for (Kind kind : KINDS) {
            Key<?> key = Keys.choosing(kind).orElseThrow();
            Installed found = catalog.get(kind, String.valueOf(settings.get(key)));
            String id = found.plugin().id();
            Map<String, double[]> numbers = kind == Kind.PREDICTOR ? predictorNumbers : Map.of();
            if (!id.equals(Keys.FIRST_DEFAULTS.values().getOrDefault(key.name(), key.defaultText()))
                    || !numbers.isEmpty()) {
                Map<String, String> options = found.plugin().options().stream()
                        .collect(Collectors.toMap(
                                Option::name, option -> Key.text(requireNonNull(settings.get(id, option)))));
                String jar = found.isBuiltIn()
                        ? ""
                        : String.valueOf(Path.of(found.origin()).getFileName());
                stored.put(kind.toString(), new StoredPlugin(id, jar, options, numbers));
            }
        }
        return stored;
    }
}
