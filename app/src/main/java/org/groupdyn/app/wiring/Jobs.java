package org.groupdyn.app.wiring;

import com.google.inject.ConfigurationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.job.Messages;
import org.groupdyn.app.plugin.Catalog;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.app.plugin.StoredPlugins;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Plugin;

/**
 * The composition root. An entry point asks it for one job, which gets all that it needs through its constructor.
 * Settings that cannot work are refused here, before the job starts.
 */
public final class Jobs {
    static {
        // Generated classes would need JDK internals, and take longer to make than they save.
        System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
        System.getProperties().putIfAbsent("guice_include_stack_traces", "OFF");
    }

    private Jobs() {}

    /** A job with some settings. If they name a model to start from, its plugins stand where no others are given. */
    public static <J> J create(Class<J> job, Settings settings, Monitor monitor) {
        Catalog catalog = Catalog.find(settings);
        Settings whole = settings.find(Keys.START)
                .map(file -> new StoredPlugins(catalog, settings).settingsFor(ModelFile.read(Path.of(file))))
                .orElse(settings);
        return create(job, whole, catalog, monitor);
    }

    /** A job on a model, with the plugins and options that the model remembers where no others are given. */
    public static <J> J create(Class<J> job, Settings settings, Model model, Monitor monitor) {
        Catalog catalog = Catalog.find(settings);
        Settings options = Settings.of(model.settings()).only(catalog.options()::has);
        return create(
                job, options.overriddenBy(new StoredPlugins(catalog, settings).settingsFor(model)), catalog, monitor);
    }

    static <J> J create(Class<J> job, Settings settings, Catalog catalog, Monitor monitor) {
        Messages messages = new Messages(monitor);
        Injector injector = Guice.createInjector(new JobModule(settings, catalog, messages));
        J created = unwrapping(() -> {
            injector.getInstance(Plugins.class).check();
            Optional<Order> unused = settings.order();
            return injector.getInstance(job);
        });
        catalog.problems().forEach(messages::warn);
        return created;
    }

    /** Offers an injector's objects to plugins. */
    record PluginHost(Injector injector) implements Plugins.Host {
        @Override
        public <C> C collaborator(Class<C> type) {
            return unwrapping(() -> injector.getInstance(type));
        }

        @Override
        public void injectFields(Plugin<?> plugin) {
            if (plugin.getClass().getModule().isOpen(plugin.getClass().getPackageName(), Injector.class.getModule())) {
                unwrapping(() -> {
                    injector.injectMembers(plugin);
                    return plugin;
                });
            }
        }
    }

    /** Guice wraps failures in a report on its own workings; the user needs only the failure. */
    private static <T> T unwrapping(Supplier<T> injection) {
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
}
