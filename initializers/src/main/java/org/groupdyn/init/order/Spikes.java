package org.groupdyn.init.order;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Vectors;

/** Finds the periods that have a state to themselves. Such a period is an anomaly: a state must last or come back. */
final class Spikes {
    /** With fewer periods, one of them is too large a part of the data to be called a spike. */
    private static final int LEAST_PERIODS = 6;

    /** A period owns a state if it has this share of the state's events. */
    private static final double OWNS = 0.8;

    private Spikes() {}

    /** The periods that own a component of a decomposition of some counts' slices. */
    static Set<Long> in(Counts counts, Decomposition parts) {
        Map<Long, double[]> byPeriod = new TreeMap<>();
        for (int s = 0; s < counts.slices().size(); s++) {
            Slice slice = counts.slices().get(s);
            double[] weights = parts.weights().row(s);
            Vectors.add(
                    byPeriod.computeIfAbsent(slice.period(), any -> new double[parts.rank()]),
                    Vectors.of(weights.length, r -> weights[r] * slice.events()));
        }
        double[] events = parts.events(counts);
        return byPeriod.size() < LEAST_PERIODS || parts.rank() == 1
                ? Set.of()
                : byPeriod.entrySet().stream()
                        .filter(period -> IntStream.range(0, events.length)
                                .anyMatch(r -> period.getValue()[r] > OWNS * events[r]))
                        .map(Map.Entry::getKey)
                        .collect(Collectors.toCollection(TreeSet::new));
    }
}
