package org.groupdyn.init.order;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.fit.Score;
import org.groupdyn.fit.Validation;
import org.groupdyn.init.start.AutoStarts;
import org.groupdyn.init.start.StaticModel;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.OrderSelector;
import org.jspecify.annotations.Nullable;

/**
 * The search for the order of the paper's model, by held-out events. The rank of a free decomposition suggests the
 * number of states, and its partitions the groups. Where the data turns out not to be factorial (see {@link
 * AutoStarts}), the static model gives the groups instead, and their states grow one at a time. Not thread-safe.
 */
final class EventSearch {

    /** A model that trails the free decomposition by more than this share of its gain is not adjusted. */
    private static final double HOPELESS_SHARE = 0.15;

    /** The share of the free decomposition's gain that a model of discrete states may miss. */
    private static final double DISCRETE_GAP = 0.02;

    /** Weak states can be found by the chains though the free decomposition misses them. */
    private static final int SPARE_STATES = 2;

    /** Habits must gain this many nats an event to be of help. */
    private static final double HABIT_GAIN = 0.01;

    private final Validation validation;
    private final OrderSearch search;
    private final StaticModel staticModel;
    private final Bounds bounds;
    private final OptionalInt groups;
    private final double tie;
    private final long seed;
    private Validation.@Nullable CheckedFree free;

    EventSearch(Validation validation, Bounds bounds, OptionalInt groups, double tie, Monitor monitor, long seed) {
        this.validation = validation;
        this.search = new OrderSearch(
                new HeldOutEvents(validation, tie),
                bounds,
                groups,
                validation.free().workers(),
                monitor,
                seed);
        this.staticModel = new StaticModel(validation.free());
        this.bounds = bounds;
        this.groups = groups;
        this.tie = tie;
        this.seed = seed;
    }

    /**
     * The nats an event that habits add to a free decomposition, or 0 if they are of no help. The decomposition stops
     * growing once no further rank could catch up.
     */
    double habitGain() {
        HabitTest test = new HabitTest(validation, validation.free().workers());
        ToDoubleFunction<Validation.CheckedFree> gain = tried -> {
            Score mixed = test.mixedWith(tried.decomposition());
            return mixed.beats(tried.score(), HABIT_GAIN)
                    ? mixed.perEvent() - tried.score().perEvent()
                    : 0;
        };
        free = search.freeDecomposition(
                validation, tie, (tried, hope) -> gain.applyAsDouble(tried) > Math.max(hope, 0));
        return gain.applyAsDouble(free);
    }

    /** The whole search. */
    Criterion.Candidate best() {
        Criterion.Candidate plain = plain();
        return factorial(plain).orElseGet(() -> grown(plain));
    }

    /** The static model with the given number of groups, or else with one. */
    Criterion.Candidate plain() {
        return search.fit(
                staticModel.fit(groups.orElse(1), StaticGroups.TRIES, seed),
                validation.training().prior().strength());
    }

    /** A model that predicts as well as the free decomposition, if there is one. */
    Optional<Criterion.Candidate> factorial(Criterion.Candidate plain) {
        if (search.isStatic()) {
            return Optional.empty();
        }
        Validation.CheckedFree best = free();
        Criterion.Candidate model = search.group(best);
        double gain = best.score().perEvent() - plain.score().perEvent();
        if (best.score().perEvent() - model.score().perEvent()
                        <= Math.max(HOPELESS_SHARE * gain, AutoStarts.FACTORIAL_GAP)
                || best.decomposition().rank() < bounds.totalStates() - 1) {
            model = search.adjust(model, validation);
        }
        return Optional.of(model)
                .filter(found -> !best.score().beats(found.score(), AutoStarts.FACTORIAL_GAP)
                        && bounds.exceededBy(found.order()).isEmpty());
    }

    /** Whether there is a factorial model, and the periods fall into its states. It ends this search. */
    boolean suitsThePaper() {
        Criterion.Candidate plain = plain();
        search.limitStates(free().decomposition().rank() + SPARE_STATES);
        return factorial(plain).filter(model -> isDiscrete(model, plain)).isPresent();
    }

    private Validation.CheckedFree free() {
        if (free == null) {
            free = search.freeDecomposition(validation, tie);
        }
        return free;
    }

    /**
     * Whether the periods fall into a factorial model's states. If they vary by degrees instead, the model trails
     * the free decomposition, leaves too much deviance, or spends more states than the decomposition has components.
     */
    boolean isDiscrete(Criterion.Candidate model, Criterion.Candidate plain) {
        double gain = free().score().perEvent() - plain.score().perEvent();
        return !free().score().beats(model.score(), DISCRETE_GAP * gain)
                && !Overdispersion.shows(
                        validation.training().counts(), model.draft().parts())
                && model.draft().rank() <= free().decomposition().rank() + SPARE_STATES;
    }

    /** The static model's groups, each grown into states. */
    Criterion.Candidate grown(Criterion.Candidate plain) {
        Criterion.Candidate best = plain;
        boolean atBound = false;
        while (groups.isEmpty() && !atBound) {
            Criterion.Candidate larger =
                    search.fit(staticModel.fit(best.order().groups() + 1, StaticGroups.TRIES, seed), best.smoothing());
            if (!(search.isStatic()
                    ? larger.score().beats(best.score(), tie)
                    : StaticGroups.isWorthIt(larger.score(), best.score(), plain.score(), tie))) {
                break;
            }
            atBound = larger.order().groups() > bounds.groups();
            best = atBound ? best : larger;
        }
        best = search.grow(best, true);
        if (atBound) {
            search.hit(Bounds.GROUPS);
        }
        return best;
    }

    /** Whether a candidate's states only tell sources apart: it predicts no better than its own mean over time. */
    boolean onlyNamesSources(Criterion.Candidate model) {
        Counts counts = validation.training().counts();
        Decomposition parts = model.draft().parts();
        List<double[]> rows = new ArrayList<>();
        for (Series series : counts.series()) {
            double[] mean = new double[parts.rank()];
            for (int s = 0; s < series.slices().size(); s++) {
                Vectors.add(mean, parts.weights().row(counts.firstSlice(series.source()) + s));
            }
            rows.addAll(Collections.nCopies(series.slices().size(), Vectors.normalized(mean)));
        }
        Decomposition steady = new Decomposition(Matrix.ofRows(rows.toArray(double[][]::new)), parts.x(), parts.y());
        return parts.rank() > model.order().groups() && !model.score().beats(validation.score(steady), tie);
    }

    /** A candidate as a start for EM. */
    Parameters start(Criterion.Candidate model) {
        return model.draft().toParameters(validation.training().counts());
    }

    /** Ends the search. */
    OrderSelector.Selection select(Criterion.Candidate best) {
        return search.select(best, Holdout.ID);
    }
}
