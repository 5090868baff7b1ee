package org.groupdyn.init.start;

import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.groupdyn.data.Counts;
import org.groupdyn.fit.Validation;
import org.groupdyn.init.moves.Draft;
import org.groupdyn.init.moves.Partition;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Initializer;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Refiner;
import org.groupdyn.spi.Seeds;
import org.groupdyn.spi.Workers;

/**
 * Uses {@code tensor} where the data is really factorial, and else {@code static}.
 *
 * <p>On other data a tensor start reaches a higher likelihood by spending groups as extra mixture components, which
 * blurs the memberships. Held-out events tell the cases apart: on factorial data the model matches the free
 * decomposition that it came from, and otherwise it trails far behind.
 */
public final class AutoStarts implements Initializer {
    public static final class Provider extends Plugin<Initializer> {
        public Provider() {
            super(
                    SPI_VERSION,
                    Initializer.class,
                    "auto",
                    "tensor if held-out events show the data to be factorial, else static.");
        }

        @Override
        public Initializer create(Context context) {
            return new AutoStarts(context);
        }
    }

    /** A model that trails the free decomposition by no more than this many nats an event is factorial. */
    public static final double FACTORIAL_GAP = 0.01;
    /** One that trails by more than this share of what the free decomposition gains is not worth a second try. */
    private static final double HOPELESS_SHARE = 0.15;

    private static final int ATTEMPTS = 3;
    private static final int ITERATIONS = 30;

    private final Initializer tensor;
    private final Initializer fromStatic;
    private final Refiner moves;

    /** Whether slices may have noise of their own. The free decomposition fits it, so the test would always fail. */
    private final boolean overdispersed;

    private final Kernel kernel;
    private final Workers workers;
    private final Monitor monitor;

    private AutoStarts(Context context) {
        this.tensor = context.plugin(Initializer.class, "tensor");
        this.fromStatic = context.plugin(Initializer.class, "static");
        this.moves = context.plugin(Refiner.class, "moves");
        this.overdispersed =
                !context.collaborator(Likelihood.class).capabilities().contains(Capability.MEAN_SLICES);
        this.kernel = context.collaborator(Kernel.class);
        this.workers = context.collaborator(Workers.class);
        this.monitor = context.collaborator(Monitor.class);
    }

    /** It is the default, so it gives way to the start that the order selector finds for such a model. */
    @Override
    public Set<Capability> capabilities() {
        return Capability.BEYOND_THE_PAPER;
    }

    @Override
    public Starts prepare(Fitter fitter, Order order, long seed) {
        Starts tensors = tensor.prepare(fitter, order, seed);
        if (order.components() == order.groups()) {
            return fromStatic.prepare(fitter, order, seed);
        }
        if (overdispersed && order.groups() > 1) {
            return tensors;
        }
        if (order.groups() == 1) {
            // Nothing can blur, so both kinds of start may race.
            Starts splits = fromStatic.prepare(fitter, order, seed);
            return index -> index % 2 == 0 ? splits.start(index / 2) : tensors.start(index / 2);
        }
        Optional<Parameters> factorial = factorialFit(fitter, order, Seeds.derive(seed, "test"));
        if (factorial.isEmpty()) {
            monitor.note("Groups start from the static model, which keeps like sources together.");
            return fromStatic.prepare(fitter, order, seed);
        }
        return index -> index == 0 ? factorial.get() : tensors.start(index);
    }

    private Optional<Parameters> factorialFit(Fitter fitter, Order order, long seed) {
        Validation validation = new Validation(fitter, Validation.SHARE, seed, kernel, workers);
        Counts training = validation.training().counts();
        RandomGenerator random = Seeds.random(seed, 0);
        double guess = validation.training().prior().strength();
        double plain = validation
                .fit(validation.free().randomStart(1, random), guess, 4)
                .score()
                .perEvent();
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Decomposition start = TensorStarts.decompose(validation.free(), order.components(), ITERATIONS, random);
            Validation.CheckedFree free = validation.fit(start, guess, ITERATIONS / 2);
            Draft grouped = new Partition(training, free.decomposition()).into(order, random);
            Validation.Checked model = validation.fit(grouped.toParameters(training), free.smoothing(), ITERATIONS / 2);
            double gap = free.score().perEvent() - model.score().perEvent();
            boolean hopeless = gap > HOPELESS_SHARE * (free.score().perEvent() - plain);
            if (free.score().beats(model.score(), FACTORIAL_GAP) && (!hopeless || isCheap(fitter, order))) {
                Fitter tuned = validation.training().withSmoothing(model.smoothing());
                model = validation.check(
                        moves.refine(tuned, model.run().finish(), random.nextLong()), model.smoothing());
            }
            if (!free.score().beats(model.score(), FACTORIAL_GAP)) {
                return Optional.of(model.run().parameters());
            }
            if (!isCheap(fitter, order)) {
                break;
            }
        }
        return Optional.empty();
    }

    private static boolean isCheap(Fitter fitter, Order order) {
        return fitter.work(order) < 1e6;
    }
}
