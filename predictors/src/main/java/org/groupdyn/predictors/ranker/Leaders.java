package org.groupdyn.predictors.ranker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.groupdyn.model.Vectors;

/** Some traces, of which the strongest are at hand. Many threads may read it between additions. */
final class Leaders<T extends Trace> {
    private static final int MOST = 150;

    private final List<T> all = new ArrayList<>(2);
    private List<T> strongest = List.of();
    private long sortedAt = Long.MIN_VALUE;

    void add(T trace) {
        all.add(trace);
    }

    List<T> all() {
        return all;
    }

    /** The strongest first. The order is kept until {@code now} moves on. */
    synchronized List<T> strongest(long now, int limit) {
        if (sortedAt != now) {
            double[] strengths = Vectors.of(all.size(), at -> all.get(at).strength(now));
            strongest = Arrays.stream(Vectors.top(strengths, MOST))
                    .mapToObj(all::get)
                    .toList();
            sortedAt = now;
        }
        return strongest.subList(0, Math.min(limit, strongest.size()));
    }
}
