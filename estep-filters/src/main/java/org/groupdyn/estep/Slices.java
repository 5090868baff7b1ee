package org.groupdyn.estep;

import java.util.function.Function;
import java.util.function.IntConsumer;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.JointWeights;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Evidence;
import org.groupdyn.spi.Workers;

/** Runs work over a series' slices, on several threads where the series is large. */
final class Slices {
    /** What a slice costs beside its cells, in cells. */
    static final double OVERHEAD = 30;

    private static final long PARALLEL_CELLS = 8_000;

    private Slices() {}

    static void forEach(Series series, Workers workers, IntConsumer task) {
        if (series.cells() > PARALLEL_CELLS) {
            workers.forEach(series.slices().size(), task);
        } else {
            for (int s = 0; s < series.slices().size(); s++) {
                task.accept(s);
            }
        }
    }

    /** Reports each slice with the weights of its joint states. */
    static void report(
            Series series,
            Parameters parameters,
            Workers workers,
            Accumulator into,
            Function<Slice, JointWeights> weights) {
        double[] work =
                Vectors.of(series.slices().size(), s -> series.slices().get(s).cells() + OVERHEAD);
        workers.reduce(work, Accumulator.grain(parameters), into, (from, to, sums) -> {
            for (int s = from; s < to; s++) {
                Slice slice = series.slices().get(s);
                JointWeights states = weights.apply(slice);
                if (slice.size() > 0) {
                    sums.evidence(new Evidence(series.source(), slice, states));
                }
                sums.estimate(series, s, states.marginals(parameters.order()));
            }
        });
    }
}
