package org.groupdyn.app.fit;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.groupdyn.app.apply.ModelApplier;
import org.groupdyn.app.changes.WatchedLog;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.job.Feasibility;
import org.groupdyn.app.update.PriorEvidenceMStep;
import org.groupdyn.app.update.StateCopy;
import org.groupdyn.app.update.StateTrial;
import org.groupdyn.data.Counts;
import org.groupdyn.em.Algorithms;
import org.groupdyn.findings.story.Story;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Run;

/** After an update's EM, adds the states that the latest periods need, or else says so if new periods have come. */
final class Growth {
    /** A state is tried on so many periods, or on twice the new ones if those are more. */
    private static final int RECENT_PERIODS = 28;

    /** A state must gain this many nats for each event of the log, as in a default fit. */
    private static final double TIE = 0.001;

    /** Where a log drifts for ever, its states and the time of an update would grow without end. */
    private static final int MOST_STATES = 16;

    private final Settings settings;
    private final Algorithms algorithms;
    private final Feasibility feasibility;
    private final ModelApplier applier;
    private final Monitor monitor;

    @Inject
    Growth(Settings settings, Algorithms algorithms, Feasibility feasibility, ModelApplier applier, Monitor monitor) {
        this.settings = settings;
        this.algorithms = algorithms;
        this.feasibility = feasibility;
        this.applier = applier;
        this.monitor = monitor;
    }

    /**
     * The outcome with any further states.
     *
     * @param log the events that are at hand, on the outcome's axes
     * @param seen the last period before the update
     */
    FitOutcome of(FitOutcome updated, Counts log, long seen, Function<Parameters, Model> toModel) {
        long[] periods = WatchedLog.periodsOf(log);
        int added = (int) Arrays.stream(periods).filter(period -> period > seen).count();
        if (added == 0 && !settings.get(Keys.GROW)) {
            return updated;
        }
        Counts recent = WatchedLog.latest(log, Math.max(RECENT_PERIODS, 2 * added));
        FitOutcome outcome = updated;
        while (periods.length >= Story.LEAST_PERIODS && algorithms.maxIterations() > 0) {
            Model model = toModel.apply(outcome.parameters());
            Optional<StateTrial> needed =
                    trial(model, outcome.basis(), recent).filter(one -> one.passes(TIE * log.events()));
            if (needed.isEmpty()) {
                break;
            }
            StateCopy copy = needed.get().copy();
            boolean full = copy.order().states(copy.group()) >= MOST_STATES;
            if (full || !settings.get(Keys.GROW)) {
                monitor.warn(words(needed.get(), model)
                        + (full
                                ? " An update gives a group no more than " + MOST_STATES + " states, so fit anew."
                                : " Give --grow to add it."));
                break;
            }
            monitor.note(words(needed.get(), model) + " It was added.");
            outcome = withCopy(outcome, copy, log);
        }
        return outcome;
    }

    private Optional<StateTrial> trial(Model model, Basis basis, Counts recent) {
        StateCopy copy = StateTrial.worstState(algorithms, recent, model.parameters(), basis);
        return Optional.of(copy.of(model.parameters()).order())
                .filter(order -> feasibility.allows(
                        algorithms.eStep(), recent, order, model.parameters().timeline()))
                .map(any -> StateTrial.of(
                        copy, algorithms, applier.standard(model, recent).data(), basis));
    }

    private static String words(StateTrial trial, Model model) {
        return "From " + Words.time(model, model.axes().time().label(trial.start()))
                + " on, the log needs a further state"
                + (model.order().groups() > 1 ? " in group " + (trial.copy().group() + 1) : "")
                + ", which predicts held-out periods better by " + Words.number(trial.gain()) + " nats.";
    }

    /** EM on the whole log, so that the other states give back what they had taken of the new one's periods. */
    private FitOutcome withCopy(FitOutcome outcome, StateCopy copy, Counts log) {
        Basis basis = outcome.basis();
        Parameters start = copy.of(outcome.parameters());
        Optional<Basis> behind = before(log, outcome).map(copy::of);
        Fitter plain = behind.map(old -> algorithms.withMStep(new PriorEvidenceMStep(algorithms.mStep(), start, old)))
                .orElse(algorithms)
                .fitter(log, basis.smoothing());
        Fitter fitter = plain.withPrior(plain.prior()
                .withHold(Optional.of(start.membership()
                                .scaleRows(i -> log.series().get(i).events()))
                        .filter(any -> basis.held())));
        Run run = fitter.start(start).finish();
        FitOutcome grown = FitOutcome.of(
                fitter, new Race.Standing(List.of(), Optional.of(run), Optional.empty()), List.of(), behind);
        return new FitOutcome(
                grown.parameters(),
                new Basis(
                        basis.firstPeriod(),
                        basis.lastPeriod(),
                        basis.smoothing(),
                        basis.held(),
                        basis.sourceEvents(),
                        grown.basis().stateEvents(),
                        grown.basis().statePeriods(),
                        basis.footprint()),
                run,
                List.of(),
                List.of(),
                Arrays.stream(grown.renumbering())
                        .map(copy::before)
                        .map(r -> r < 0 ? r : outcome.renumbering()[r])
                        .toArray());
    }

    /** The part of an outcome's basis that the log lacks, if any. */
    private Optional<Basis> before(Counts log, FitOutcome outcome) {
        Basis all = outcome.basis();
        if (log.events() >= 0.999 * all.events()) {
            return Optional.empty();
        }
        double[] within = algorithms
                .fitter(log, all.smoothing())
                .decompose(outcome.parameters())
                .events(log);
        double[] left = Vectors.of(within.length, r -> Math.max(0, all.stateEvents()[r] - within[r]));
        double scale = (all.events() - log.events()) / Vectors.sum(left);
        return Optional.of(new Basis(
                all.firstPeriod(),
                Math.max(all.firstPeriod(), log.firstPeriod() - 1),
                all.smoothing(),
                all.held(),
                Vectors.of(
                        log.series().size(),
                        i -> Math.max(
                                0, all.sourceEvents()[i] - log.series().get(i).events())),
                Vectors.of(left.length, r -> scale * left[r]),
                Vectors.of(
                        left.length,
                        r -> left[r] > 0 ? all.statePeriods()[r] * scale * left[r] / all.stateEvents()[r] : 0)));
    }
}
