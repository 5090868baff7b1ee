package org.groupdyn.spark;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.fit.FitOutcome;
import org.groupdyn.app.fit.FitSteps;
import org.groupdyn.app.fit.ModelKinds;
import org.groupdyn.app.fit.RemoteFit;
import org.groupdyn.app.fit.ResultBuilder;
import org.groupdyn.app.fit.ResultOutput;
import org.groupdyn.app.job.Feasibility;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.app.plugin.StoredPlugins;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.em.Algorithms;
import org.groupdyn.em.EmRun;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;
import org.groupdyn.predict.Newcomers;
import org.groupdyn.result.Result;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.OrderSelector;
import org.groupdyn.spi.Run;

/** A fit on Spark: the search runs on a sample on the driver, and EM then on all the data on the executors. */
final class SparkFit implements RemoteFit {
    /**
     * Where EM on all the data begins.
     *
     * @param held whether the memberships are held near those of the parameters
     */
    private record Start(Parameters parameters, double smoothing, boolean held, List<OrderSelector.Trial> trials) {
        static Start of(FitOutcome searched) {
            return new Start(
                    searched.parameters(),
                    searched.basis().smoothing(),
                    searched.basis().held(),
                    searched.trials());
        }
    }

    private final Settings settings;
    private final Algorithms algorithms;
    private final FitSteps steps;
    private final ModelKinds kinds;
    private final Feasibility feasibility;
    private final ResultBuilder results;
    private final Monitor monitor;

    @Inject
    SparkFit(
            Settings settings,
            Algorithms algorithms,
            FitSteps steps,
            ModelKinds kinds,
            Feasibility feasibility,
            ResultBuilder results,
            Monitor monitor) {
        this.settings = settings;
        this.algorithms = algorithms;
        this.steps = steps;
        this.kinds = kinds;
        this.feasibility = feasibility;
        this.results = results;
        this.monitor = monitor;
    }

    /** Refuses what cannot run on Spark. */
    private void check() {
        if (settings.get(ReadKeys.MIN_PERIOD_EVENTS) > 0
                || settings.get(ReadKeys.MISSING).equals("zero")
                || settings.get(Keys.RESUME)) {
            throw new InputException(
                    "The spark engine has no --min-period-events, --missing zero or --resume. Leave them out, or choose --engine local.");
        }
        Matrix one = Matrix.ofRows(new double[] {1});
        Parameters least = algorithms.likelihood().complete(new Parameters(one, List.of(Chain.sticky(1, 1)), one, one));
        if (algorithms
                .mStep()
                .begin(least, Prior.of(one.row(0), one.row(0), false, 0))
                .toSums()
                .isEmpty()) {
            throw new InputException(
                    "This M-step keeps the events themselves, which must not gather on Spark's driver. Choose --mstep closed-form, or --engine local.");
        }
    }

    @Override
    public Result fit(Inputs inputs, ResultOutput.Claim output) {
        return fit(() -> SparkEngine.open(inputs, settings), output);
    }

    /** The events are opened only once the settings are known to work. */
    Result fit(Supplier<Dataset<Row>> events, ResultOutput.Claim output) {
        check();
        try {
            return run(events.get(), output);
        } catch (Exception e) { // Scala throws its checked exceptions undeclared.
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof InputException own) {
                    throw own;
                } else if (String.valueOf(cause.getMessage()).contains("MALFORMED")) {
                    throw new InputException(
                            "A row does not fit the header. Mend it; a line break within quotes needs --engine local. Spark says: "
                                    + cause.getMessage(),
                            e);
                }
            }
            throw e;
        }
    }

    private Result run(Dataset<Row> events, ResultOutput.Claim output) {
        Optional<Model> given = settings.find(Keys.START).map(file -> ModelFile.read(Path.of(file)));
        monitor.progress("Reading", 0);
        SparkReader.Loaded loaded = new SparkReader(settings, monitor, events, given)
                .load(settings.get(SparkEngine.ID, SparkEngine.PARTITIONS));
        try (SparkCounts counts = new SparkCounts(loaded)) {
            double share = settings.get(SparkEngine.ID, SparkEngine.SAMPLE)
                    / (double) counts.totals().cells();
            Counts sample = counts.sample(share, settings.get(Keys.SEED));
            Start start = given.map(model -> startFrom(model, counts, sample))
                    .orElseGet(() -> Start.of(steps.search(sample)));
            SparkPasses passes = new SparkPasses(counts, Packed.Setup.of(settings), algorithms.eStep());
            FitOutcome fitted = fit(start, counts, passes, sample);
            output.addParts(
                            "states",
                            draft -> passes.writeStates(fitted.parameters(), "file:" + draft.toAbsolutePath()))
                    .ifPresent(folder -> tellOfStates(folder, share));
            return results.result(sample, loaded.settings(), fitted, Optional.empty());
        }
    }

    private Start startFrom(Model model, SparkCounts counts, Counts sample) {
        // A new source's membership of a model with habits is settled here, so it takes all its events.
        Counts known = model.parameters().habits().isPresent() ? counts.pooled() : sample;
        Parameters start = kinds.convert(
                StoredPlugins.forLikelihood(settings.get(Keys.LIKELIHOOD), model, Newcomers.extend(model, known)),
                counts.axes().time());
        if (kinds.addsHabits(start)) {
            return Start.of(steps.withNewHabits(sample, start));
        }
        feasibility.check(algorithms.eStep(), sample, start.order(), start.timeline());
        double smoothing = settings.smoothing()
                .or(() -> model.basis().map(Basis::smoothing))
                .orElse(1.0);
        return new Start(start, smoothing, false, List.of());
    }

    /** EM on all the data. */
    private FitOutcome fit(Start start, SparkCounts counts, SparkPasses passes, Counts sample) {
        SparkCounts.Totals totals = counts.totals();
        Parameters first =
                start.parameters.withHabits(start.parameters.habits().map(own -> own.withCounts(counts.pooled())));
        Prior prior = Prior.of(totals.x(), totals.y(), counts.axes().symmetric(), start.smoothing)
                .withHold(Optional.of(first.membership())
                        .filter(any -> start.held)
                        .map(rows -> rows.scaleRows(i -> sample.series().get(i).isEmpty() ? 0 : totals.sources()[i])));
        Run run = EmRun.start(
                algorithms,
                prior,
                first,
                at -> passes.expect(at, algorithms.mStep().begin(at, prior)));
        for (Run before = null;
                before == null || run.trace().size() > before.trace().size();
                run = run.advance(1)) {
            monitor.progress("Fitting on Spark", 1 - 20.0 / (20 + run.last().iteration()));
            before = run;
        }
        monitor.progress("Fitting on Spark", 1);
        SparkPasses.Use use = passes.use(run.parameters());
        int[] canonical = first.order().ranking(use.events());
        UnaryOperator<double[]> moved = values -> Vectors.of(canonical.length, r -> values[canonical[r]]);
        Basis basis = new Basis(
                totals.firstPeriod(),
                totals.lastPeriod(),
                start.smoothing,
                start.held,
                totals.sources(),
                moved.apply(use.events()),
                moved.apply(use.periods()));
        return new FitOutcome(run.parameters().reorder(canonical), basis, run, start.trials, List.of(), canonical);
    }

    private void tellOfStates(Path folder, double share) {
        monitor.note("The executors wrote all states to " + folder + "."
                + (share < 1
                        ? " The other tables and the report show a sample of about " + Words.percent(share)
                                + " of the data."
                        : ""));
    }
}
