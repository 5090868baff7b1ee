package org.groupdyn.app.fit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.job.Feasibility;
import org.groupdyn.app.plugin.PluginException;
import org.groupdyn.app.store.Checkpoint;
import org.groupdyn.app.update.Continuation;
import org.groupdyn.app.update.PriorEvidenceMStep;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.em.Algorithms;
import org.groupdyn.fit.Validation;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Timeline;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Initializer;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.OrderSelector;
import org.groupdyn.spi.Refiner;
import org.groupdyn.spi.Run;
import org.groupdyn.spi.Seeds;
import org.groupdyn.spi.Workers;

/** From counts to parameters: the order, the smoothing, and then the race of starts. */
public final class FitSteps {
    /** Makes the steps that some settings choose. */
    @FunctionalInterface
    public interface Factory {
        FitSteps create(Settings settings);
    }

    private static final int SMOOTHING_ITERATIONS = 6;

    private final Settings settings;
    private final Algorithms algorithms;
    private final OrderSelector selector;
    private final Initializer initializer;
    private final Refiner refiner;
    private final Feasibility feasibility;
    private final ModelKinds kinds;
    private final Workers workers;
    private final Monitor monitor;

    public FitSteps(
            Settings settings,
            Algorithms algorithms,
            OrderSelector selector,
            Initializer initializer,
            Refiner refiner,
            Feasibility feasibility,
            ModelKinds kinds,
            Workers workers,
            Monitor monitor) {
        this.settings = settings;
        this.algorithms = algorithms;
        this.selector = selector;
        this.initializer = initializer;
        this.refiner = refiner;
        this.feasibility = feasibility;
        this.kinds = kinds;
        this.workers = workers;
        this.monitor = monitor;
    }

    public FitOutcome search(Counts counts) {
        return search(counts, Journal.NONE);
    }

    /** A search on what may be a sample of data with some {@linkplain OrderSelector.Request#totals totals}. */
    public FitOutcome search(Counts sample, Optional<Counts> totals) {
        return search(sample, Journal.NONE, grid -> request(grid).withTotals(totals));
    }

    FitOutcome search(Counts counts, Journal journal) {
        return search(counts, journal, this::request);
    }

    private FitOutcome search(Counts counts, Journal journal, Function<TimeGrid, OrderSelector.Request> request) {
        kinds.check(counts.axes());
        Optional<Checkpoint> earlier = journal.earlier();
        earlier.ifPresent(saved ->
                kinds.checkResumed(saved.selection().start(), counts.axes().time()));
        Fitter first = algorithms.fitter(counts, settings.smoothing().orElse(Validation.firstGuess(counts)));
        settings.order()
                .ifPresent(given -> feasibility.check(
                        algorithms.eStep(), counts, given, settings.timeline().orElse(Timeline.OWN)));
        OrderSelector.Selection selection = earlier.map(Checkpoint::selection)
                .orElseGet(
                        () -> selector.select(first, request.apply(counts.axes().time()), seed("order")));
        feasibility.check(
                algorithms.eStep(),
                counts,
                selection.order(),
                selection.start().map(Parameters::timeline).orElse(Timeline.OWN));
        if (earlier.isEmpty()) {
            journal.record(selection, Optional.empty(), Race.Standing.START);
        }
        if (selection.start().isPresent()) {
            Parameters start = selection.start().get();
            // With habits the states have a prior of their own, and the smoothing only reaches the chains.
            double smoothing = settings.smoothing()
                    .or(() -> earlier.flatMap(Checkpoint::smoothing))
                    .orElseGet(() ->
                            start.habits().isPresent() ? first.prior().strength() : chooseSmoothing(first, start));
            Fitter fitter = first.withSmoothing(smoothing);
            return FitOutcome.of(
                    fitter,
                    runAlone(fitter, start, selection, smoothing, journal, earlier),
                    selection.trials(),
                    Optional.empty());
        }
        monitor.progress("Preparing starts", 0);
        Initializer.Starts starts =
                checked(initializer.prepare(first, selection.order(), seed("starts")), first, selection.order());
        Fitter held = first.withPrior(first.prior().withHold(starts.hold()));
        double smoothing = settings.smoothing()
                .or(() -> earlier.flatMap(Checkpoint::smoothing))
                .orElseGet(() -> chooseSmoothing(held, starts.start(0)));
        monitor.progress("Preparing starts", 1);
        Fitter fitter = held.withSmoothing(smoothing);
        Race race = new Race(fitter, starts, refiner, workers, monitor, seed("moves"));
        Race.Standing end = race.run(
                standing(fitter, earlier),
                settings.get(Keys.RESTARTS),
                now -> journal.record(selection, Optional.of(smoothing), now));
        return FitOutcome.of(fitter, end, selection.trials(), Optional.empty());
    }

    /** EM from a start, with no search. */
    FitOutcome carryOn(Continuation from, Journal journal) {
        Counts counts = from.counts();
        Parameters start = kinds.convert(from.start(), counts.axes().time());
        double smoothing = from.smoothing();
        Optional<Basis> behind = from.behind();
        if (kinds.addsHabits(start)) {
            return withNewHabits(from, start, journal);
        }
        feasibility.check(algorithms.eStep(), counts, start.order(), start.timeline());
        // The start holds the smoothing of the earlier data already.
        double share =
                counts.events() / (counts.events() + behind.map(Basis::events).orElse(0.0));
        Fitter plain = behind.map(basis ->
                        algorithms.withMStep(PriorEvidenceMStep.of(algorithms.mStep(), start, basis, from.before())))
                .orElse(algorithms)
                .fitter(counts, share * smoothing);
        Fitter fitter = plain.withPrior(plain.prior().withHold(from.hold()));
        OrderSelector.Selection selection = new OrderSelector.Selection(start.order(), List.of());
        Race.Standing end = runAlone(fitter, start, selection, smoothing, journal, journal.earlier());
        return FitOutcome.of(fitter.withSmoothing(smoothing), end, List.of(), behind);
    }

    /** Habits take over much of what the states held, so the states are searched anew. */
    private FitOutcome withNewHabits(Continuation from, Parameters model, Journal journal) {
        if (from.behind().isPresent()) {
            throw new InputException(
                    "Habits are learnt from all the events, and the data lacks some that the model was fitted to. Give the old data too, or leave out --habits on.");
        }
        return withNewHabits(from.counts(), Optional.empty(), model, journal);
    }

    /** A model of some counts that has habits, and otherwise the order and the kind of one that has none. */
    public FitOutcome withNewHabits(Counts counts, Optional<Counts> totals, Parameters model) {
        return withNewHabits(counts, totals, model, Journal.NONE);
    }

    private FitOutcome withNewHabits(Counts counts, Optional<Counts> totals, Parameters model, Journal journal) {
        monitor.note("The model has no habits, so its states are searched anew, as departures from them.");
        return search(
                counts,
                journal,
                grid -> new OrderSelector.Request(
                        Optional.of(model.order()),
                        OptionalInt.empty(),
                        Optional.of(true),
                        Optional.of(model.timeline()),
                        Optional.of(model.calendar()),
                        totals));
    }

    /** EM from one start, with checkpoints. */
    private Race.Standing runAlone(
            Fitter fitter,
            Parameters start,
            OrderSelector.Selection selection,
            double smoothing,
            Journal journal,
            Optional<Checkpoint> earlier) {
        return new Race(fitter, index -> start, (any, run, seed) -> run, workers, monitor, 0)
                .run(standing(fitter, earlier), 1, now -> journal.record(selection, Optional.of(smoothing), now));
    }

    private long seed(String purpose) {
        return Seeds.derive(settings.get(Keys.SEED), purpose);
    }

    private OrderSelector.Request request(TimeGrid grid) {
        boolean isStatic = grid instanceof TimeGrid.None;
        OptionalInt groups = settings.groups();
        Optional<Order> given = settings.order()
                .or(() -> isStatic && groups.isPresent()
                        ? Optional.of(Order.uniform(groups.getAsInt(), 1))
                        : Optional.empty());
        if (isStatic
                && given.isPresent()
                && given.get().components() > given.get().groups()) {
            throw new InputException(
                    "Without time the model is static, and a group has one state. Name the time column with --time, or give --groups "
                            + given.get().groups() + " in place of --states.");
        }
        return kinds.request(given, groups, grid);
    }

    /** Refuses starts of the wrong shape, and keeps the first, which is used twice. */
    private Initializer.Starts checked(Initializer.Starts starts, Fitter fitter, Order order) {
        Axes axes = fitter.counts().axes();
        IntFunction<Parameters> checking = index -> {
            Parameters start = starts.start(index);
            if (!start.order().sorted().equals(order.sorted())
                    || start.membership().rows() != axes.sources().size()
                    || start.x().rows() != axes.x().size()
                    || start.y().rows() != axes.y().size()) {
                throw new PluginException(
                        "The initializer plugin '" + settings.get(Keys.INITIALIZER)
                                + "' returned a start of another shape than the order " + order
                                + " and the data have. Tell its author, or choose another.",
                        null);
            }
            return start;
        };
        Parameters first = checking.apply(0);
        return new Initializer.Starts() {
            @Override
            public Parameters start(int index) {
                return index == 0 ? first : checking.apply(index);
            }

            @Override
            public Optional<Matrix> hold() {
                return starts.hold();
            }
        };
    }

    private double chooseSmoothing(Fitter fitter, Parameters start) {
        Validation validation =
                new Validation(fitter, Validation.SHARE, seed("smoothing"), algorithms.kernel(), workers);
        Validation.Checked rough = validation.fit(start, fitter.prior().strength(), SMOOTHING_ITERATIONS);
        return validation.bestSmoothing(rough.decomposition(), rough.smoothing());
    }

    private static Race.Standing standing(Fitter fitter, Optional<Checkpoint> earlier) {
        Function<Checkpoint.Position, Run> resume = position -> fitter.resume(position.parameters(), position.trace());
        return earlier.map(saved -> new Race.Standing(
                        saved.heats(), saved.best().map(resume), saved.leader().map(resume)))
                .orElse(Race.Standing.START);
    }
}
