package org.groupdyn.predictors.ranker;

import java.util.ArrayList;
import java.util.List;
import org.groupdyn.model.Vectors;
import org.jspecify.annotations.Nullable;

/** Some traces, of which the strongest are at hand. Many threads may read it between additions. */
final class Leaders<T extends Trace> {
    private static final int MOST = 150;

    /** The strongest traces first, and the share of a walk that follows each of the first ones. */
    record Ranked<T>(long now, List<T> traces, double[] shares) {}

    private final List<T> all = new ArrayList<>(2);
    private volatile @Nullable Ranked<T> ranked;

    void add(T trace) {
        all.add(trace);
    }

    List<T> all() {
        return all;
    }

    List<T> strongest(long now, int limit) {
        List<T> traces = ranked(now).traces;
        return traces.subList(0, Math.min(limit, traces.size()));
    }

    /** The order is kept until {@code now} moves on. */
    Ranked<T> ranked(long now) {
        Ranked<T> known = ranked;
        if (known == null || known.now != now) {
            double[] strengths = new double[all.size()];
            for (int at = 0; at < strengths.length; at++) {
                strengths[at] = all.get(at).strength(now);
            }
            int[] top = Vectors.top(strengths, MOST);
            List<T> traces = new ArrayList<>(top.length);
            for (int at : top) {
                traces.add(all.get(at));
            }
            // The root keeps one strong pair from hiding the others.
            double[] roots = Vectors.of(Math.min(Walks.FAN, top.length), at -> Math.sqrt(strengths[top[at]]));
            known = new Ranked<>(now, traces, Vectors.normalized(roots));
            ranked = known;
        }
        return known;
    }
}
