package org.groupdyn.spark;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.groupdyn.app.apply.ModelApplier;
import org.groupdyn.app.apply.RecommendJob;
import org.groupdyn.app.apply.RemoteApplier;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.model.Model;
import org.groupdyn.spi.Monitor;

/** Reads data for a model with Spark. */
record SparkApplier(Settings settings, ModelApplier applier, RecommendJob recommender, Monitor monitor)
        implements RemoteApplier {
    @Inject
    SparkApplier {}

    @Override
    public Applied read(Model model, Inputs inputs) {
        return read(model, () -> SparkEngine.open(inputs, settings, Optional.of(model)));
    }

    @Override
    public Log summarize(Optional<Model> model, Inputs inputs) {
        return summarize(model, () -> SparkEngine.open(inputs, settings, model));
    }

    Log summarize(Optional<Model> model, Supplier<Dataset<Row>> events) {
        return SparkEngine.explaining(() -> {
            SparkReader.Loaded loaded = new SparkReader(settings, monitor, events.get(), model).load(true);
            try (SparkCounts counts = new SparkCounts(loaded)) {
                monitor.progress("Reading", 1);
                return new Log(
                        SparkCoarsening.of(counts, settings.get(SparkEngine.ID, SparkEngine.SAMPLE), monitor),
                        loaded.settings());
            }
        });
    }

    SparkAnalysis read(Model model, Supplier<Dataset<Row>> events) {
        return SparkEngine.explaining(() -> {
            SparkCounts counts =
                    new SparkCounts(new SparkReader(settings, monitor, events.get(), Optional.of(model)).load(false));
            monitor.progress("Reading", 1);
            try {
                // Without events this still refuses unfit plugins, and tells of new sources.
                applier.apply(model, Packed.counts(counts.axes(), List.of()));
                return new SparkAnalysis(
                        this, model, new Parts(counts, model, settings.get(SparkEngine.ID, SparkEngine.PART)));
            } catch (RuntimeException e) {
                counts.close();
                throw e;
            }
        });
    }
}
