package org.groupdyn.app.evaluate;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.groupdyn.app.apply.DatedVolumes;
import org.groupdyn.app.apply.ModelApplier;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.data.Counts;
import org.groupdyn.model.Model;
import org.groupdyn.spi.ModelOnData;
import org.groupdyn.spi.VolumeModel;

/** The error and the coverage of the volume model and of its baselines, as figures of an evaluation. */
final class VolumeFigures {
    private static final List<String> BASELINES = List.of("seasonal", "recent-mean");

    private final Plugins plugins;
    private final ModelApplier applier;

    @Inject
    VolumeFigures(Plugins plugins, ModelApplier applier) {
        this.plugins = plugins;
        this.applier = applier;
    }

    /** The lines of the periods after {@code cutoff}, with the figures in the first. No predictor bears on them. */
    List<Evaluation.Line> addTo(List<Evaluation.Line> lines, long cutoff, Model model, Counts counts) {
        List<Evaluation.Line> all = new ArrayList<>(lines);
        if (!all.isEmpty()) {
            Evaluation.Line first = all.get(0);
            Map<String, Double> figures = new LinkedHashMap<>(first.figures());
            figures.putAll(after(cutoff, model, counts));
            all.set(
                    0,
                    new Evaluation.Line(first.heldOut(), first.predictor(), figures, first.events(), first.unseen()));
        }
        return all;
    }

    /** A part-filled last period is not scored. */
    private Map<String, Double> after(long cutoff, Model model, Counts counts) {
        ModelOnData data = applier.standard(model, counts).data();
        VolumeModel chosen = DatedVolumes.of(plugins);
        long end = counts.lastPeriod();
        long last = chosen.fit(data).filled(end) < 1 ? end - 1 : end;
        RollingOrigins origins = new RollingOrigins(data);
        Map<String, Double> figures = new LinkedHashMap<>();
        BiConsumer<String, VolumeModel> test =
                (name, volumes) -> origins.test(volumes, cutoff + 1, last).ifPresent(outcome -> {
                    figures.put(name + "_error", outcome.error());
                    figures.put(name + "_coverage", outcome.coverage());
                });
        test.accept("volume", chosen);
        BASELINES.forEach(id -> test.accept(id.replace('-', '_'), plugins.create(VolumeModel.class, id)));
        return figures;
    }
}
