package org.groupdyn.app.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.groupdyn.app.config.Key;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.app.read.DataReader;
import org.groupdyn.app.read.Events;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.app.store.ResultFiles;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Blend;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.predict.Newcomers;
import org.groupdyn.result.Result;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Engine;
import org.groupdyn.spi.ResultWriter;
import org.groupdyn.spi.Workers;

/** A whole fit or update: check the output folder, read, fit with checkpoints, and write. */
public final class FitJob {
    /** An update stops sooner than a first fit, unless told otherwise: it starts near its optimum. */
    private static final int UPDATE_ITERATIONS = 30;

    private static final double UPDATE_TOLERANCE = 1e-5;

    private final Session session;
    private final Settings settings;
    private final Inputs inputs;
    private final Map<String, OutputFolder.Content> extraFiles;

    /** {@code extraFiles} are written with the results. */
    public FitJob(Session session, Inputs inputs, Map<String, OutputFolder.Content> extraFiles) {
        this.session = session;
        this.settings = session.settings();
        this.inputs = inputs;
        this.extraFiles = extraFiles;
    }

    public Result fit() {
        checkOutput();
        if (session.get(Engine.class) instanceof RemoteEngine remote) {
            Result result = remote.fit(session, inputs);
            settings.find(Keys.OUT).ifPresent(any -> write(result));
            return result;
        }
        if (settings.has(Keys.START)) {
            Model start = ModelFile.read(Path.of(settings.get(Keys.START)));
            return carryOn(start, false);
        }
        Events events = inputs.read(session, DataReader::read);
        tellWhatWasRead(events);
        return finish(
                events.counts(),
                events.settings(),
                Optional.empty(),
                journal -> session.get(Fitting.class).search(events.counts(), journal));
    }

    /** Carries a model on, with the algorithms that fitted it unless others are given. */
    public Result update(Model model) {
        Set<String> kept = Stream.of(Keys.LIKELIHOOD, Keys.ESTEP, Keys.MSTEP, Keys.SEED, Keys.MODEL_ONLY)
                .map(Key::name)
                .collect(Collectors.toSet());
        Settings updating = Settings.of(model.settings())
                .only(kept::contains)
                .with(Keys.MAX_ITERATIONS, UPDATE_ITERATIONS)
                .with(Keys.TOLERANCE, UPDATE_TOLERANCE)
                .overriddenBy(settings);
        FitJob job = new FitJob(session.with(updating), inputs, extraFiles);
        job.checkOutput();
        return job.carryOn(model, true);
    }

    private Result carryOn(Model model, boolean updates) {
        if (!settings.order()
                        .map(Order::sorted)
                        .orElse(model.order().sorted())
                        .equals(model.order().sorted())
                || settings.groups().orElse(model.order().groups())
                        != model.order().groups()) {
            throw new InputException("The model has states " + model.order()
                    + ", and EM keeps them. Leave out --states and --groups, or fit anew.");
        }
        Events events = inputs.read(session, (reader, datasets) -> reader.read(datasets, model, true));
        Axes axes = model.axes().plus(events.counts().axes());
        Counts counts = events.counts().on(axes);
        Parameters start = Newcomers.extend(model, counts);
        double smoothing = settings.smoothing()
                .or(() -> model.basis().map(Basis::smoothing))
                .orElse(1.0);
        Optional<Basis> behind =
                updates ? model.basis().flatMap(basis -> missingFrom(counts, basis)) : Optional.empty();
        behind.ifPresent(
                basis -> session.messages()
                        .note(
                                "The data lacks " + Words.count(Math.rint(basis.events()), "event")
                                        + " that the model was fitted to, so the model stands in for them. The tables cover only the data given."));
        Optional<Matrix> hold = model.basis()
                .filter(basis -> updates && basis.held())
                .map(basis -> Matrix.of(
                        axes.sources().size(),
                        model.order().groups(),
                        (i, j) -> i < basis.sourceEvents().length
                                ? counts.series().get(i).events()
                                        * start.membership().get(i, j)
                                : 0));
        return finish(
                counts,
                events.settings(),
                updates ? model.blend() : Optional.empty(),
                journal -> session.get(Fitting.class).carryOn(counts, start, smoothing, hold, behind, journal));
    }

    /** The part of a model's basis that the counts do not hold again, source by source. */
    private static Optional<Basis> missingFrom(Counts counts, Basis basis) {
        Counts again = counts.during(period -> period >= basis.firstPeriod() && period <= basis.lastPeriod());
        double[] sources = Vectors.of(
                counts.series().size(),
                i -> i < basis.sourceEvents().length
                        ? Math.max(
                                0,
                                basis.sourceEvents()[i] - again.series().get(i).events())
                        : 0);
        double share = Vectors.sum(sources) / basis.events();
        return Optional.of(new Basis(
                        basis.firstPeriod(),
                        basis.lastPeriod(),
                        basis.smoothing(),
                        basis.held(),
                        sources,
                        Vectors.of(basis.stateEvents().length, r -> share * basis.stateEvents()[r]),
                        Vectors.of(basis.stateEvents().length, r -> share * basis.statePeriods()[r])))
                .filter(any -> share > 1e-9);
    }

    private void tellWhatWasRead(Events events) {
        TimeGrid grid = events.counts().axes().time();
        if (grid instanceof TimeGrid.None && !settings.has(Keys.PERIOD)) {
            session.messages()
                    .note(
                            "There is no time column, so the model is static. To see states and switches, name one with --time.");
        } else if (grid instanceof TimeGrid.Calendar && !settings.has(Keys.PERIOD)) {
            session.messages()
                    .note("The period is one " + grid.length()
                            + ", chosen from the dates. To change it, give --period.");
        }
    }

    private Result finish(Counts counts, Settings found, Optional<Blend> blend, Function<Journal, Fitted> fitting) {
        Findings findings = new Findings(session, counts, found);
        if (!settings.has(Keys.OUT)) {
            return Usage.explaining(counts, () -> findings.result(fitting.apply(Journal.NONE), blend));
        }
        Function<Parameters, Model> provisional =
                parameters -> findings.model(parameters, Optional.empty(), Optional.empty());
        try (FileJournal journal =
                new FileJournal(Path.of(settings.get(Keys.OUT)), counts, settings, session.messages(), provisional)) {
            Result result = Usage.explaining(counts, () -> findings.result(fitting.apply(journal), blend));
            write(result);
            journal.finish();
            return result;
        }
    }

    private List<ResultWriter> writers() {
        Plugins plugins = session.get(Plugins.class);
        return switch (settings.get(Keys.WRITERS)) {
            case "all" -> List.copyOf(plugins.createAll(ResultWriter.class).values());
            case "none" -> List.of();
            default ->
                Arrays.stream(settings.get(Keys.WRITERS).split(",", -1))
                        .map(String::strip)
                        .distinct()
                        .map(id -> plugins.create(ResultWriter.class, id))
                        .toList();
        };
    }

    /** Refuses an output folder whose files would be lost. An interrupted fit's may be replaced by resuming it. */
    public void checkOutput() {
        List<String> names = new ArrayList<>(ResultFiles.names(writers()));
        if (settings.has(Keys.OUT)) {
            Path folder = Path.of(settings.get(Keys.OUT));
            boolean interrupted = Files.exists(folder.resolve(FileJournal.CHECKPOINT));
            if (interrupted && !settings.get(Keys.RESUME) && !settings.get(Keys.FORCE)) {
                throw new InputException(
                        folder
                                + " holds the checkpoint of an interrupted fit. Give --resume to go on with it, or --force to start anew.");
            }
            names.addAll(extraFiles.keySet());
            new OutputFolder(folder)
                    .check(
                            names,
                            settings.get(Keys.FORCE) || interrupted,
                            inputs.memory().isPresent() ? List.of() : inputs.files());
        }
    }

    /** Writes a result to the output folder. */
    public void write(Result result) {
        Path folder = Path.of(settings.get(Keys.OUT));
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>(extraFiles);
        List<String> data = inputs.files().isEmpty()
                ? extraFiles.keySet().stream()
                        .map(name -> folder.resolve(name).toString())
                        .toList()
                : inputs.files();
        files.putAll(ResultFiles.of(result, data, writers()));
        session.messages().progress("Writing", 0);
        new OutputFolder(folder).write(files, session.get(Workers.class));
        session.messages().progress("Writing", 1);
    }
}
