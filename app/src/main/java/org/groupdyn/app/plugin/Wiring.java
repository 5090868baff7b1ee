package org.groupdyn.app.plugin;

import com.google.inject.AbstractModule;
import com.google.inject.Provider;
import com.google.inject.Provides;
import jakarta.inject.Singleton;
import java.util.List;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.data.InputException;
import org.groupdyn.em.Algorithms;
import org.groupdyn.ingest.DataReader;
import org.groupdyn.ingest.Formats;
import org.groupdyn.ingest.QueryReader;
import org.groupdyn.ingest.Readers;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.kernel.impl.Kernels;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Engine;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.MStep;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.TableReader;
import org.groupdyn.spi.Workers;

/** Composes a run from its settings: each kind of algorithm is bound to the plugin that they choose. */
public final class Wiring extends AbstractModule {
    private final Settings settings;
    private final Catalog catalog;
    private final Monitor monitor;

    public Wiring(Settings settings, Catalog catalog, Monitor monitor) {
        this.settings = settings;
        this.catalog = catalog;
        this.monitor = monitor;
    }

    @Override
    protected void configure() {
        bind(Settings.class).toInstance(settings);
        bind(Catalog.class).toProvider((Provider<Catalog>) () -> catalog);
        bind(Monitor.class).toProvider((Provider<Monitor>) () -> monitor);
        for (Kind kind : Kind.values()) {
            Keys.choosing(kind).ifPresent(key -> bindChosen(kind.type()));
        }
    }

    private <T> void bindChosen(Class<T> type) {
        Provider<Plugins> plugins = getProvider(Plugins.class);
        bind(type).toProvider((Provider<T>) () -> plugins.get().chosen(type));
    }

    @Provides
    @Singleton
    Workers workers() {
        int threads = settings.get(Keys.THREADS);
        return new Workers(threads > 0 ? threads : Runtime.getRuntime().availableProcessors());
    }

    @Provides
    @Singleton
    Kernel kernel() {
        return switch (settings.get(Keys.KERNEL)) {
            case "scalar" -> Kernels.scalar();
            case "vector" ->
                Kernels.fastest(true, reason -> {
                    throw new InputException(
                            "The vector kernel cannot run: " + reason + ". Mend that, or give --kernel auto.");
                });
            default ->
                Kernels.fastest(false, reason -> monitor.note("Using the slower scalar kernel: " + reason + "."));
        };
    }

    @Provides
    DataReader dataReader(Workers workers) {
        return new DataReader(settings.reading(), monitor, workers);
    }

    @Provides
    QueryReader queryReader() {
        return new QueryReader(settings.reading());
    }

    @Provides
    Formats formats(Plugins plugins) {
        Readers readers = new Readers() {
            @Override
            public List<String> ids() {
                return plugins.ids(Kind.READER);
            }

            @Override
            public TableReader get(String id) {
                return plugins.create(TableReader.class, id);
            }
        };
        return new Formats(readers, settings.reading());
    }

    @Provides
    Algorithms algorithms(Likelihood likelihood, EStep eStep, MStep mStep, Engine engine, Kernel kernel) {
        return Algorithms.of(
                likelihood,
                eStep,
                mStep,
                engine,
                kernel,
                settings.get(Keys.MAX_ITERATIONS),
                settings.get(Keys.TOLERANCE));
    }
}
