package org.groupdyn.init.order;

import java.util.OptionalInt;
import java.util.function.Function;
import org.groupdyn.data.Counts;
import org.groupdyn.fit.Score;
import org.groupdyn.fit.Validation;
import org.groupdyn.init.moves.Draft;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Order;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.OrderSelector;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Run;
import org.groupdyn.spi.Workers;

/**
 * Chooses the order by Schwarz's criterion: the log-likelihood of all events, less half the number of parameters
 * times the log of the number of events. A free decomposition proposes the first candidates.
 */
public final class Bic implements OrderSelector {
    public static final class Provider extends Plugin<OrderSelector> {
        public Provider() {
            super(
                    SPI_VERSION,
                    OrderSelector.class,
                    "bic",
                    "The Bayesian information criterion; with many labels it picks small orders.",
                    Bounds.GROUPS,
                    Bounds.STATES,
                    Bounds.TOTAL,
                    Bounds.WORK);
        }

        @Override
        public OrderSelector create(Context context) {
            return new Bic(
                    Bounds.of(context),
                    context.collaborator(Kernel.class),
                    context.collaborator(Workers.class),
                    context.collaborator(Monitor.class));
        }
    }

    private final Function<OptionalInt, Bounds> boundsOf;
    private final Kernel kernel;
    private final Workers workers;
    private final Monitor monitor;

    private Bic(Function<OptionalInt, Bounds> boundsOf, Kernel kernel, Workers workers, Monitor monitor) {
        this.boundsOf = boundsOf;
        this.kernel = kernel;
        this.workers = workers;
        this.monitor = monitor;
    }

    @Override
    public Selection select(Fitter fitter, OptionalInt groups, long seed) {
        Validation validation = new Validation(fitter, Validation.SHARE, seed, kernel, workers);
        OrderSearch search =
                new OrderSearch(new Penalised(fitter), boundsOf.apply(groups), groups, workers, monitor, seed);
        Counts counts = fitter.counts();
        // A component that gains less than half its penalty is not worth proposing.
        double tie = penalty(Order.of(1), counts) / counts.events() / 2;
        return search.select(search.adjust(search.group(search.freeDecomposition(validation, tie)), validation), "bic");
    }

    private static double penalty(Order order, Counts counts) {
        return Bounds.parameters(order, counts.axes()) * Math.log(Math.max(2, counts.events())) / 2;
    }

    private record Penalised(Fitter fitter) implements Criterion {
        @Override
        public Candidate fit(Draft draft, double smoothing, int iterations) {
            Counts counts = fitter.counts();
            Run run = fitter.withSmoothing(1).start(draft.toParameters(counts)).advance(iterations);
            double score = run.last().logLikelihood() - penalty(draft.order(), counts);
            return new Candidate(
                    Draft.of(fitter.decompose(run.parameters()), draft.order()),
                    smoothing,
                    new Score(new double[] {score}, counts.events()));
        }

        @Override
        public boolean justifies(Candidate larger, Candidate smaller) {
            return larger.score().perEvent() > smaller.score().perEvent();
        }

        @Override
        public String measure() {
            return "penalised nats per event";
        }
    }
}
