package org.groupdyn.app.job;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.plugin.Compatibility;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Timeline;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Words;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Workers;

/** Refuses, before any work, an order that is beyond a limit or would not fit in memory. */
public final class Feasibility {
    /** Copies of the states that a search holds at once: runs, their sums and the threads' forks. */
    private static final int PARAMETER_COPIES = 7;

    private static final double BYTES_PER_CELL = 16;

    /** What the search and the tables hold for a source of one event, as measured with 40,000 and 200,000 of them. */
    private static final double BYTES_PER_SOURCE = 2800;

    /** The same without time, where no period is scored. */
    private static final double BYTES_PER_STATIC_SOURCE = 2000;

    private static final double MEGABYTE = 1 << 20;

    private final Settings settings;
    private final Plugins plugins;
    private final Workers workers;
    private final Monitor monitor;

    @Inject
    public Feasibility(Settings settings, Plugins plugins, Workers workers, Monitor monitor) {
        this.settings = settings;
        this.plugins = plugins;
        this.workers = workers;
        this.monitor = monitor;
    }

    /** Refuses a fit whose sources alone would fill the memory. {@code column} is the one that names them. */
    public static void checkSources(Counts counts, String column) {
        int sources = counts.axes().sources().size();
        double bytes =
                sources * (counts.axes().time() instanceof TimeGrid.None ? BYTES_PER_STATIC_SOURCE : BYTES_PER_SOURCE);
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new InputException(
                    "The column '" + column + "' has " + Words.count(sources, "source") + ", with "
                            + Words.count(counts.events(), "event") + " in all. So many sources need at least "
                            + Words.number(Math.rint(bytes / MEGABYTE)) + " MB of memory, but Java has "
                            + Words.number(Math.rint(Runtime.getRuntime().maxMemory() / MEGABYTE))
                            + " MB. Give a --source with fewer values, or --source none, or more memory as in JAVA_OPTS=-Xmx8g.");
        }
    }

    public void check(EStep eStep, Counts counts, Order order, Timeline timeline) {
        if (timeline == Timeline.OWN) {
            check(eStep, counts, order);
        } else if (order.jointStates() > settings.get(Keys.MAX_JOINT_STATES)) {
            throw new InputException("The states " + order + " make " + Words.number(order.jointStates())
                    + " joint states, and a shared timeline is limited to "
                    + Words.number(settings.get(Keys.MAX_JOINT_STATES))
                    + ". Give --timeline own or fewer states, or raise --max-joint-states.");
        }
    }

    private void check(EStep eStep, Counts counts, Order order) {
        String id = settings.get(Keys.ESTEP);
        if (exceedsLimit(eStep, order)) {
            throw new InputException("--states " + order + " makes " + Words.number(order.jointStates())
                    + " joint states, and the E-step '" + id + "' is limited to "
                    + Words.number(settings.get(Keys.MAX_JOINT_STATES)) + "." + alternatives(counts, order)
                    + " Give fewer states, or raise --max-joint-states.");
        }
        if (bytes(eStep, counts, order) > Runtime.getRuntime().maxMemory()) {
            throw new InputException("With --states " + order + " the E-step '" + id + "' needs about "
                    + Words.number(bytes(eStep, counts, order) / MEGABYTE)
                    + " MB of memory, but Java has "
                    + Words.number(Runtime.getRuntime().maxMemory() / MEGABYTE) + " MB." + alternatives(counts, order)
                    + " Give fewer states, or more memory as in JAVA_OPTS=-Xmx8g.");
        }
        if (!eStep.isExact(order)) {
            String choice = id.equals("auto")
                    ? Words.number(order.jointStates())
                            + " joint states are too many for exact inference, so the E-step 'factored' is used. "
                    : "";
            String which = id.equals("auto") ? "factored" : id;
            monitor.note(choice + "The E-step '" + which
                    + "' is approximate, so the figures are too, and the objective may fall a little.");
        }
    }

    /** Whether {@link #check} would pass. */
    public boolean allows(EStep eStep, Counts counts, Order order) {
        return !exceedsLimit(eStep, order)
                && bytes(eStep, counts, order) <= Runtime.getRuntime().maxMemory();
    }

    /** The same for a timeline. */
    public boolean allows(EStep eStep, Counts counts, Order order, Timeline timeline) {
        return timeline == Timeline.OWN
                ? allows(eStep, counts, order)
                : order.jointStates() <= settings.get(Keys.MAX_JOINT_STATES);
    }

    private boolean exceedsLimit(EStep eStep, Order order) {
        return order.jointStates() > settings.get(Keys.MAX_JOINT_STATES)
                && eStep.termsPerCell(order) >= order.jointStates();
    }

    private double bytes(EStep eStep, Counts counts, Order order) {
        double rows = (double) counts.axes().x().size() + counts.axes().y().size();
        double[] sources = counts.series().stream()
                .mapToDouble(series -> eStep.bytes(series, order))
                .toArray();
        double working = Arrays.stream(Vectors.top(sources, workers.threads()))
                .mapToDouble(i -> sources[i])
                .sum();
        double states = Matrix.padded(order.components())
                * (rows + Arrays.stream(order.states()).max().orElse(0));
        return working + BYTES_PER_CELL * counts.cells() + PARAMETER_COPIES * Double.BYTES * states;
    }

    /** A sentence that names the E-steps within the limits, or nothing if there are none. */
    private String alternatives(Counts counts, Order order) {
        List<String> fitting = new ArrayList<>();
        for (String id : plugins.ids(Kind.ESTEP)) {
            try {
                EStep other = plugins.create(EStep.class, id);
                if (!id.equals("auto")
                        && allows(other, counts, order)
                        && Compatibility.unmet(other, plugins.chosen(Likelihood.class))
                                .isEmpty()) {
                    fitting.add("--estep " + id);
                }
            } catch (InputException e) {
                // It does not go with the likelihood.
            }
        }
        return fitting.isEmpty() ? "" : " " + String.join(" or ", fitting) + " would fit.";
    }
}
