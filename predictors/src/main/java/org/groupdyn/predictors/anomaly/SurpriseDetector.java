package org.groupdyn.predictors.anomaly;

import org.groupdyn.spi.Context;
import org.groupdyn.spi.Detector;
import org.groupdyn.spi.Plugin;

/** Offers {@link Anomalies}. */
public final class SurpriseDetector extends Plugin<Detector> {
    public SurpriseDetector() {
        super(
                SPI_VERSION,
                Detector.class,
                "surprise",
                "How improbable a period's mix of pairs was, given the periods before and its size.");
    }

    @Override
    public Detector create(Context context) {
        return (data, rate) -> new Anomalies(data).ranked(rate);
    }
}
