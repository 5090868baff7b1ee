package org.groupdyn.app.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Monitor;

/** Says in plain words where a fit should be doubted. */
final class Diagnostics {
    /** A state is unused below this many events or periods, or below this share of its due. */
    private static final double LEAST_USE = 0.5;

    private static final double LEAST_SHARE = 0.001;
    /** Two states this close in total variation are the same, however much data there is; twice as far, never. */
    private static final double SAME = 0.02;

    private static final double DISTINCT = 0.25;
    /** Starts agree if their short runs are within this many nats an event. */
    private static final double AGREEMENT = 0.05;

    private static final int PERIODS_TO_TEST = 15;
    private static final int JUMPS_PER_STATE = 10;

    private Diagnostics() {}

    static void check(FitOutcome fitted, Counts counts, Settings settings, Monitor monitor) {
        Order order = fitted.parameters().order();
        if (!fitted.run().converged() && settings.get(Keys.TOLERANCE) > 0 && settings.get(Keys.MAX_ITERATIONS) > 0) {
            monitor.warn("EM had not converged after "
                    + Words.count(fitted.run().last().iteration(), "iteration") + ". Raise --max-iterations.");
        }
        Basis basis = fitted.basis();
        double due = basis.events() / order.components();
        IntPredicate unused = r -> basis.statePeriods()[r] < LEAST_USE || basis.stateEvents()[r] < LEAST_SHARE * due;
        List<String> idle = IntStream.range(0, order.components())
                .filter(unused)
                .mapToObj(r -> name(order, r))
                .toList();
        if (!idle.isEmpty()) {
            monitor.warn("Unused, with next to no events or periods: " + Words.list(idle, 5) + ". Give fewer states.");
        }
        boolean habits = fitted.parameters().habits().isPresent();
        // These states have each predicted held-out periods, however alike they look.
        boolean believed = habits && settings.order().isEmpty();
        // The counts may be only a part of what is behind the model.
        long periods = counts.events() < 0.999 * basis.events()
                ? basis.lastPeriod() - basis.firstPeriod() + 1
                : counts.slices().stream().mapToLong(Slice::period).distinct().count();
        if (believed && order.components() == order.groups() && periods < PERIODS_TO_TEST) {
            monitor.warn(
                    "With " + Words.count((double) periods, "period")
                            + ", a change can hardly show that it lasts, so finding none says little. Give a shorter --period, or ask for states with --states.");
        }
        List<String> twins = new ArrayList<>();
        for (int a = 0; a < order.components(); a++) {
            for (int b = a + 1; b < order.end(order.groupOf(a)); b++) {
                if (!believed && !unused.test(a) && !unused.test(b) && areDuplicates(fitted, a, b)) {
                    twins.add(name(order, a) + " and " + (b - order.first(order.groupOf(b)) + 1));
                }
            }
        }
        if (!twins.isEmpty()) {
            monitor.warn("Duplicate states, which the data cannot tell apart: " + Words.list(twins, 5)
                    + ". Give fewer states.");
        }
        double best = fitted.heats().stream().max(Double::compare).orElse(0.0);
        if (fitted.heats().size() > 2
                && fitted.heats().stream()
                                .filter(heat -> heat >= best - AGREEMENT * counts.events())
                                .count()
                        == 1) {
            monitor.warn(
                    "The restarts disagree: only one of " + fitted.heats().size()
                            + " came near the best fit, so a better one may exist. Raise --restarts, or compare another --seed.");
        }
        double jumps = Vectors.sum(basis.statePeriods()) / order.groups()
                - Arrays.stream(basis.sourceEvents())
                        .filter(events -> events > 0)
                        .count();
        int most = order.sorted().states(0);
        if (most > 1 && jumps < JUMPS_PER_STATE * most) {
            monitor.warn("There are too few periods to learn transitions: "
                    + Words.count((double) Math.round(Math.max(0, jumps)), "step")
                    + " from one period to the next, for " + most
                    + " states. Durations and forecasts are rough; a shorter --period gives more steps.");
        }
    }

    private static String name(Order order, int component) {
        int group = order.groupOf(component);
        return "group " + (group + 1) + " state " + (component - order.first(group) + 1);
    }

    /** Whether two states differ by little, and by no more than a split of one state's events could. */
    private static boolean areDuplicates(FitOutcome fitted, int a, int b) {
        double[] events = fitted.basis().stateEvents();
        double mass = events[a] * events[b] / (events[a] + events[b]);
        double distance = 0;
        double chiSquared = 0;
        double freedom = 0;
        for (Matrix states :
                List.of(fitted.parameters().x(), fitted.parameters().y())) {
            for (int k = 0; k < states.rows(); k++) {
                double difference = states.get(k, a) - states.get(k, b);
                double mean = (states.get(k, a) + states.get(k, b)) / 2;
                distance += Math.abs(difference) / 4;
                chiSquared += mean > 0 ? mass * difference * difference / mean : 0;
                freedom += Math.min(1, mass * mean);
            }
        }
        return distance < SAME
                || (distance < DISTINCT
                        && chiSquared
                                < 3 * freedom
                                        + Math.min(
                                                        fitted.basis().statePeriods()[a],
                                                        fitted.basis().statePeriods()[b])
                                                * 4);
    }
}
