package org.groupdyn.predictors.measure;

import java.util.List;
import java.util.Map;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Measure;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Query;

/** The mean log probability of the held-out events. */
public final class LogScore extends Plugin<Measure> implements Measure {
    private static final String NAME = "nats_per_event";

    public LogScore() {
        super(SPI_VERSION, Measure.class, "log-score", "nats_per_event: the mean log probability of a held-out event.");
    }

    @Override
    public Measure create(Context context) {
        return this;
    }

    @Override
    public List<String> names() {
        return List.of(NAME);
    }

    @Override
    public Map<String, Double> ofPredictions(Test test) {
        List<Query> cells = Query.of(test.heldOut());
        return Map.of(NAME, Query.perEvent(cells, test.predict(cells)));
    }
}
