package org.groupdyn.app.experiment;

import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.fit.FitOutcome;
import org.groupdyn.app.fit.FitSteps;
import org.groupdyn.app.job.InputReader;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.app.simulate.Recipe;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.em.Algorithms;
import org.groupdyn.em.Expectation;
import org.groupdyn.fit.Score;
import org.groupdyn.ingest.DataReader;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.SparsePeriods;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.sampling.Split;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Seeds;

/** Runs one fit of an experiment, and measures it. */
public final class ExperimentRun {
    /** Makes the run for some settings, and refuses those that cannot work. */
    @FunctionalInterface
    public interface Factory {
        ExperimentRun create(Settings settings);
    }

    static final List<String> NAMES = List.of(
            "mse",
            "mse_complete",
            "mse_true",
            "parameter_error",
            "state_accuracy",
            "held_out",
            "log_likelihood",
            "reached_truth",
            "order_found",
            "sources_matched",
            "leading_weight",
            "groups",
            "states",
            "iterations",
            "seconds");

    private final Settings settings;
    private final InputReader reader;
    private final FitSteps steps;
    private final Plugins plugins;
    private final Algorithms algorithms;
    private final Map<String, Double> values = new LinkedHashMap<>();

    @Inject
    ExperimentRun(Settings settings, InputReader reader, FitSteps steps, Plugins plugins, Algorithms algorithms) {
        this.settings = settings;
        this.reader = reader;
        this.steps = steps;
        this.plugins = plugins;
        this.algorithms = algorithms;
    }

    Counts read(List<String> files) {
        return reader.read(Inputs.of(files), DataReader::read).counts();
    }

    private FitOutcome fit(Counts counts) {
        long started = System.nanoTime();
        FitOutcome fitted = steps.search(counts);
        values.put("seconds", (System.nanoTime() - started) / 1e9);
        values.put("iterations", (double) fitted.run().last().iteration());
        values.put("groups", (double) fitted.parameters().order().groups());
        values.put("states", (double) fitted.parameters().order().components());
        return fitted;
    }

    /** The multinomial log-likelihood, whatever the fit used, so that methods can be compared. */
    private double logLikelihood(Counts counts, Parameters parameters) {
        return Expectation.of(plugins.standard().algorithms(), counts, parameters)
                .logLikelihood();
    }

    Map<String, Double> ofSimulation(Recipe.Sample sample, long seed) {

        Simulation simulation = sample.simulation();
        Counts counts = settings.get(ReadKeys.MISSING).equals("zero")
                ? SparsePeriods.missingAsZeros(sample.observed())
                : sample.observed();
        Parameters fitted = fit(counts).parameters();
        Parameters truth = simulation.truth();
        Decomposition recovered = algorithms.fitter(counts, 0).decompose(fitted);
        Decomposition actual = simulation.decomposition(counts);

        values.put("mse", error(recovered, counts, counts));
        values.put("mse_complete", error(recovered, counts, simulation.counts()));
        values.put("mse_true", error(recovered, actual));
        values.put("held_out", perEvent(recovered, simulation.redraw(counts, Seeds.random(seed, 4))));
        double logLikelihood = logLikelihood(counts, fitted);
        values.put("log_likelihood", logLikelihood / counts.events());
        values.put("reached_truth", logLikelihood >= logLikelihood(counts, truth) ? 1.0 : 0);
        boolean found = fitted.order().sorted().equals(truth.order().sorted());
        values.put("order_found", found ? 1.0 : 0);
        if (found) {
            int[] match = Matching.components(truth, fitted);
            values.put("parameter_error", parameterError(truth, fitted.reorder(match)));
            values.put(
                    "state_accuracy",
                    accuracy(
                            truth.order(), actual.weights(), recovered.weights().selectColumns(match)));
        }
        return values;
    }

    /** {@code classes} gives each source's known class, or nothing; a {@code share} of the events is held out. */
    Map<String, Double> ofData(Counts all, Map<String, String> classes, double share, long seed) {

        Split split = Split.of(all, share, seed);
        Counts counts = share > 0 ? split.training() : all;
        FitOutcome fitted = fit(counts);
        Matrix membership = fitted.parameters().membership();

        values.put("mse", fitted.run().last().mse());
        values.put("log_likelihood", logLikelihood(counts, fitted.parameters()) / counts.events());
        if (split.heldOut().events() > 0) {
            Decomposition recovered = algorithms.fitter(counts, 0).decompose(fitted.parameters());
            values.put("held_out", perEvent(recovered, split.heldOut()));
        }
        double[] leading = Vectors.of(membership.rows(), i -> membership.get(i, Vectors.argMax(membership.row(i))));
        values.put("leading_weight", Vectors.median(leading));
        if (!classes.isEmpty()) {
            values.put(
                    "sources_matched",
                    matched(
                            membership,
                            all.axes().sources().names().stream()
                                    .map(name -> classes.getOrDefault(name, ""))
                                    .toList()));
        }
        return values;
    }

    /** The mean log probability of other events in the same slices. */
    private static double perEvent(Decomposition recovered, Counts other) {
        return new Score(
                        Vectors.of(
                                other.slices().size(),
                                s -> recovered.logLikelihood(s, other.slices().get(s))),
                        other.events())
                .perEvent();
    }

    /** How many sources lead in their class's group, under the best pairing of groups with classes. */
    private static double matched(Matrix membership, List<String> classOf) {
        List<String> classes =
                classOf.stream().filter(name -> !name.isEmpty()).distinct().toList();
        int size = Math.max(classes.size(), membership.columns());
        Matrix together = Matrix.of(
                size,
                size,
                (c, j) -> -IntStream.range(0, classOf.size())
                        .filter(i -> classes.indexOf(classOf.get(i)) == c && Vectors.argMax(membership.row(i)) == j)
                        .mapToDouble(i -> 1)
                        .sum());
        int[] groups = Matching.assign(together);
        return -Vectors.sum(Vectors.of(size, c -> together.get(c, groups[c])));
    }

    /** The mean over all slices of |p - z|^2, with z from {@code against} and 0 where that has no events. */
    private double error(Decomposition recovered, Counts slices, Counts against) {
        double sum = 0;
        for (Series series : slices.series()) {
            Map<Long, Slice> others = against.series().get(series.source()).slices().stream()
                    .collect(Collectors.toMap(Slice::period, slice -> slice));
            for (int s = 0; s < series.slices().size(); s++) {
                Slice other = others.getOrDefault(series.slices().get(s).period(), Slice.empty(0, 0));
                for (int c = 0; c < other.cells(); c++) {
                    double z = other.counts()[c] / other.size();
                    sum += z
                            * (z
                                    - 2
                                            * recovered.probability(
                                                    slices.firstSlice(series.source()) + s,
                                                    other.x()[c],
                                                    other.y()[c]));
                }
            }
        }
        return sum / slices.slices().size() + overlap(recovered, recovered);
    }

    private double error(Decomposition one, Decomposition other) {
        return overlap(one, one) - 2 * overlap(one, other) + overlap(other, other);
    }

    /** The mean over slices of the inner product of two distributions. */
    private double overlap(Decomposition one, Decomposition other) {
        Kernel kernel = algorithms.kernel();
        Matrix x = kernel.gram(one.x(), other.x());
        Matrix y = kernel.gram(one.y(), other.y());
        Matrix weights = kernel.gram(one.weights(), other.weights());
        return Vectors.sum(Vectors.of(x.values().length, at -> x.values()[at] * y.values()[at] * weights.values()[at]))
                / one.weights().rows();
    }

    /** The mean of three means of total variation distance: over states, membership rows and transition rows. */
    private static double parameterError(Parameters truth, Parameters matched) {
        Order order = truth.order();
        double states = Vectors.sum(Vectors.of(order.components(), r -> Matching.distance(truth, r, matched, r)))
                / order.components();
        int sources = truth.membership().rows();
        double memberships = Vectors.sum(Vectors.of(
                        sources,
                        i -> Matching.variation(
                                truth.membership().row(i), matched.membership().row(i))))
                / sources;
        double transitions = Vectors.sum(Vectors.of(order.components(), r -> {
                    int j = order.groupOf(r);
                    return Matching.variation(
                            truth.chains().get(j).transition().row(r - order.first(j)),
                            matched.chains().get(j).transition().row(r - order.first(j)));
                }))
                / order.components();
        return (states + memberships + transitions) / 3;
    }

    private static double accuracy(Order order, Matrix actual, Matrix recovered) {
        double right = 0;
        for (int s = 0; s < actual.rows(); s++) {
            for (int j = 0; j < order.groups(); j++) {
                right += Vectors.argMax(actual.row(s), order.first(j), order.end(j))
                                == Vectors.argMax(recovered.row(s), order.first(j), order.end(j))
                        ? 1
                        : 0;
            }
        }
        return right / actual.rows() / order.groups();
    }
}
