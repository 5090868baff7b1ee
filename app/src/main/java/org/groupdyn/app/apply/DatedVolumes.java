package org.groupdyn.app.apply;

import java.util.List;
import java.util.Optional;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.data.Counts;
import org.groupdyn.findings.story.Story;
import org.groupdyn.model.Model;
import org.groupdyn.spi.Finder;
import org.groupdyn.spi.ModelOnData;
import org.groupdyn.spi.VolumeModel;

/** A volume model that is told of the changes which a finder dates in its data. */
public record DatedVolumes(VolumeModel inner, Finder finder) implements VolumeModel {
    private record Task(Counts counts, Optional<Model> model, double falseAlarms, long seed) implements Finder.Task {}

    /** The chosen volume model, with the finder {@code volumes}. */
    public static DatedVolumes of(Plugins plugins) {
        return new DatedVolumes(plugins.chosen(VolumeModel.class), plugins.create(Finder.class, "volumes"));
    }

    @Override
    public Fitted fit(ModelOnData data) {
        Counts counts = data.allCounts();
        double falseAlarms = Keys.FALSE_ALARMS.option().defaultValue();
        return inner.fit(
                data,
                counts.lastPeriod() - counts.firstPeriod() + 1 < Story.LEAST_PERIODS
                        ? List.of()
                        : finder.find(new Task(counts, Optional.empty(), falseAlarms, 0)));
    }
}
