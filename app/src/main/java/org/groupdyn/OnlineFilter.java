package org.groupdyn;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.groupdyn.app.apply.ModelApplier;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Slice;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.Text;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.spi.Decoder;
import org.groupdyn.spi.ImpossibleDataException;

/** Follows one source in constant memory: {@link #add} a period's events, then {@link #endPeriod}. Not thread-safe. */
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
    private CellTable cells = new CellTable();
    private double unseen;
    private long period;

    OnlineFilter(ModelApplier applier, Model model, String source) {
        int index = model.axes().sources().indexOf(Text.clean(source));
        if (index < 0) {
            throw new InputException("The model has no source '" + source + "'. Add it with an update first.");
        }
        this.model = model;
        this.tracker = applier.track(model, index);
    }

    /** Adds events to the present period. */
    public OnlineFilter add(String x, String y, double count) {
        if (count < 0 || !Double.isFinite(count)) {
            throw new InputException(
                    "The count " + count + " of (" + x + ", " + y + ") must be finite and not negative.");
        }
        int k = model.axes().x().indexOf(Text.clean(x));
        int n = model.axes().y().indexOf(Text.clean(y));
        if (k < 0 || n < 0) {
            unseen += count;
        } else if (model.axes().symmetric()) {
            cells.addUnordered(k, n, count);
        } else {
            cells.add(k, n, count);
        }
        return this;
    }

    /** Ends the present period, which may be empty, and begins the next. */
    public Period endPeriod() {
        Slice slice = cells.toSlice(period++);
        double left = unseen;
        cells = new CellTable();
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
