package org.groupdyn;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.groupdyn.app.apply.ModelApplier;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Slice;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.Text;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Timeline;
import org.groupdyn.spi.Decoder;
import org.groupdyn.spi.ImpossibleDataException;

/**
 * Follows one source in constant memory: {@link #add} a period's events, then {@link #endPeriod}. If the model has a
 * shared timeline, other sources' events may be added too. Not thread-safe.
 */
public final class OnlineFilter {
    /**
     * What a period showed.
     *
     * @param probabilities by group and state, from 0, given this period and those before
     * @param logLikelihood of the period's events, given those before
     * @param unseenEvents events that were left out for a label unknown to the model
     */
    public record Period(double[][] probabilities, double logLikelihood, double unseenEvents) {}

    private final Model model;
    private final Decoder.Tracker tracker;
    private final int source;
    private final Map<Integer, CellTable> cells = new TreeMap<>();
    private double unseen;
    private long period;
    private boolean started;

    OnlineFilter(ModelApplier applier, Model model, String source) {
        this.model = model;
        this.source = indexOf(model, source);
        this.tracker = applier.track(model, this.source);
        this.period = model.parameters().calendar() == Cycle.NONE
                ? 0
                : model.basis().map(basis -> basis.lastPeriod() + 1).orElse(0L);
    }

    private static int indexOf(Model model, String source) {
        int index = model.axes().sources().indexOf(Text.clean(source));
        if (index < 0) {
            throw new InputException("The model has no source '" + source + "'. Add it with an update first.");
        }
        return index;
    }

    /**
     * Says which period is the first: the one that holds a time. Only a model with a calendar needs to know, and takes
     * the one after the last that it was fitted to unless told.
     */
    public OnlineFilter startingAt(LocalDateTime time) {
        if (started || !(model.axes().time() instanceof TimeGrid.Calendar grid)) {
            throw new InputException(
                    "A filter's first period can be set only on a model with dates, and before a period has ended.");
        }
        period = grid.periodOf(time);
        return this;
    }

    /** Adds events to the present period. */
    public OnlineFilter add(String x, String y, double count) {
        return add(source, x, y, count);
    }

    /** Adds events of any source of a model with a shared timeline. They all tell of the same states. */
    public OnlineFilter add(String otherSource, String x, String y, double count) {
        int other = indexOf(model, otherSource);
        if (other != source && model.parameters().timeline() != Timeline.SHARED) {
            throw new InputException(
                    "In this model '" + otherSource + "' has a timeline of its own. Follow it with another filter.");
        }
        return add(other, x, y, count);
    }

    private OnlineFilter add(int from, String x, String y, double count) {
        CellTable own = cells.computeIfAbsent(from, any -> new CellTable());
        if (count < 0 || !Double.isFinite(count)) {
            throw new InputException(
                    "The count " + count + " of (" + x + ", " + y + ") must be finite and not negative.");
        }
        int k = model.axes().x().indexOf(Text.clean(x));
        int n = model.axes().y().indexOf(Text.clean(y));
        if (k < 0 || n < 0) {
            unseen += count;
        } else if (model.axes().symmetric()) {
            own.addUnordered(k, n, count);
        } else {
            own.add(k, n, count);
        }
        return this;
    }

    /** Ends the present period, which may be empty, and begins the next. */
    public Period endPeriod() {
        Slice slice = Objects.requireNonNullElseGet(cells.remove(source), CellTable::new)
                .toSlice(period);
        cells.forEach((other, own) -> tracker.observe(other, own.toSlice(period)));
        period++;
        started = true;
        double left = unseen;
        cells.clear();
        unseen = 0;
        double logLikelihood;
        try {
            logLikelihood = tracker.step(slice);
        } catch (ImpossibleDataException e) {
            throw e.explain(model.axes().withTime(TimeGrid.UNIT));
        }
        double[] all = tracker.probabilities();
        Order order = model.order();
        return new Period(
                IntStream.range(0, order.groups())
                        .mapToObj(j -> Arrays.copyOfRange(all, order.first(j), order.end(j)))
                        .toArray(double[][]::new),
                logLikelihood,
                left);
    }
}
