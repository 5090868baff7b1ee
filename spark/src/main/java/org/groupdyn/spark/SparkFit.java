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
import org.groupdyn.app.fit.RemoteFit;
import org.groupdyn.app.fit.ResultBuilder;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.app.plugin.StoredPlugins;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.em.Algorithms;
import org.groupdyn.em.EmRun;
import org.groupdyn.em.Race;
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
import org.groupdyn.spi.Run;

/** A fit on Spark: the search runs on a sample on the driver, and EM then on all the data on the executors. */
final class SparkFit implements RemoteFit {
    private final Settings settings;
    private final Algorithms algorithms;
    private final FitSteps steps;
    private final ResultBuilder results;
    private final Monitor monitor;

    @Inject
    SparkFit(Settings settings, Algorithms algorithms, FitSteps steps, ResultBuilder results, Monitor monitor) {
        this.settings = settings;
        this.algorithms = algorithms;
        this.steps = steps;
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
    public Result fit(Inputs inputs) {
        return fit(() -> SparkEngine.open(inputs, settings));
    }

    /** The events are opened only once the settings are known to work. */
    Result fit(Supplier<Dataset<Row>> events) {
        check();
        try {
            return run(events.get());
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

    private Result run(Dataset<Row> events) {
        Optional<Model> given = settings.find(Keys.START).map(file -> ModelFile.read(Path.of(file)));
        monitor.progress("Reading", 0);
        SparkReader.Loaded loaded = new SparkReader(settings, monitor, events, given)
                .load(settings.get(SparkEngine.ID, SparkEngine.PARTITIONS));
        SparkCounts counts = new SparkCounts(loaded);
        SparkCounts.Totals totals = counts.totals();
        if (totals.cells() == 0) {
            throw new InputException("There are no events. Give rows with all the needed cells, or lower --min-count.");
        }
        double share = settings.get(SparkEngine.ID, SparkEngine.SAMPLE) / (double) totals.cells();
        Counts sample = counts.sample(share, settings.get(Keys.SEED));
        Optional<FitOutcome> searched = given.isPresent() ? Optional.empty() : Optional.of(steps.search(sample));
        Parameters start = searched.map(FitOutcome::parameters)
                .orElseGet(() -> StoredPlugins.forLikelihood(
                        settings.get(Keys.LIKELIHOOD),
                        given.orElseThrow(),
                        Newcomers.extend(given.orElseThrow(), sample)));
        Optional<Basis> known = searched.map(FitOutcome::basis).or(() -> given.flatMap(Model::basis));
        Prior prior = Prior.of(
                        totals.x(),
                        totals.y(),
                        sample.axes().symmetric(),
                        settings.smoothing()
                                .or(() -> known.map(Basis::smoothing))
                                .orElse(1.0))
                .withHold(searched.filter(fitted -> fitted.basis().held())
                        .map(any -> start.membership()
                                .scaleRows(i -> sample.series().get(i).isEmpty() ? 0 : totals.sources()[i])));
        Packed.Setup setup = Packed.Setup.of(settings);
        Run run = EmRun.start(
                algorithms,
                prior,
                start,
                at -> counts.expect(setup, at, algorithms.mStep().begin(at, prior)));
        for (Run before = null;
                before == null || run.trace().size() > before.trace().size();
                run = run.advance(1)) {
            monitor.progress("Fitting on Spark", 1 - 20.0 / (20 + run.last().iteration()));
            before = run;
        }
        monitor.progress("Fitting on Spark", 1);
        FitOutcome fitted = onAll(
                FitOutcome.of(
                        algorithms.fitter(sample, 0).withPrior(prior),
                        new Race.Standing(List.of(), Optional.of(run), Optional.empty()),
                        searched.map(FitOutcome::trials).orElse(List.of()),
                        Optional.empty()),
                totals);
        settings.find(Keys.OUT).ifPresent(out -> writeStates(counts, setup, fitted.parameters(), Path.of(out), share));
        loaded.slices().unpersist(false);
        return results.result(sample, loaded.settings(), fitted, Optional.empty());
    }

    /** A basis from the sample, scaled up to all the data. */
    private static FitOutcome onAll(FitOutcome fitted, SparkCounts.Totals totals) {
        Basis basis = fitted.basis();
        double factor = Vectors.sum(totals.sources()) / basis.events();
        UnaryOperator<double[]> scaled = values -> Vectors.of(values.length, r -> factor * values[r]);
        Basis whole = new Basis(
                totals.firstPeriod(),
                totals.lastPeriod(),
                basis.smoothing(),
                basis.held(),
                totals.sources(),
                scaled.apply(basis.stateEvents()),
                scaled.apply(basis.statePeriods()));
        return new FitOutcome(fitted.parameters(), whole, fitted.run(), fitted.trials(), fitted.heats());
    }

    /** Always to a new folder, so that nothing is lost. */
    private void writeStates(SparkCounts counts, Packed.Setup setup, Parameters parameters, Path out, double share) {
        Path folder = OutputFolder.firstFree(out.resolve("states"));
        counts.writeStates(setup, parameters, "file:" + folder.toAbsolutePath());
        monitor.note("The executors wrote all states to " + folder + "."
                + (share < 1
                        ? " The other tables and the report show a sample of about " + Words.percent(share)
                                + " of the data."
                        : ""));
    }
}
