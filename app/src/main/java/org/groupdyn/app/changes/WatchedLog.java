package org.groupdyn.app.changes;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import org.groupdyn.app.store.History;
import org.groupdyn.app.update.Overlap;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Footprint;
import org.groupdyn.model.Model;
import org.groupdyn.model.Vectors;

/**
 * The log that the finders see: a job's data, together with any totals that earlier jobs kept.
 *
 * @param open whether more events of its last period are to come
 * @param coarse whether its rarest sources or labels have been summed into one
 * @param window how many of its latest periods to keep for the next update
 * @param earlier what an update's model came with
 */
public record WatchedLog(Counts counts, boolean open, boolean coarse, int window, Optional<History> earlier) {
    /** At least this many periods are kept, and otherwise as many as one job was given. So updates cost the same for ever. */
    static final int LEAST_WINDOW = 200;

    /** A log that owes nothing to earlier jobs. */
    public static WatchedLog of(Counts counts, boolean coarse) {
        return new WatchedLog(
                counts, false, coarse, Math.max(LEAST_WINDOW, periodsOf(counts).length), Optional.empty());
    }

    /**
     * The log of an update, in which each event counts once.
     *
     * @param data on the model's axes, with any new sources and labels after their own
     * @param end the data's
     */
    public static WatchedLog updated(
            Model model, Optional<History> stored, Counts data, Footprint.End end, Overlap.Taken overlap) {
        Optional<History> earlier = stored.filter(
                history -> history.totals().axes().time().equals(data.axes().time()));
        Basis basis = model.basis().orElseThrow();
        double step =
                basis.footprint().map(old -> end.time() - old.end().time()).orElse(0.0);
        // The next update is taken to come after as long a time as this one.
        boolean open = step > 0
                ? isWithin(end.time() + step, data.lastPeriod(), data.axes().time())
                : earlier.map(History::open).orElse(false);
        if (overlap.missing().isEmpty()
                || (earlier.isEmpty() && overlap.repeat().cells() > 0)) {
            return new WatchedLog(data, open, false, of(data, false).window, earlier);
        }
        // Of the periods before the totals, the data has only a part, which would pass for a change of volume.
        long first = earlier.map(history -> history.totals().firstPeriod()).orElse(basis.lastPeriod() + 1);
        UnaryOperator<Counts> usable =
                counts -> counts.during(period -> period >= first || first <= basis.firstPeriod());
        if (earlier.isEmpty()) {
            return new WatchedLog(usable.apply(data), open, false, of(data, false).window, earlier);
        }
        Counts totals = earlier.get().totals();
        boolean coarse = earlier.get().coarse();
        UnaryOperator<Counts> alike =
                coarse ? Coarsening.like(totals.axes(), model.axes(), data.axes())::of : UnaryOperator.identity();
        Counts added = alike.apply(usable.apply(overlap.fresh()));
        Counts old = totals.on(added.axes().plus(totals.axes()));
        return new WatchedLog(
                joined(joined(old, alike.apply(usable.apply(overlap.repeat())), Math::max), added, Double::sum),
                open,
                coarse,
                Math.max(of(totals, coarse).window, periodsOf(data).length),
                earlier);
    }

    private static boolean isWithin(double time, long period, TimeGrid grid) {
        if (grid instanceof TimeGrid.Calendar dated) {
            return dated.periodOf(LocalDateTime.ofEpochSecond((long) time, 0, ZoneOffset.UTC)) == period;
        }
        // A sum of decimal times may fall a hair short of the period that it begins.
        return grid instanceof TimeGrid.Numeric numeric
                && time
                        < Double.parseDouble(grid.label(period + 1))
                                - 1e-6 * numeric.step().doubleValue();
    }

    /** A log without an open last period, whose few events would pass for a change. */
    static Counts finished(Counts counts, boolean open) {
        long last = counts.lastPeriod();
        return open ? counts.during(period -> period < last) : counts;
    }

    /** Two logs as one, on the axes of the first, which must have all names. {@code both} joins the counts of a cell. */
    private static Counts joined(Counts counts, Counts others, DoubleBinaryOperator both) {
        List<Series> series = new ArrayList<>();
        for (Series other : others.on(counts.axes()).series()) {
            Map<Long, Slice> slices = new TreeMap<>();
            counts.series().get(other.source()).slices().forEach(slice -> slices.put(slice.period(), slice));
            other.slices().forEach(slice -> slices.merge(slice.period(), slice, (a, b) -> joined(a, b, both)));
            series.add(new Series(other.source(), List.copyOf(slices.values())));
        }
        return new Counts(counts.axes(), series);
    }

    private static Slice joined(Slice slice, Slice other, DoubleBinaryOperator both) {
        CellTable table = new CellTable();
        table.add(slice, 1);
        for (int c = 0; c < other.cells(); c++) {
            double own = table.get(other.x()[c], other.y()[c]);
            table.add(other.x()[c], other.y()[c], both.applyAsDouble(own, other.counts()[c]) - own);
        }
        return table.toSlice(slice.period());
    }

    /** The periods that have events, in rising order. */
    public static long[] periodsOf(Counts counts) {
        return counts.slices().stream()
                .filter(slice -> slice.cells() > 0)
                .mapToLong(Slice::period)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The last periods that have events. */
    public static Counts latest(Counts counts, int periods) {
        long[] all = periodsOf(counts);
        return all.length <= periods ? counts : counts.during(period -> period >= all[all.length - periods]);
    }

    /**
     * The history of the window. If that has too many cells it is halved, down to the least window, and then it is
     * coarsened. Both leave room, so that they seldom happen.
     */
    History history(List<History.Shift> told, int mostCells) {
        Counts kept = latest(counts, window);
        boolean fits = kept.cells() <= mostCells;
        for (int periods = window; kept.cells() > mostCells && periods > LEAST_WINDOW; ) {
            periods = Math.max(LEAST_WINDOW, periods / 2);
            kept = latest(kept, periods);
        }
        boolean coarsens = kept.cells() > mostCells;
        Counts totals = withEvents(coarsens ? coarsened(kept.compact(), mostCells) : kept);
        long first = totals.firstPeriod();
        return new History(
                totals,
                open,
                (coarse || coarsens) && Coarsening.hasOthers(totals.axes()),
                fits,
                told.stream().filter(shift -> shift.end() >= first).toList());
    }

    private static Counts coarsened(Counts counts, int mostCells) {
        Axes axes = counts.axes();
        double[] sources =
                Vectors.of(axes.sources().size(), i -> counts.series().get(i).events());
        Coarsening coarsening = Coarsening.bySize(axes, sources, counts.xTotals(), counts.yTotals());
        Counts smaller = counts;
        do {
            coarsening = coarsening.coarser((double) smaller.cells() / mostCells);
            smaller = coarsening.of(counts);
        } while (smaller.cells() > mostCells && coarsening.keepsNames());
        return smaller;
    }

    /** Only the slices, the sources and the labels that have events. */
    private static Counts withEvents(Counts counts) {
        return new Counts(
                        counts.axes(),
                        counts.series().stream()
                                .map(series -> new Series(
                                        series.source(),
                                        series.slices().stream()
                                                .filter(slice -> slice.cells() > 0)
                                                .toList()))
                                .toList())
                .compact();
    }
}
