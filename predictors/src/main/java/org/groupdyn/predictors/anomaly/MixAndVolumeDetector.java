package org.groupdyn.predictors.anomaly;

import java.util.Set;
import java.util.stream.Stream;
import org.groupdyn.result.Rows;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Detector;
import org.groupdyn.spi.ModelOnData;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.VolumeModel;

/** Offers {@link JudgedPeriods} and {@link WholePeriods}. */
public final class MixAndVolumeDetector extends Plugin<Detector> {
    public MixAndVolumeDetector() {
        super(
                SPI_VERSION,
                Detector.class,
                "mix-and-volume",
                "How unusual a period's pairs and its number of events were, given habits, state, calendar and the periods around it.");
    }

    @Override
    public Detector create(Context context) {
        VolumeModel volumes = context.collaborator(VolumeModel.class);
        return new Detector() {
            @Override
            public Stream<Rows.Anomaly> rank(ModelOnData data, double rate) {
                return new JudgedPeriods(data, volumes).ranked(rate);
            }

            @Override
            public Stream<Rows.Anomaly> rankOverall(ModelOnData data, double rate) {
                return WholePeriods.ranked(data, new JudgedPeriods(data, volumes), rate);
            }

            @Override
            public Set<Capability> capabilities() {
                return Capability.WITH_COLUMNS;
            }
        };
    }
}
