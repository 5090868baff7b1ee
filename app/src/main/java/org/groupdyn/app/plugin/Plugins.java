package org.groupdyn.app.plugin;

import static java.util.Objects.requireNonNull;

import com.google.inject.ConfigurationException;
import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.data.InputException;
import org.groupdyn.settings.Key;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;

/** Creates one run's algorithms, each once, and remembers which plugins they came from. */
@Singleton
public final class Plugins {
    private final Catalog catalog;
    private final Settings settings;
    private final Injector injector;
    private final Map<Installed, Object> created = new LinkedHashMap<>();
    private final Set<Installed> underWay = new LinkedHashSet<>();

    @Inject
    Plugins(Catalog catalog, Settings settings, Injector injector) {
        this.catalog = catalog;
        this.settings = settings;
        this.injector = injector;
    }

    /** Refuses unknown ids, unknown options and algorithms that cannot work together. */
    public void check() {
        for (Kind kind : Kind.values()) {
            Keys.choosing(kind).ifPresent(key -> chosen(kind.type()));
        }
        catalog.options().check(settings);
    }

    public List<String> ids(Kind kind) {
        return catalog.all(kind).stream().map(found -> found.plugin().id()).toList();
    }

    /** The algorithm that the settings choose. */
    public <T> T chosen(Class<T> type) {
        return create(
                type, String.valueOf(settings.get(Keys.choosing(Kind.of(type)).orElseThrow())));
    }

    /** The algorithms of all plugins of a kind, by id. */
    public <T> Map<String, T> createAll(Class<T> type) {
        Map<String, T> all = new LinkedHashMap<>();
        catalog.all(Kind.of(type)).forEach(found -> all.put(found.plugin().id(), create(type, found)));
        return all;
    }

    public <T> T create(Class<T> type, String id) {
        return create(type, catalog.get(Kind.of(type), id));
    }

    private synchronized <T> T create(Class<T> type, Installed found) {
        if (!created.containsKey(found)) {
            if (!underWay.add(found)) {
                throw new InputException(found.title() + " needs itself, through "
                        + underWay.stream().map(one -> one.plugin().id()).toList()
                        + ". A plugin that wraps another must name it by its id.");
            }
            try {
                T algorithm = type.cast(Guard.blaming(found, () -> instantiate(found)));
                created.put(found, found.isBuiltIn() ? algorithm : Guard.watch(type, algorithm, found));
            } catch (IOException e) {
                throw new PluginException(found.title() + " failed: " + e, e);
            } finally {
                underWay.remove(found);
            }
        }
        return type.cast(requireNonNull(created.get(found)));
    }

    private Object instantiate(Installed found) {
        Plugin<?> plugin = found.fresh().get();
        if (plugin.getClass().getModule().isOpen(plugin.getClass().getPackageName(), Injector.class.getModule())) {
            unwrapping(() -> {
                injector.injectMembers(plugin);
                return plugin;
            });
        }
        return requireNonNull(
                plugin.create(new Context() {
                    @Override
                    public <V> V option(Option<V> option) {
                        return settings.get(plugin.id(), option);
                    }

                    @Override
                    public <C> C collaborator(Class<C> type) {
                        return unwrapping(() -> injector.getInstance(type));
                    }

                    @Override
                    public <P> P plugin(Class<P> type, String id) {
                        return create(type, id);
                    }
                }),
                "it created nothing");
    }

    /** Guice wraps failures in a report on its own workings; the user needs only the failure. */
    public static <T> T unwrapping(Supplier<T> injection) {
        try {
            return injection.get();
        } catch (ProvisionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } catch (ConfigurationException e) {
            throw new IllegalArgumentException(
                    e.getErrorMessages().iterator().next().getMessage(), e);
        }
    }

    /** The version of each algorithm that was created, by kind and id. */
    public synchronized Map<String, String> versions() {
        return created.keySet().stream()
                .filter(found -> Keys.choosing(found.plugin().kind()).isPresent())
                .collect(Collectors.toMap(
                        found -> found.plugin().kind() + " " + found.plugin().id(), Installed::version));
    }

    /** Every setting as resolved: the given ones, the defaults, and the options of the plugins that were created. */
    public synchronized Map<String, String> resolve(Settings given) {
        Map<String, String> all = new LinkedHashMap<>();
        for (Key<?> key : Keys.ALL) {
            all.put(key.name(), Key.text(requireNonNull(given.get(key))));
        }
        Map<String, String> options =
                new TreeMap<>(given.only(name -> name.contains(".")).values());
        created.keySet()
                .forEach(found -> found.plugin()
                        .options()
                        .forEach(option -> options.put(
                                found.plugin().id() + "." + option.name(),
                                Key.text(requireNonNull(given.get(found.plugin().id(), option))))));
        all.putAll(options);
        all.values().removeIf(String::isEmpty);
        return all;
    }
}
