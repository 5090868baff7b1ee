package org.groupdyn.init.order;

import java.util.OptionalInt;
import java.util.function.Function;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.fit.Validation;
import org.groupdyn.init.moves.Draft;
import org.groupdyn.init.start.AutoStarts;
import org.groupdyn.init.start.StaticModel;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.OrderSelector;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Workers;

/**
 * Chooses the order by held-out events. The rank of a free decomposition suggests the number of states, and its
 * partitions the groups. Where the data turns out not to be factorial (see {@link AutoStarts}), the static model gives
 * the groups instead, and their states grow one at a time. Another likelihood than the multinomial is judged by {@link HeldOutSlices}.
 */
public final class Holdout implements OrderSelector {
    private static final Option<Double> SHARE =
            Option.real("share", Validation.SHARE, 0.01, 0.5, "The share of the events to hold out.");
    private static final Option<Double> TIE = Option.real(
            "tie",
            0.001,
            0,
            10,
            "A larger model must gain more than this many nats an event, and two standard errors.");

    public static final class Provider extends Plugin<OrderSelector> {
        public Provider() {
            super(
                    SPI_VERSION,
                    OrderSelector.class,
                    "holdout",
                    "The smallest order that predicts held-out events about as well as any.",
                    SHARE,
                    TIE,
                    Bounds.GROUPS,
                    Bounds.STATES,
                    Bounds.TOTAL,
                    Bounds.WORK);
        }

        @Override
        public OrderSelector create(Context context) {
            return new Holdout(context);
        }
    }

    private static final int STATIC_TRIES = 6;
    /** On data that is not factorial, one more group must gain this share of what those before it gained. */
    private static final double ELBOW = 0.2;
    /** A model that trails the free decomposition by more than this share of its gain is not adjusted. */
    private static final double HOPELESS_SHARE = 0.15;

    private final double share;
    private final double tie;
    private final Function<OptionalInt, Bounds> boundsOf;
    private final boolean multinomial;
    private final EStep decoding;
    private final Kernel kernel;
    private final Workers workers;
    private final Monitor monitor;

    private Holdout(Context context) {
        this.share = context.option(SHARE);
        this.tie = context.option(TIE);
        this.boundsOf = Bounds.of(context);
        this.multinomial = context.collaborator(Likelihood.class).capabilities().contains(Capability.MULTINOMIAL);
        this.decoding = context.plugin(EStep.class, "auto");
        this.kernel = context.collaborator(Kernel.class);
        this.workers = context.collaborator(Workers.class);
        this.monitor = context.collaborator(Monitor.class);
    }

    @Override
    public Selection select(Fitter fitter, OptionalInt groups, long seed) {
        Validation validation = new Validation(fitter, share, seed, kernel, workers);
        Bounds bounds = boundsOf.apply(groups);
        if (!multinomial && !(fitter.counts().axes().time() instanceof TimeGrid.None)) {
            Criterion own = new HeldOutSlices(fitter, share, tie, decoding, workers, seed);
            OrderSearch search = new OrderSearch(own, bounds, groups, workers, monitor, seed);
            return search.select(search.adjust(search.byRank(validation), validation), "holdout");
        }
        OrderSearch search = new OrderSearch(new HeldOutScore(validation), bounds, groups, workers, monitor, seed);
        StaticModel staticModel = new StaticModel(validation.free());
        double guess = validation.training().prior().strength();
        Criterion.Candidate plain = search.fit(staticModel.fit(groups.orElse(1), STATIC_TRIES, seed), guess);
        if (!search.isStatic()) {
            Validation.CheckedFree free = search.freeDecomposition(validation, tie);
            Criterion.Candidate model = search.group(free);
            double gain = free.score().perEvent() - plain.score().perEvent();
            if (free.score().perEvent() - model.score().perEvent()
                            <= Math.max(HOPELESS_SHARE * gain, AutoStarts.FACTORIAL_GAP)
                    || free.decomposition().rank() < bounds.totalStates() - 1) {
                model = search.adjust(model, validation);
            }
            if (!free.score().beats(model.score(), AutoStarts.FACTORIAL_GAP)
                    && bounds.exceededBy(model.order()).isEmpty()) {
                return search.select(model, "holdout");
            }
        }
        Criterion.Candidate best = plain;
        boolean atBound = false;
        while (groups.isEmpty() && !atBound) {
            Criterion.Candidate larger =
                    search.fit(staticModel.fit(best.order().groups() + 1, STATIC_TRIES, seed), best.smoothing());
            double needed = search.isStatic()
                    ? 0
                    : ELBOW * (best.score().perEvent() - plain.score().perEvent());
            if (!larger.score().beats(best.score(), Math.max(tie, needed))) {
                break;
            }
            atBound = larger.order().groups() > bounds.groups();
            best = atBound ? best : larger;
        }
        best = search.grow(best, true);
        if (atBound) {
            search.hit(Bounds.GROUPS);
        }
        return search.select(best, "holdout");
    }

    private final class HeldOutScore implements Criterion {
        private final Validation validation;

        HeldOutScore(Validation validation) {
            this.validation = validation;
        }

        @Override
        public Fitter fitter() {
            return validation.training();
        }

        @Override
        public Candidate fit(Draft draft, double smoothing, int iterations) {
            Validation.Checked checked = validation.fit(draft.toParameters(fitter().counts()), smoothing, iterations);
            return new Candidate(
                    Draft.of(checked.decomposition(), draft.order()), checked.smoothing(), checked.score());
        }

        @Override
        public boolean justifies(Candidate larger, Candidate smaller) {
            return larger.score().beats(smaller.score(), tie);
        }

        @Override
        public Trial report(Candidate candidate) {
            return new Trial(
                    candidate.order().sorted(),
                    "held-out nats per event",
                    candidate.score().perEvent());
        }
    }
}
