package org.groupdyn.app.fit;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.groupdyn.app.apply.AppliedModel;
import org.groupdyn.app.changes.WatchedLog;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.job.Feasibility;
import org.groupdyn.app.job.InputReader;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.app.job.Messages;
import org.groupdyn.app.store.History;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.app.update.Continuation;
import org.groupdyn.app.update.Footprints;
import org.groupdyn.app.update.Overlap;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.tally.DataReader;
import org.groupdyn.ingest.tally.Events;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Footprint;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.result.Result;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Workers;

/** A whole fit or update: claim the output folder, read, fit with checkpoints, and write. */
public final class FitJob {
    /** An update stops sooner than a first fit, unless told otherwise: it starts near its optimum. */
    private static final int UPDATE_ITERATIONS = 30;

    private static final double UPDATE_TOLERANCE = 1e-5;

    private final Settings settings;
    private final InputReader reader;
    private final FitSteps steps;
    private final Growth growth;
    private final Optional<RemoteFit> remote;
    private final ResultBuilder results;
    private final ResultOutput output;
    private final Kernel kernel;
    private final Workers workers;
    private final Messages messages;

    @Inject
    FitJob(
            Settings settings,
            InputReader reader,
            FitSteps steps,
            Growth growth,
            Optional<RemoteFit> remote,
            ResultBuilder results,
            ResultOutput output,
            Kernel kernel,
            Workers workers,
            Messages messages) {
        this.settings = settings;
        this.reader = reader;
        this.steps = steps;
        this.growth = growth;
        this.remote = remote;
        this.results = results;
        this.output = output;
        this.kernel = kernel;
        this.workers = workers;
        this.messages = messages;
    }

    public Result fit(Inputs inputs) {
        return fit(inputs, Map.of());
    }

    /** {@code extraFiles} are written with the results. */
    public Result fit(Inputs inputs, Map<String, OutputFolder.Content> extraFiles) {
        return output.claim(inputs.files(), extraFiles, claim -> fit(inputs, claim));
    }

    private Result fit(Inputs inputs, ResultOutput.Claim claim) {
        Optional<Model> given = settings.find(Keys.START).map(file -> ModelFile.read(Path.of(file)));
        results.check(given);
        if (remote.isPresent()) {
            return claim.write(remote.get().fit(inputs, claim));
        }
        if (given.isPresent()) {
            Model start = given.get();
            Events events = readFor(start, inputs);
            return carryOnPlainly(start, events, Optional.empty(), claim);
        }
        Events events = reader.read(inputs, DataReader::read);
        Feasibility.checkSources(events.counts(), events.settings().get(ReadKeys.SOURCE));
        tellWhatWasRead(events);
        return finish(
                events.counts(),
                WatchedLog.of(events.counts(), false),
                settings.withReading(events.settings()),
                Optional.empty(),
                journal -> steps.search(events.counts(), journal).withFootprint(footprint(events.counts(), events)),
                claim);
    }

    /** The settings of an update: the algorithms that fitted the model, unless others are given. */
    public static Settings updateSettings(Model model, Settings given) {
        return Settings.of(model.settings())
                .only(List.of(Keys.LIKELIHOOD, Keys.ESTEP, Keys.MSTEP, Keys.SEED, Keys.MODEL_ONLY, Keys.HISTORY_CELLS))
                .overriddenBy(Settings.of(model.settings()).only(Keys.FINDING))
                .with(Keys.MAX_ITERATIONS, UPDATE_ITERATIONS)
                .with(Keys.TOLERANCE, UPDATE_TOLERANCE)
                .overriddenBy(given);
    }

    /**
     * Carries a model on with more data.
     *
     * @param checkUnchanged runs once no other update can write to the folder
     */
    public Result update(Model model, Optional<History> history, Inputs inputs, Runnable checkUnchanged) {
        return output.claim(inputs.files(), Map.of(), claim -> {
            checkUnchanged.run();
            return update(model, history, inputs, claim);
        });
    }

    private Result update(Model model, Optional<History> history, Inputs inputs, ResultOutput.Claim claim) {
        results.check(Optional.of(model));
        Events events = readFor(model, inputs);
        if (model.basis().isEmpty()) {
            return carryOnPlainly(model, events, Optional.of(model), claim);
        }
        Continuation plain = Continuation.from(model, events.counts(), settings);
        Overlap.Taken overlap = takeOverlap(model, plain.counts(), events.seam().orElseThrow());
        Continuation from = plain.updating(model.basis().get(), overlap, kernel, workers);
        WatchedLog log = WatchedLog.updated(model, history, plain.counts(), events.end(), overlap);
        if (from.behind().isPresent()) {
            double lacking = model.basis().get().events() - overlap.repeatedEvents();
            messages.note(
                    "The data lacks " + Words.count(Math.rint(lacking), "event")
                            + " that the model was fitted to, so the model stands in for them. The tables cover only the data given"
                            + (log.earlier().isPresent()
                                    ? ", apart from the changes."
                                    : ". The model came with no totals of earlier periods, so they are collected from now on."));
        }
        Settings found = settings.withReading(events.settings());
        return finish(
                plain.counts(),
                log,
                found,
                Optional.of(model),
                journal -> growth.of(
                        steps.carryOn(from, journal).withFootprint(overlap.footprint(events.end())),
                        log.coarse() ? plain.counts() : log.counts(),
                        model.basis().get().lastPeriod(),
                        parameters -> results.model(plain.counts(), found, parameters, Optional.empty())),
                claim);
    }

    /** Settles whether the events within the model's time are a repeat or new, and says which. */
    private Overlap.Taken takeOverlap(Model model, Counts counts, Events.Seam seam) {
        Overlap overlap = new Overlap(model, counts, seam.after().on(counts.axes()));
        Optional<Boolean> told = settings.find(Keys.OVERLAP).map("repeat"::equals);
        Overlap.Taken taken = overlap.taken(told.orElseGet(() -> overlap.looksRepeated(seam.at())));
        double repeated = taken.repeatedEvents();
        String all = Words.count(counts.events(), "event");
        if (repeated > 0) {
            messages.note("Of " + all + ", " + Words.number(Math.rint(repeated))
                    + " were taken as a repeat of those that the model was fitted to, and count once."
                    + (told.isEmpty() ? " If all are new, give --overlap new." : ""));
        } else if (overlap.events() > 0 && told.isEmpty()) {
            messages.note("Of " + all + ", " + Words.number(overlap.events())
                    + " could have been in the model's data, but do not match it, so all were taken as new."
                    + " If those are a repeat, give --overlap repeat.");
        } else {
            messages.note("Took " + all + " as new, beside those that the model was fitted to.");
        }
        return taken;
    }

    private static Footprint footprint(Counts counts, Events events) {
        return new Footprints(counts.lastPeriod()).of(counts, events.end());
    }

    private Events readFor(Model model, Inputs inputs) {
        Order order = model.order().sorted();
        if (!settings.order().map(Order::sorted).orElse(order).equals(order)
                || settings.groups().orElse(order.groups()) != order.groups()) {
            throw new InputException("The model has states " + model.order()
                    + ", and EM keeps them. Leave out --states and --groups, or fit anew.");
        }
        return reader.read(inputs, (rows, datasets) -> rows.read(datasets, model, true));
    }

    /** EM from a model on these events alone. */
    private Result carryOnPlainly(Model start, Events events, Optional<Model> updated, ResultOutput.Claim claim) {
        Continuation from = Continuation.from(start, events.counts(), settings).withHabitsOfTheCounts();
        return finish(
                from.counts(),
                WatchedLog.of(from.counts(), false),
                settings.withReading(events.settings()),
                updated,
                journal -> steps.carryOn(from, journal).withFootprint(footprint(from.counts(), events)),
                claim);
    }

    private void tellWhatWasRead(Events events) {
        TimeGrid grid = events.counts().axes().time();
        if (grid instanceof TimeGrid.None && !settings.has(ReadKeys.PERIOD)) {
            messages.note(
                    "There is no time column, so the model is static. To see states and switches, name one with --time.");
        }
        reader.tellPeriod(grid);
    }

    /** The tables cover {@code counts}, of which EM may leave out a repeat. */
    private Result finish(
            Counts counts,
            WatchedLog log,
            Settings found,
            Optional<Model> updated,
            Function<Journal, FitOutcome> fitting,
            ResultOutput.Claim claim) {
        results.check(counts.axes().time());
        Function<Journal, Result> work = journal -> AppliedModel.explaining(
                counts, () -> results.result(counts, log, found, fitting.apply(journal), updated));
        if (claim.folder().isEmpty()) {
            return work.apply(Journal.NONE);
        }
        Function<Parameters, Model> provisional =
                parameters -> results.model(counts, found, parameters, Optional.empty());
        try (FileJournal journal = new FileJournal(claim.folder().get(), counts, settings, messages, provisional)) {
            return claim.complete(journal, updated, work);
        }
    }
}
