package org.groupdyn.spi;

import java.util.stream.Stream;
import org.groupdyn.result.Rows;

/** Says how unusual each period of each source was. */
public interface Detector extends Capable {
    /**
     * A row for each source-period that has events, and for any other that it judges, the highest score first. Callers may
     * read only the first rows.
     *
     * @param rate a row is flagged if its p-value is below this
     */
    Stream<Rows.Anomaly> rank(ModelOnData data, double rate);

    /**
     * A row for each period, about all sources together, the highest score first. Its source is empty. By default the
     * p-values of {@link #rank} are pooled as if the sources were independent.
     */
    default Stream<Rows.Anomaly> rankOverall(ModelOnData data, double rate) {
        return PooledAnomalies.of(rank(data, rate), rate);
    }
}
