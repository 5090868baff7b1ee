package org.groupdyn.spark;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.fit.FitOutcome;
import org.groupdyn.app.fit.FitSteps;
import org.groupdyn.app.fit.ModelKinds;
import org.groupdyn.app.job.Feasibility;
import org.groupdyn.app.plugin.StoredPlugins;
import org.groupdyn.app.update.HabitChanges;
import org.groupdyn.app.update.Newcomers;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.em.Algorithms;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.OrderSelector;
import org.groupdyn.spi.Workers;

/** Finds, on the driver, where EM on all the data begins. */
final class SparkStart {
    /**
     * A start, with any habits taken from all the data.
     *
     * @param hold the pseudo-events that hold memberships near those of the parameters, if they are held
     */
    record Start(Parameters parameters, double smoothing, Optional<Matrix> hold, List<OrderSelector.Trial> trials) {}

    /** A sample is thin with fewer events than these for each label and period. */
    private static final double LABEL_EVENTS = 10;

    private static final double PERIOD_EVENTS = 50;

    /** A membership is held only if the sample has this many of the source's events, or half of them. */
    private static final double HELD_EVENTS = 100;

    private final Settings settings;
    private final Algorithms algorithms;
    private final FitSteps steps;
    private final ModelKinds kinds;
    private final Feasibility feasibility;
    private final Workers workers;
    private final Monitor monitor;

    @Inject
    SparkStart(
            Settings settings,
            Algorithms algorithms,
            FitSteps steps,
            ModelKinds kinds,
            Feasibility feasibility,
            Workers workers,
            Monitor monitor) {
        this.settings = settings;
        this.algorithms = algorithms;
        this.steps = steps;
        this.kinds = kinds;
        this.feasibility = feasibility;
        this.workers = workers;
        this.monitor = monitor;
    }

    /** From a model. {@code part} stands for the data where its size is checked. */
    Start from(Model model, SparkCounts counts, Counts part) {
        Parameters start = kinds.convert(
                StoredPlugins.forLikelihood(settings.get(Keys.LIKELIHOOD), model, extended(model, counts)),
                counts.axes().time());
        if (kinds.addsHabits(start)) {
            return search(counts, (sample, totals) -> steps.withNewHabits(sample, totals, start));
        }
        feasibility.check(algorithms.eStep(), part, start.order(), start.timeline());
        return new Start(
                start,
                settings.smoothing()
                        .or(() -> model.basis().map(Basis::smoothing))
                        .orElse(1.0),
                Optional.empty(),
                List.of());
    }

    private static Parameters extended(Model model, SparkCounts counts) {
        if (model.parameters().habits().isEmpty()) {
            return Newcomers.extend(
                    model, counts.axes(), counts.totals().x(), counts.totals().y());
        }
        Counts pooled = counts.pooled();
        Parameters start = Newcomers.extend(model, pooled);
        return start.withHabits(start.habits().map(habits -> habits.withCounts(pooled)));
    }

    /** By a search on a sample, with the groups from the totals. */
    Start search(SparkCounts counts) {
        return search(counts, steps::search);
    }

    private Start search(SparkCounts counts, BiFunction<Counts, Optional<Counts>, FitOutcome> search) {
        Sampling sampling = new Sampling(counts, settings.get(Keys.SEED));
        int cells = settings.get(SparkEngine.ID, SparkEngine.SAMPLE);
        int forTotals = Math.max(cells, SparkEngine.SAMPLE.defaultValue());
        // Data without time is its own totals.
        boolean timed = !(counts.axes().time() instanceof TimeGrid.None);
        Sampling.Thinned sample = sampling.sample(timed ? cells : forTotals);
        boolean partial = counts.totals().cells() > cells;
        Optional<Sampling.Thinned> totals =
                timed && partial ? Optional.of(sampling.folded(forTotals)) : Optional.empty();
        FitOutcome found = search.apply(sample.counts(), totals.map(Sampling.Thinned::counts));
        warnIfThin(sample.counts(), counts.totals(), found.parameters().order());

        Parameters start = found.parameters();
        if (start.habits().isPresent()) {
            start = withAllHabits(
                    start, counts.pooled(), totals.filter(own -> own.rate() < 1).isPresent());
            start = start.withHabits(start.habits().map(habits -> unthinned(habits, sample.rate())));
        }
        double[] events = counts.totals().sources();
        Matrix hold = start.membership()
                .scaleRows(i -> sample.counts().series().get(i).events() < Math.min(HELD_EVENTS, events[i] / 2)
                        ? 0
                        : events[i]);
        return new Start(
                start,
                found.basis().smoothing(),
                Optional.of(hold).filter(any -> found.basis().held()),
                found.trials());
    }

    /** EM leaves the static model as it is, so one from thinned totals is refitted. The states keep their departures from it. */
    private Parameters withAllHabits(Parameters start, Counts pooled, boolean refit) {
        Habits old = start.habits().orElseThrow();
        if (!refit) {
            return start.withHabits(Optional.of(old.withCounts(pooled)));
        }
        Habits all = HabitChanges.relearn(
                old, pooled.axes(), i -> pooled.series().get(i).slices(), algorithms.kernel(), workers);
        int[] groups = IntStream.range(0, start.order().components())
                .map(start.order()::groupOf)
                .toArray();
        Function<Side, Matrix> moved = side -> {
            Matrix scaled = Factors.zip(
                    start.states(side),
                    all.usual().states(side),
                    (states, to) ->
                            Matrix.of(states.rows(), groups.length, (k, r) -> states.get(k, r) * to.get(k, groups[r])));
            return Factors.zip(
                    scaled,
                    old.usual().states(side),
                    (states, from) -> Matrix.of(
                                    states.rows(), groups.length, (k, r) -> states.get(k, r) / from.get(k, groups[r]))
                            .normalizeColumns());
        };
        return start.withMembership(all.usual().membership())
                .withStates(moved.apply(Side.X), moved.apply(Side.Y))
                .withHabits(Optional.of(all));
    }

    /** Thinning takes a burst of b events to 1 + rate * (b - 1), and the shrinkage is in events too. */
    private static Habits unthinned(Habits habits, double rate) {
        Habits.Shrinkage thin = habits.shrinkage();
        double burst = 1 + (thin.burst() - 1) / rate;
        UnaryOperator<double[]> scaled = values -> Vectors.of(values.length, j -> values[j] * burst / thin.burst());
        return rate == 1
                ? habits
                : new Habits(
                        habits.usual(),
                        habits.strength(),
                        habits.counts(),
                        new Habits.Shrinkage(scaled.apply(thin.x()), scaled.apply(thin.y()), burst, thin.values()));
    }

    private void warnIfThin(Counts sample, Totals all, Order found) {
        double share = sample.events() / all.events();
        long periods =
                sample.slices().stream().mapToLong(Slice::period).distinct().count();
        boolean timed = !(sample.axes().time() instanceof TimeGrid.None);
        boolean missesStates = timed && settings.order().isEmpty() && found.components() == found.groups();
        if (share < 0.5
                && (missesStates
                        || sample.events() < LABEL_EVENTS * sample.axes().values()
                        || sample.events() < PERIOD_EVENTS * periods)) {
            monitor.warn("The search saw a sample of " + Words.count(Math.rint(sample.events()), "event") + " ("
                    + Words.percent(share) + "), which may be too thin to show all the "
                    + (timed ? "states" : "groups") + ". Give the driver more, as in --set spark.sample-cells="
                    + (long) Math.min(all.cells(), 10.0 * sample.cells()) + ".");
        }
    }
}
