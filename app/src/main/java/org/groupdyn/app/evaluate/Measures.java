package org.groupdyn.app.evaluate;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.groupdyn.app.plugin.Catalog;
import org.groupdyn.app.plugin.PluginException;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.data.InputException;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.Measure;

/** All installed measures, the built-in ones first. */
public final class Measures {
    private final Map<String, Measure> byId = new LinkedHashMap<>();
    private final List<String> names = new ArrayList<>();
    private final List<String> added = new ArrayList<>();

    @Inject
    Measures(Catalog catalog, Plugins plugins) {
        catalog.all(Kind.MEASURE).stream()
                .sorted(Comparator.comparing(found -> !found.isBuiltIn()))
                .forEach(found -> {
                    Measure measure =
                            plugins.create(Measure.class, found.plugin().id());
                    for (String name : measure.names()) {
                        if (names.contains(name) || !name.matches("[a-z][a-z0-9_]*")) {
                            throw new InputException(
                                    found.title() + " wants the name '" + name
                                            + "', which is taken or not of lower-case letters, digits and underscores. Rename it, or remove the jar.");
                        }
                        names.add(name);
                        if (!found.isBuiltIn()) {
                            added.add(name);
                        }
                    }
                    byId.put(found.plugin().id(), measure);
                });
    }

    /** The names of all figures, in order. */
    public List<String> names() {
        return List.copyOf(names);
    }

    /** The names of the figures that are not built in. */
    public List<String> addedNames() {
        return List.copyOf(added);
    }

    public Map<String, Double> ofFit(Measure.Fit fit) {
        return gather(measure -> measure.ofFit(fit));
    }

    Map<String, Double> ofPredictions(Measure.Test test) {
        return gather(measure -> measure.ofPredictions(test));
    }

    private Map<String, Double> gather(Function<Measure, Map<String, Double>> ask) {
        Map<String, Double> all = new LinkedHashMap<>();
        byId.forEach((id, measure) -> {
            Map<String, Double> own = ask.apply(measure);
            if (!measure.names().containsAll(own.keySet())) {
                throw new PluginException(
                        "The measure plugin '" + id + "' returned " + own.keySet() + ", but declares only "
                                + measure.names() + ". Tell its author, or remove it.",
                        null);
            }
            measure.names().stream().filter(own::containsKey).forEach(name -> all.put(name, own.get(name)));
        });
        return all;
    }
}
