package org.groupdyn.app.session;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.util.Optional;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.plugin.Catalog;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.app.plugin.Wiring;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.spi.Monitor;

/** One job's settings, plugins and threads. Opening it refuses settings that cannot work. */
public final class Session {
    static {
        // Generated classes would need JDK internals, and take longer to make than they save.
        System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
        System.getProperties().putIfAbsent("guice_include_stack_traces", "OFF");
    }

    private final Settings settings;
    private final Catalog catalog;
    private final Messages messages;
    private final Injector injector;

    private Session(Settings settings, Catalog catalog, Messages messages) {
        this.settings = settings;
        this.catalog = catalog;
        this.messages = messages;
        this.injector = Guice.createInjector(new Wiring(settings, catalog, messages));
        get(Plugins.class).check();
        Optional<Order> unused = settings.order();
    }

    public static Session open(Settings settings, Catalog catalog, Monitor monitor) {
        Session session = new Session(settings, catalog, new Messages(monitor));
        catalog.problems().forEach(session.messages::warn);
        return session;
    }

    /** A session for work on a model, with the plugin options that it remembers, as far as those plugins are here. */
    public static Session open(Settings settings, Model model, Monitor monitor) {
        Catalog catalog = Catalog.find(settings);
        return open(
                Settings.of(model.settings()).only(catalog.options()::has).overriddenBy(settings), catalog, monitor);
    }

    /** The same job with other settings. */
    public Session with(Settings others) {
        return others.values().equals(settings.values()) ? this : new Session(others, catalog, messages);
    }

    /** The same job with the default algorithms, which are what commands use on a model. */
    public Session standard() {
        return with(settings.without(Keys.ALGORITHMS));
    }

    public <T> T get(Class<T> type) {
        return Plugins.unwrapping(() -> injector.getInstance(type));
    }

    public Settings settings() {
        return settings;
    }

    public Messages messages() {
        return messages;
    }
}
