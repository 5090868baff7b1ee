package org.groupdyn.init.order;

import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.model.Order;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Option;

/**
 * Where the search for an order stops. Real data keeps improving with size, so the defaults keep a model readable.
 *
 * @param work in the units of {@link Fitter#work}
 */
record Bounds(int groups, int states, int totalStates, double work) {
    static final Option<Integer> GROUPS = Option.integer("max-groups", 5, 1, 100, "The most groups to try.");
    static final Option<Integer> STATES = Option.integer("max-states", 8, 1, 1000, "The most states in one group.");
    static final Option<Integer> TOTAL =
            Option.integer("max-total", 16, 1, 10_000, "The most states in all groups together.");
    static final Option<Double> WORK = Option.real(
            "work",
            20,
            0,
            Double.POSITIVE_INFINITY,
            "The work after which no larger order is tried, for each 500,000 cells or fewer; 1 is near a second on one core.");

    /** The bounds of a plugin's options, widened to leave room for states in a given number of groups. */
    static Function<OptionalInt, Bounds> of(Context context) {
        int groups = context.option(GROUPS);
        int states = context.option(STATES);
        int total = context.option(TOTAL);
        double work = 1e9 * context.option(WORK);
        return given -> new Bounds(given.orElse(groups), states, Math.max(total, 3 * given.orElse(0)), work);
    }

    /** With more work for large data, which would else be left with a small order. */
    Bounds scaledTo(Counts counts) {
        return new Bounds(groups, states, totalStates, work * Math.max(1, counts.cells() / 500_000.0));
    }

    /** The option that an order exceeds, if any. */
    Optional<Option<?>> exceededBy(Order order) {
        if (order.groups() > groups) {
            return Optional.of(GROUPS);
        }
        if (order.components() > totalStates) {
            return Optional.of(TOTAL);
        }
        return order.sorted().states(0) > states ? Optional.of(STATES) : Optional.empty();
    }

    /** The number of free parameters of an order. */
    static double parameters(Order order, Axes axes) {
        double perState = (axes.symmetric() ? axes.x().columns() : axes.columns())
                .stream().mapToDouble(column -> column.values().size() - 1).sum();
        double chains = Arrays.stream(order.states())
                .mapToDouble(n -> n * (double) n - 1)
                .sum();
        return order.components() * perState + chains + axes.sources().size() * (order.groups() - 1.0);
    }

    /** Says which bounds stopped a search, if any did. */
    static void tell(Collection<Option<?>> hit, String pluginId, Monitor monitor) {
        if (!hit.isEmpty()) {
            String options =
                    hit.stream().map(option -> pluginId + "." + option.name()).collect(Collectors.joining(" and "));
            monitor.note(
                    "The search for groups and states stopped at its bound, so a larger model may fit better. To go on, raise "
                            + options + " with --set, or give --states.");
        }
    }
}
