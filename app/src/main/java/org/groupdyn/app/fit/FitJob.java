package org.groupdyn.app.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.groupdyn.app.apply.AppliedModel;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.session.Inputs;
import org.groupdyn.app.session.Session;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.DataReader;
import org.groupdyn.ingest.Events;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.model.Blend;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.result.Result;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Engine;
import org.groupdyn.spi.Monitor;

/** A whole fit or update: check the output folder, read, fit with checkpoints, and write. */
public final class FitJob {
    /** An update stops sooner than a first fit, unless told otherwise: it starts near its optimum. */
    private static final int UPDATE_ITERATIONS = 30;

    private static final double UPDATE_TOLERANCE = 1e-5;

    private final Session session;
    private final Settings settings;
    private final Inputs inputs;
    private final ResultOutput output;

    public FitJob(Session session, Inputs inputs) {
        this(session, inputs, Map.of());
    }

    /** {@code extraFiles} are written with the results. */
    public FitJob(Session session, Inputs inputs, Map<String, OutputFolder.Content> extraFiles) {
        this.session = session;
        this.settings = session.settings();
        this.inputs = inputs;
        this.output = new ResultOutput(session, inputs.files(), extraFiles);
    }

    public Result fit() {
        output.check();
        if (session.get(Engine.class) instanceof RemoteEngine remote) {
            Result result = remote.fit(session, inputs);
            output.write(result);
            return result;
        }
        if (settings.has(Keys.START)) {
            Model start = ModelFile.read(Path.of(settings.get(Keys.START)));
            Events events = readFor(start);
            return carryOn(Continuation.from(start, events.counts(), settings), events, Optional.empty());
        }
        Events events = inputs.read(session, DataReader::read);
        tellWhatWasRead(events);
        return finish(
                events.counts(),
                settings.withReading(events.settings()),
                Optional.empty(),
                journal -> session.get(FitSteps.class).search(events.counts(), journal));
    }

    /** Carries a model on, with the algorithms that fitted it unless others are given. */
    public static Result update(Model model, Inputs inputs, Settings given, Monitor monitor) {
        Settings settings = Settings.of(model.settings())
                .only(List.of(Keys.LIKELIHOOD, Keys.ESTEP, Keys.MSTEP, Keys.SEED, Keys.MODEL_ONLY))
                .with(Keys.MAX_ITERATIONS, UPDATE_ITERATIONS)
                .with(Keys.TOLERANCE, UPDATE_TOLERANCE)
                .overriddenBy(given);
        return new FitJob(Session.open(settings, model, monitor), inputs).update(model);
    }

    private Result update(Model model) {
        output.check();
        Events events = readFor(model);
        Continuation plain = Continuation.from(model, events.counts(), settings);
        Continuation from = model.basis().map(plain::updating).orElse(plain);
        from.behind()
                .ifPresent(
                        basis -> session.messages()
                                .note(
                                        "The data lacks " + Words.count(Math.rint(basis.events()), "event")
                                                + " that the model was fitted to, so the model stands in for them. The tables cover only the data given."));
        return carryOn(from, events, model.blend());
    }

    private Events readFor(Model model) {
        Order order = model.order().sorted();
        if (!settings.order().map(Order::sorted).orElse(order).equals(order)
                || settings.groups().orElse(order.groups()) != order.groups()) {
            throw new InputException("The model has states " + model.order()
                    + ", and EM keeps them. Leave out --states and --groups, or fit anew.");
        }
        return inputs.read(session, (reader, datasets) -> reader.read(datasets, model, true));
    }

    private Result carryOn(Continuation from, Events events, Optional<Blend> blend) {
        return finish(
                from.counts(),
                settings.withReading(events.settings()),
                blend,
                journal -> session.get(FitSteps.class).carryOn(from, journal));
    }

    private void tellWhatWasRead(Events events) {
        TimeGrid grid = events.counts().axes().time();
        if (grid instanceof TimeGrid.None && !settings.has(ReadKeys.PERIOD)) {
            session.messages()
                    .note(
                            "There is no time column, so the model is static. To see states and switches, name one with --time.");
        } else if (grid instanceof TimeGrid.Calendar && !settings.has(ReadKeys.PERIOD)) {
            session.messages()
                    .note("The period is one " + grid.length()
                            + ", chosen from the dates. To change it, give --period.");
        }
    }

    private Result finish(Counts counts, Settings found, Optional<Blend> blend, Function<Journal, FitOutcome> fitting) {
        ResultBuilder findings = new ResultBuilder(session, counts, found);
        Function<Journal, Result> work =
                journal -> AppliedModel.explaining(counts, () -> findings.result(fitting.apply(journal), blend));
        if (output.folder().isEmpty()) {
            return work.apply(Journal.NONE);
        }
        Function<Parameters, Model> provisional =
                parameters -> findings.model(parameters, Optional.empty(), Optional.empty());
        try (FileJournal journal =
                new FileJournal(output.folder().get(), counts, settings, session.messages(), provisional)) {
            Result result = work.apply(journal);
            output.write(result);
            journal.finish();
            return result;
        }
    }
}
