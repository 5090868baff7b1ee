package org.groupdyn.spi;

import java.util.List;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Vectors;

/** Pairs whose probability is wanted for a source, in the period of {@code pairs}. */
public record Query(int source, Slice pairs) {
    /** The cells of some counts, in their order. */
    public static List<Query> of(Counts counts) {
        return counts.series().stream()
                .flatMap(series -> series.slices().stream()
                        .filter(slice -> slice.cells() > 0)
                        .map(slice -> new Query(series.source(), slice)))
                .toList();
    }

    /** The period that is asked about. */
    public long period() {
        return pairs.period();
    }

    /** The mean log probability of the queries' counts, given a probability for each of their pairs. */
    public static double perEvent(List<Query> queries, double[][] probabilities) {
        double sum = 0;
        double events = 0;
        for (int q = 0; q < queries.size(); q++) {
            sum += Vectors.weightedLogSum(queries.get(q).pairs.counts(), probabilities[q]);
            events += queries.get(q).pairs.events();
        }
        return sum / events;
    }
}
