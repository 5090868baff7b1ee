package org.groupdyn.predictors.measure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.groupdyn.data.Counts;
import org.groupdyn.fit.Score;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Learnt;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Measure;
import org.groupdyn.spi.Plugin;

/** How well a fit explains its data, and how near it comes to a known truth. */
public final class FitMeasures extends Plugin<Measure> {
    private static final List<String> NAMES = List.of(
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
            "seconds",
            "model_log_likelihood");

    public FitMeasures() {
        super(
                SPI_VERSION,
                Measure.class,
                "fit",
                "For experiments: a fit's errors, likelihoods, size and time, and how near it is to the truth.");
    }

    @Override
    public Measure create(Context context) {
        SquaredErrors errors = new SquaredErrors(context.collaborator(Kernel.class)::gram);
        return new Measure() {
            @Override
            public List<String> names() {
                return NAMES;
            }

            @Override
            public Map<String, Double> ofFit(Fit fit) {
                Map<String, Double> values = ofAnyFit(fit);
                values.putAll(fit.simulation()
                        .map(truth -> ofSimulation(fit, truth, errors))
                        .orElseGet(() -> ofData(fit)));
                return values;
            }
        };
    }

    private static Map<String, Double> ofAnyFit(Measure.Fit fit) {
        Parameters fitted = fit.parameters();
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("seconds", fit.seconds());
        values.put("iterations", (double) fit.lastStep().iteration());
        values.put("groups", (double) fitted.order().groups());
        values.put("states", (double) fitted.order().components());
        values.put(
                "log_likelihood",
                fit.multinomialLogLikelihood(fitted.withHabits(fitted.habits().map(Habits::withoutBursts)))
                        / fit.counts().events());
        values.put(
                "model_log_likelihood", fit.logLikelihood(fitted) / fit.counts().events());
        if (fit.heldOut().events() > 0) {
            values.put("held_out", perEvent(distributions(fit), fit.heldOut()));
        }
        return values;
    }

    private static Map<String, Double> ofSimulation(Measure.Fit fit, Simulation simulation, SquaredErrors errors) {
        Counts counts = fit.counts();
        Parameters fitted = fit.parameters();
        Parameters truth = simulation.truth();
        Decomposition recovered = fit.decomposition();
        Decomposition actual = simulation.decomposition(counts);
        Map<String, Double> values = new LinkedHashMap<>();
        SliceDistributions estimate = distributions(fit);
        values.put("mse", errors.error(estimate, counts, counts));
        values.put("mse_complete", errors.error(estimate, counts, simulation.counts()));
        values.put("mse_true", errors.error(estimate, SliceDistributions.of(actual, truth, counts)));
        boolean found = fitted.order().sorted().equals(truth.order().sorted());
        values.put("order_found", found ? 1.0 : 0);
        // The truth borrows the likelihood's own parameters from the fit, if their states can be matched.
        Learnt learnt = Learnt.NONE;
        if (found) {
            int[] match = Matching.components(truth, fitted);
            learnt = fitted.reorder(match).learnt();
            values.put("parameter_error", parameterError(truth, fitted.reorder(match)));
            values.put(
                    "state_accuracy",
                    accuracy(
                            truth.order(), actual.weights(), recovered.weights().selectColumns(match)));
        }
        values.put("reached_truth", fit.logLikelihood(fitted) >= fit.logLikelihood(truth.withLearnt(learnt)) ? 1.0 : 0);
        return values;
    }

    private static Map<String, Double> ofData(Measure.Fit fit) {
        Matrix membership = fit.parameters().membership();
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("mse", fit.lastStep().mse());
        values.put(
                "leading_weight",
                Vectors.median(
                        Vectors.of(membership.rows(), i -> membership.get(i, Vectors.argMax(membership.row(i))))));
        if (!fit.classes().isEmpty()) {
            values.put(
                    "sources_matched",
                    matched(
                            membership,
                            fit.counts().axes().sources().names().stream()
                                    .map(name -> fit.classes().getOrDefault(name, ""))
                                    .toList()));
        }
        return values;
    }

    private static SliceDistributions distributions(Measure.Fit fit) {
        return SliceDistributions.of(fit.decomposition(), fit.parameters(), fit.counts());
    }

    /** The mean log probability of other events in the same slices. */
    private static double perEvent(SliceDistributions recovered, Counts other) {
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
