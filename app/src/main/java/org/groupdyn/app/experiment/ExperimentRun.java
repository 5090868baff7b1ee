package org.groupdyn.app.experiment;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.groupdyn.app.changes.Finders;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.evaluate.Measures;
import org.groupdyn.app.fit.FitOutcome;
import org.groupdyn.app.fit.FitSteps;
import org.groupdyn.app.job.InputReader;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.app.simulate.Recipe;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.em.Algorithms;
import org.groupdyn.em.Expectation;
import org.groupdyn.findings.story.Story;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.tally.DataReader;
import org.groupdyn.ingest.tally.SparsePeriods;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Parameters;
import org.groupdyn.sampling.Split;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Measure;
import org.groupdyn.spi.Run;
import org.groupdyn.spi.Seeds;

/** Runs one fit of an experiment, and measures it. */
public final class ExperimentRun {
    /** Makes the run for some settings, and refuses those that cannot work. */
    @FunctionalInterface
    public interface Factory {
        ExperimentRun create(Settings settings);
    }

    private final Settings settings;
    private final InputReader reader;
    private final FitSteps steps;
    private final Plugins plugins;
    private final Algorithms algorithms;
    private final Measures measures;
    private final Finders finders;

    @Inject
    ExperimentRun(
            Settings settings,
            InputReader reader,
            FitSteps steps,
            Plugins plugins,
            Algorithms algorithms,
            Measures measures,
            Finders finders) {
        finders.check();
        this.finders = finders;
        this.measures = measures;
        this.settings = settings;
        this.reader = reader;
        this.steps = steps;
        this.plugins = plugins;
        this.algorithms = algorithms;
    }

    Counts read(List<String> files) {
        return reader.read(Inputs.of(files), DataReader::read).counts();
    }

    Measures measures() {
        return measures;
    }

    /** With planted changes it scores the finders, and fits no model. */
    Map<String, Double> ofSimulation(Recipe.Sample sample, long seed) {
        if (sample.changes().isPresent()) {
            long started = System.nanoTime();
            Story story = finders.story(sample.observed(), Map.of(), Optional.empty());
            return ChangeScores.of(
                    sample.changes().get(),
                    story.changes(),
                    story.search().periods(),
                    (System.nanoTime() - started) / 1e9);
        }
        Counts counts = settings.get(ReadKeys.MISSING).equals("zero")
                ? SparsePeriods.missingAsZeros(sample.observed())
                : sample.observed();
        Simulation drawn = sample.simulation();
        Counts fresh = drawn.redraw(counts, Seeds.random(seed, 4));
        // The second draw may have combinations that the first did not.
        Axes axes = fresh.axes();
        return measure(
                new Counts(axes, counts.series()),
                fresh,
                Optional.of(new Simulation(
                        drawn.truth().withCombinations(axes),
                        new Counts(axes, drawn.counts().series()),
                        drawn.paths())),
                Map.of());
    }

    /** {@code classes} gives each source's known class, or nothing; a {@code share} of the events is held out. */
    Map<String, Double> ofData(Counts all, Map<String, String> classes, double share, long seed) {
        Split split = Split.of(all, share, seed);
        return measure(share > 0 ? split.training() : all, split.heldOut(), Optional.empty(), classes);
    }

    private Map<String, Double> measure(
            Counts counts, Counts heldOut, Optional<Simulation> simulation, Map<String, String> classes) {
        long started = System.nanoTime();
        FitOutcome outcome = steps.search(counts);
        double seconds = (System.nanoTime() - started) / 1e9;
        Algorithms multinomial = plugins.standard(Keys.LIKELIHOOD.defaultText()).inference();
        Algorithms own = settings.get(Keys.LIKELIHOOD).equals(Keys.LIKELIHOOD.defaultText()) ? multinomial : algorithms;
        return measures.ofFit(new Done(
                counts,
                outcome.parameters(),
                algorithms.fitter(counts, 0).decompose(outcome.parameters()),
                outcome.run().last(),
                seconds,
                heldOut,
                simulation,
                classes,
                own,
                multinomial));
    }

    private record Done(
            Counts counts,
            Parameters parameters,
            Decomposition decomposition,
            Run.Step lastStep,
            double seconds,
            Counts heldOut,
            Optional<Simulation> simulation,
            Map<String, String> classes,
            Algorithms own,
            Algorithms multinomial)
            implements Measure.Fit {
        @Override
        public double logLikelihood(Parameters at) {
            return Expectation.of(own, counts, own.likelihood().complete(at)).logLikelihood();
        }

        @Override
        public double multinomialLogLikelihood(Parameters at) {
            return Expectation.of(multinomial, counts, at).logLikelihood();
        }
    }
}
