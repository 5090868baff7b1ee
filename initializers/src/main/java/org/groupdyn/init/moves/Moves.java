package org.groupdyn.init.moves;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.groupdyn.data.Counts;
import org.groupdyn.fit.FreeFit;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Order;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Refiner;
import org.groupdyn.spi.Run;
import org.groupdyn.spi.Workers;

/**
 * Leaves a local optimum by moves that keep the state counts: regroup the states, or merge two and split another.
 * Merging an unused state away and splitting the worst-fitting one reseeds it. A move is kept if EM then does better.
 */
public final class Moves implements Refiner {
    public static final class Provider extends Plugin<Refiner> {
        private static final Option<Double> WORK = Option.real(
                "work",
                3,
                0,
                Double.POSITIVE_INFINITY,
                "The work after which no more moves are tried; 1 is near a second on one core.");
        private static final Option<Integer> PATIENCE =
                Option.integer("patience", 6, 1, 1000, "How many moves in a row may fail.");

        public Provider() {
            super(
                    SPI_VERSION,
                    Refiner.class,
                    "moves",
                    "Regroups, splits, merges and reseeds states while that helps.",
                    WORK,
                    PATIENCE);
        }

        @Override
        public Refiner create(Context context) {
            return new Moves(
                    context.collaborator(Kernel.class),
                    context.collaborator(Workers.class),
                    1e9 * context.option(WORK),
                    context.option(PATIENCE));
        }
    }

    private static final int CHOICES = 6;
    private static final int FREE_ITERATIONS = 20;
    private static final int TRIAL_ITERATIONS = 4;
    private static final int MOST_TRIALS = 5;
    /** A trial goes on while this many iterations at its present pace would bring it ahead. */
    private static final int HOPE = 10;
    /** A move must gain this many nats an event. */
    private static final double WORTHWHILE = 5e-5;

    private final Kernel kernel;
    private final Workers workers;
    private final double budget;
    private final int patience;

    Moves(Kernel kernel, Workers workers, double budget, int patience) {
        this.kernel = kernel;
        this.workers = workers;
        this.budget = budget;
        this.patience = patience;
    }

    /** It is the default, so it stands aside for such a model: moves would undo what held-out periods have settled. */
    @Override
    public Set<Capability> capabilities() {
        return Capability.BEYOND_THE_PAPER;
    }

    @Override
    public Run refine(Fitter fitter, Run run, long seed) {
        return run.parameters().order().components() == 1 ? run : new Search(fitter, run, seed).run();
    }

    private final class Search {
        private final Fitter fitter;
        private final Order order;
        private final boolean mayRegroup;
        private final RandomGenerator random;
        private Run best;
        private double spent;

        Search(Fitter fitter, Run run, long seed) {
            this.fitter = fitter;
            this.order = run.parameters().order().sorted();
            this.mayRegroup = fitter.prior().hold().isEmpty() && order.groups() > 1;
            this.random = new SplittableRandom(seed);
            this.best = run;
        }

        Run run() {
            for (boolean improved = true; improved && spent < budget; ) {
                improved = proposals().stream().limit(patience).anyMatch(move -> spent < budget && wins(move.get()));
            }
            return best;
        }

        private List<Supplier<Draft>> proposals() {
            Counts counts = fitter.counts();
            Draft draft = Draft.of(
                    fitter.decompose(best.parameters()), best.parameters().order());
            double[] events = draft.parts().events(counts);
            List<StateSplit> splits = StateSplit.all(
                    counts, draft.parts(), !mayRegroup && order.groups() > 1, workers, random.nextLong());
            spent += 6 * fitter.work(order);
            record Exchange(StateMerge merge, StateSplit split) {}
            List<Exchange> exchanges = new ArrayList<>();
            for (StateMerge merge : StateMerge.ranked(draft.parts(), events)) {
                StateSplit.ranked(splits).stream()
                        .filter(split -> split.component() != merge.a() && split.component() != merge.b())
                        .filter(split -> mayRegroup || keepsOrder(draft, merge, split))
                        .limit(2)
                        .forEach(split -> exchanges.add(new Exchange(merge, split)));
                if (exchanges.size() >= Math.max(CHOICES, patience) * 2) {
                    break;
                }
            }
            exchanges.sort(Comparator.comparingDouble(one -> one.merge.loss() - one.split.gain()));
            List<Supplier<Draft>> moves = new ArrayList<>();
            if (mayRegroup) {
                moves.add(() -> regroup(draft));
            }
            for (Exchange one : exchanges) {
                moves.add(() -> {
                    Draft changed = draft.split(one.split).merge(one.merge.a(), one.merge.b(), events);
                    return keepsOrder(draft, one.merge, one.split) ? changed : regroup(changed);
                });
            }
            return moves;
        }

        private boolean keepsOrder(Draft draft, StateMerge merge, StateSplit split) {
            int losing = draft.groupOf()[merge.b()];
            int gaining = draft.groupOf()[split.component()];
            Order now = best.parameters().order();
            return merge.isWithinGroup(draft) && (losing == gaining || now.states(losing) == now.states(gaining) + 1);
        }

        /** Frees the weights for a while, and then groups the components anew. */
        private Draft regroup(Draft draft) {
            FreeFit free = new FreeFit(fitter.counts(), fitter.prior(), kernel, workers);
            spent += FREE_ITERATIONS * free.work(draft.rank());
            Decomposition parts =
                    free.improve(draft.loosened(), FREE_ITERATIONS, WORTHWHILE).decomposition();
            return new Partition(fitter.counts(), parts).into(order, random);
        }

        private boolean wins(Draft draft) {
            double target = best.objective() + WORTHWHILE * fitter.counts().events();
            Run trial = fitter.start(draft.toParameters(fitter.counts()));
            for (int round = 0; round < MOST_TRIALS && (round == 0 || isPromising(trial, target)); round++) {
                trial = trial.advance(TRIAL_ITERATIONS);
            }
            boolean wins = trial.objective() > target;
            if (wins) {
                trial = trial.finish();
                best = trial.objective() > best.objective() ? trial : best;
            }
            spent += trial.trace().size() * fitter.work(order);
            return wins;
        }

        private static boolean isPromising(Run trial, double target) {
            List<Run.Step> trace = trial.trace();
            double pace =
                    trial.objective() - trace.get(Math.max(0, trace.size() - 2)).objective();
            return trial.objective() <= target && trial.objective() + HOPE * pace > target;
        }
    }
}
