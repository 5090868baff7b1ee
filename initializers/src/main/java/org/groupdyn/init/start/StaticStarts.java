package org.groupdyn.init.start;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.data.Counts;
import org.groupdyn.fit.FreeFit;
import org.groupdyn.init.moves.Draft;
import org.groupdyn.init.moves.StateSplit;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Initializer;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Seeds;
import org.groupdyn.spi.Workers;

/**
 * Takes the groups from the static model, and then splits each group into states. Left to itself, EM would go on to
 * lend one group's spare states to another's sources, so the memberships are held near the static ones.
 */
public final class StaticStarts implements Initializer {
    public static final class Provider extends Plugin<Initializer> {
        private static final Option<Integer> TRIES =
                Option.integer("tries", 12, 1, 10_000, "Static fits to take the best of.");

        private static final Option<Double> HOLD = Option.real(
                "hold",
                1,
                0,
                1e6,
                "The weight of a prior that holds memberships near the static model's, as a multiple of each source's events.");

        public Provider() {
            super(
                    SPI_VERSION,
                    Initializer.class,
                    "static",
                    "The static model's groups, each then split into states; keeps like sources together.",
                    TRIES,
                    HOLD);
        }

        @Override
        public Initializer create(Context context) {
            return new StaticStarts(
                    context.collaborator(Kernel.class),
                    context.collaborator(Workers.class),
                    context.option(TRIES),
                    context.option(HOLD));
        }
    }

    private static final int ITERATIONS_BETWEEN_SPLITS = 2;

    private final Kernel kernel;
    private final Workers workers;
    private final int tries;
    private final double hold;

    StaticStarts(Kernel kernel, Workers workers, int tries, double hold) {
        this.kernel = kernel;
        this.workers = workers;
        this.tries = tries;
        this.hold = hold;
    }

    @Override
    public Starts prepare(Fitter fitter, Order order, long seed) {
        Counts counts = fitter.counts();
        Draft groups =
                new StaticModel(new FreeFit(counts, fitter.prior(), kernel, workers)).fit(order.groups(), tries, seed);
        Matrix pseudoEvents = Matrix.of(
                counts.series().size(),
                order.groups(),
                (i, j) -> counts.series().get(i).isEmpty()
                        ? 0
                        : hold
                                * counts.series().get(i).events()
                                * groups.parts().weights().get(counts.firstSlice(i), j));
        return new Starts() {
            @Override
            public Parameters start(int index) {
                long own = Seeds.derive(Seeds.derive(seed, "states"), index);
                return grow(fitter.withPrior(fitter.prior().withHold(hold())), groups, order.sorted(), own, index > 0);
            }

            @Override
            public Optional<Matrix> hold() {
                return Optional.of(pseudoEvents).filter(any -> hold > 0 && order.groups() > 1);
            }
        };
    }

    /** Splits a state in every group that needs more, runs a little EM, and goes round again. */
    private Parameters grow(Fitter fitter, Draft groups, Order order, long seed, boolean varied) {
        Counts counts = fitter.counts();
        RandomGenerator random = new SplittableRandom(seed);
        ToDoubleFunction<StateSplit> appeal = split -> split.gain() * (varied ? random.nextExponential() : 1);
        int[] wanted = new int[order.groups()];
        Draft draft = groups;
        for (int round = 1; round < order.states(0); round++) {
            List<StateSplit> splits = StateSplit.all(counts, draft.parts(), true, workers, random.nextLong());
            double[] appeals = splits.stream().mapToDouble(appeal).toArray();
            if (round == 1) {
                // The groups that gain most from a split get the most states.
                int[] ranking = Vectors.top(appeals, appeals.length);
                IntStream.range(0, ranking.length).forEach(place -> wanted[ranking[place]] = order.states(place));
            }
            Order now = draft.order();
            for (int j = 0; j < now.groups(); j++) {
                if (now.states(j) < wanted[j]) {
                    draft = draft.split(splits.get(Vectors.argMax(appeals, now.first(j), now.end(j))));
                }
            }
            if (round + 1 < order.states(0)) {
                Parameters fitted = fitter.start(draft.toParameters(counts))
                        .advance(ITERATIONS_BETWEEN_SPLITS)
                        .parameters();
                draft = Draft.of(fitter.decompose(fitted), fitted.order());
            }
        }
        return draft.toParameters(counts);
    }
}
