package org.groupdyn.spark;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.groupdyn.app.changes.WatchedLog;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.fit.FitOutcome;
import org.groupdyn.app.fit.RemoteFit;
import org.groupdyn.app.fit.ResultBuilder;
import org.groupdyn.app.fit.ResultOutput;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.em.Algorithms;
import org.groupdyn.em.EmRun;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Result;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Run;

/** A fit on Spark: the driver finds a start, and EM then runs on all the data on the executors. */
final class SparkFit implements RemoteFit {
    private final Settings settings;
    private final Algorithms algorithms;
    private final SparkStart starts;
    private final ResultBuilder results;
    private final Monitor monitor;

    @Inject
    SparkFit(Settings settings, Algorithms algorithms, SparkStart starts, ResultBuilder results, Monitor monitor) {
        this.settings = settings;
        this.algorithms = algorithms;
        this.starts = starts;
        this.results = results;
        this.monitor = monitor;
    }

    /** Refuses what cannot run on Spark. */
    private void check() {
        if (settings.get(Keys.RESUME)) {
            throw new InputException("The spark engine has no --resume. Leave it out, or choose --engine local.");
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
        return fit(start -> SparkEngine.open(inputs, settings, start), output);
    }

    /** The events are opened only once the settings are known to work. */
    Result fit(Function<Optional<Model>, Dataset<Row>> events, ResultOutput.Claim output) {
        check();
        Optional<Model> given = settings.find(Keys.START).map(file -> ModelFile.read(Path.of(file)));
        return SparkEngine.explaining(() -> run(events.apply(given), given, output));
    }

    private Result run(Dataset<Row> events, Optional<Model> given, ResultOutput.Claim output) {
        SparkReader.Loaded loaded = new SparkReader(settings, monitor, events, given).load(true);
        try (SparkCounts counts = new SparkCounts(loaded)) {
            monitor.progress("Reading", 1);
            Counts shown = new Sampling(counts, settings.get(Keys.SEED))
                    .wholePart(settings.get(SparkEngine.ID, SparkEngine.SAMPLE));
            SparkStart.Start start =
                    given.map(model -> starts.from(model, counts, shown)).orElseGet(() -> starts.search(counts));
            SparkPasses passes = new SparkPasses(counts, Packed.Setup.of(settings), algorithms.eStep());
            FitOutcome fitted = fit(start, counts, passes);
            output.addParts(
                            "states",
                            draft -> allArrived(
                                    passes.writeStates(fitted.parameters(), "file:" + draft.toAbsolutePath()), draft))
                    .ifPresent(folder -> monitor.note("The executors wrote all states to " + folder + "."));
            tellOfPart(shown, counts.totals());
            Counts whole = shown.cells() == counts.totals().cells()
                    ? shown
                    : SparkCoarsening.of(counts, settings.get(SparkEngine.ID, SparkEngine.SAMPLE), monitor);
            return results.result(
                    shown,
                    WatchedLog.of(whole, !whole.axes().equals(counts.axes())),
                    loaded.settings(),
                    fitted,
                    Optional.empty());
        }
    }

    /** Spark reports success even if the executors wrote to disks of their own. The fit is still worth keeping then. */
    private boolean allArrived(int parts, Path folder) {
        String[] found = folder.toFile().list((in, name) -> name.startsWith("part-"));
        int arrived = found == null ? 0 : found.length;
        if (arrived < parts) {
            monitor.warn(
                    "Only " + arrived + " of the executors' " + Words.count(parts, "file")
                            + " of states arrived, so there is no folder of states. --out must be a folder that the driver and"
                            + " all executors share. The model is whole, and 'decode' with --engine spark prints all its states.");
        }
        return arrived >= parts;
    }

    /** EM on all the data. */
    private FitOutcome fit(SparkStart.Start start, SparkCounts counts, SparkPasses passes) {
        Totals totals = counts.totals();
        Prior prior = Prior.of(counts.axes(), totals.x(), totals.y(), start.smoothing())
                .withHold(start.hold());
        Run run = EmRun.start(
                algorithms,
                prior,
                start.parameters(),
                at -> passes.expect(at, algorithms.mStep().begin(at, prior)));
        for (Run before = null;
                before == null || run.trace().size() > before.trace().size();
                run = run.advance(1)) {
            monitor.progress("Fitting on Spark", EmRun.shareDone(run));
            before = run;
        }
        monitor.progress("Fitting on Spark", 1);
        SparkPasses.Use use = passes.use(run.parameters());
        int[] canonical = run.parameters().order().ranking(use.events());
        UnaryOperator<double[]> moved = values -> Vectors.of(canonical.length, r -> values[canonical[r]]);
        Basis basis = new Basis(
                totals.firstPeriod(),
                totals.lastPeriod(),
                start.smoothing(),
                start.hold().isPresent(),
                totals.sources(),
                moved.apply(use.events()),
                moved.apply(use.periods()),
                Optional.of(counts.footprint()));
        return new FitOutcome(run.parameters().reorder(canonical), basis, run, start.trials(), List.of(), canonical);
    }

    private void tellOfPart(Counts shown, Totals all) {
        if (shown.cells() < all.cells()) {
            long sources =
                    shown.series().stream().filter(series -> !series.isEmpty()).count();
            monitor.note("The model is of all the data. The tables by period and the report show a sample of about "
                    + Words.percent(shown.events() / all.events()) + " of it: the "
                    + (sources == 1 ? "largest source" : Words.number((double) sources) + " largest sources") + " from "
                    + shown.axes().time().label(shown.firstPeriod()) + " on.");
        }
    }
}
