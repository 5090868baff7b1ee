package org.groupdyn.init.start;

import java.util.random.RandomGenerator;
import org.groupdyn.data.Counts;
import org.groupdyn.fit.FreeFit;
import org.groupdyn.init.moves.Draft;
import org.groupdyn.init.moves.Partition;
import org.groupdyn.init.moves.StateMerge;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Order;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Initializer;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Seeds;
import org.groupdyn.spi.Workers;

/** Fits a free decomposition of rank R, and partitions its components into groups: see {@link Partition}. */
public final class TensorStarts implements Initializer {
    public static final class Provider extends Plugin<Initializer> {
        private static final Option<Integer> ITERATIONS = Option.integer(
                "iterations", 40, 2, 100_000, "The most passes of the free decomposition, in each of its two rounds.");

        public Provider() {
            super(
                    SPI_VERSION,
                    Initializer.class,
                    "tensor",
                    "A free non-negative tensor decomposition whose components are then grouped.",
                    ITERATIONS);
        }

        @Override
        public Initializer create(Context context) {
            return new TensorStarts(
                    context.collaborator(Kernel.class),
                    context.collaborator(Workers.class),
                    context.option(ITERATIONS));
        }
    }

    private static final double TOLERANCE = 2e-5;

    private final Kernel kernel;
    private final Workers workers;
    private final int iterations;

    TensorStarts(Kernel kernel, Workers workers, int iterations) {
        this.kernel = kernel;
        this.workers = workers;
        this.iterations = iterations;
    }

    @Override
    public Starts prepare(Fitter fitter, Order order, long seed) {
        Counts counts = fitter.counts();
        FreeFit free = new FreeFit(counts, fitter.prior(), kernel, workers);
        return index -> {
            RandomGenerator random = Seeds.random(seed, index);
            Decomposition parts = decompose(free, order.components(), iterations, random);
            return new Partition(counts, parts).into(order, random).toParameters(counts);
        };
    }

    /** Starts with spare components, so that few true ones go unfound, and merges the spares away. */
    static Decomposition decompose(FreeFit free, int rank, int iterations, RandomGenerator random) {
        int spare = rank == 1 ? 0 : 1 + rank / 4;
        Decomposition wide = free.anneal(free.randomStart(rank + spare, random), iterations);
        Draft draft = Draft.ungrouped(wide);
        while (draft.rank() > rank) {
            double[] events = draft.parts().events(free.counts());
            StateMerge cheapest = StateMerge.ranked(draft.parts(), events).get(0);
            draft = draft.merge(cheapest.a(), cheapest.b(), events);
        }
        return free.improve(draft.loosened(), iterations, TOLERANCE).decomposition();
    }
}
