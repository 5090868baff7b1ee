package org.groupdyn.app.update;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Footprint;
import org.groupdyn.model.Footprint.Cell;
import org.groupdyn.model.Model;
import org.groupdyn.model.Vectors;

/**
 * The events of an update that its model may have been fitted to: those of its sources and labels, from its first period
 * up to its last time. They are taken either as a repeat or as new. All other events are new for certain.
 */
public final class Overlap {
    /** A few sampled cells may disagree, since logs get corrected. */
    private static final double AGREEING = 0.98;

    private static final double ROUNDING = 1e-6;

    private final Basis basis;
    private final int groups;
    private final Counts counts;
    private final Counts doubtful;
    private final Counts fresh;

    /**
     * Parts the data of an update.
     *
     * @param model one with a basis
     * @param counts on the model's axes, with any new sources and labels after their own
     * @param later the events of the model's last period that come after its last time, on the axes of the counts
     */
    public Overlap(Model model, Counts counts, Counts later) {
        Axes known = model.axes();
        this.basis = model.basis().orElseThrow();
        this.groups = model.order().groups();
        this.counts = counts;
        this.doubtful = changed(counts, (source, slice) -> {
            boolean within = source < known.sources().size()
                    && slice.period() >= basis.firstPeriod()
                    && slice.period() <= basis.lastPeriod();
            Slice own = slice.select(c -> within
                    && slice.x()[c] < known.x().size()
                    && slice.y()[c] < known.y().size());
            return slice.period() == basis.lastPeriod() ? without(own, later, source, 1) : own;
        });
        this.fresh = changed(counts, (source, slice) -> without(slice, doubtful, source, 1));
    }

    private static Counts changed(Counts counts, BiFunction<Integer, Slice, Slice> change) {
        return new Counts(
                counts.axes(),
                counts.series().stream()
                        .map(series -> new Series(
                                series.source(),
                                series.slices().stream()
                                        .map(slice -> change.apply(series.source(), slice))
                                        .filter(slice -> slice.size() > 0)
                                        .toList()))
                        .toList());
    }

    private static Optional<Slice> find(Counts counts, int source, long period) {
        List<Slice> slices = counts.series().get(source).slices();
        int at = Collections.binarySearch(slices, Slice.empty(period, 0), Comparator.comparingLong(Slice::period));
        return at < 0 ? Optional.empty() : Optional.of(slices.get(at));
    }

    /** A slice less a share of its counterpart in other counts. */
    private static Slice without(Slice slice, Counts others, int source, double share) {
        Optional<Slice> other = find(others, source, slice.period());
        if (other.isEmpty()) {
            return slice;
        }
        CellTable taken = new CellTable();
        taken.add(other.get(), share);
        double[] left = Vectors.of(slice.cells(), c -> slice.counts()[c] - taken.get(slice.x()[c], slice.y()[c]));
        return Slice.of(slice.period(), slice.x(), slice.y(), left).select(c -> left[c] > ROUNDING * slice.counts()[c]);
    }

    /** How many events there are in the overlap. */
    public double events() {
        return doubtful.events();
    }

    /** Whether the overlap looks like a repeat. {@code atEnd} is the amount of the data's rows with the model's last time. */
    public boolean looksRepeated(double atEnd) {
        if (basis.footprint().isEmpty()) {
            return isOfARepeatsSize();
        }
        Footprint footprint = basis.footprint().get();
        List<Cell> given = new Footprints(basis.lastPeriod()).drawnLike(footprint, doubtful);
        List<Cell> expected = footprint.sample().stream()
                .filter(cell -> find(doubtful, cell.source(), cell.period()).isPresent())
                .toList();
        if (given.isEmpty() && expected.isEmpty()) {
            return isOfARepeatsSize();
        }
        // An export may begin within a period. It then holds only a part of the old events, but their very last.
        return areWithin(expected, given)
                || (atEnd >= (1 - ROUNDING) * footprint.end().amount() && areWithin(given, footprint.sample()));
    }

    private static boolean areWithin(List<Cell> some, List<Cell> others) {
        Map<Long, Double> most = others.stream().collect(Collectors.toMap(Cell::key, Cell::count, Double::sum));
        long within = some.stream()
                .filter(cell -> (1 - ROUNDING) * cell.count() <= most.getOrDefault(cell.key(), 0.0))
                .count();
        return within > 0 && within >= AGREEING * some.size();
    }

    /** Whether it has as many events as its sources ever had, or earlier periods of at least half their usual size. */
    private boolean isOfARepeatsSize() {
        List<Series> given =
                doubtful.series().stream().filter(series -> !series.isEmpty()).toList();
        double usual = given.stream()
                        .mapToDouble(series -> series.slices().size() * basis.sourceEvents()[series.source()])
                        .sum()
                / (basis.lastPeriod() - basis.firstPeriod() + 1);
        return given.stream().allMatch(series -> holdsAllOf(series.source()))
                || (doubtful.firstPeriod() < basis.lastPeriod() && events() >= usual / 2);
    }

    private boolean holdsAllOf(int source) {
        return doubtful.series().get(source).events() >= (1 - ROUNDING) * earlierEvents(source);
    }

    private double earlierEvents(int source) {
        return source < basis.sourceEvents().length ? basis.sourceEvents()[source] : 0;
    }

    /** The overlap taken as a repeat, or as new events. */
    public Taken taken(boolean repeated) {
        return new Taken(repeated);
    }

    /**
     * What follows from one way of taking the overlap. A source whose old events are all there again is fitted afresh. For
     * any other the model stands in, and so a repeat is left out.
     */
    public final class Taken {
        private final boolean repeated;

        /** The data without the events that the model stands in for. */
        private final Counts added;

        private Taken(boolean repeated) {
            this.repeated = repeated;
            // Where times are coarse, the last period can have grown without any later time.
            double last =
                    doubtful.during(period -> period == basis.lastPeriod()).events();
            double oldShare = Math.min(
                    1, basis.footprint().map(Footprint::lastPeriodEvents).orElse(last) / last);
            this.added = !repeated
                    ? counts
                    : changed(
                            counts,
                            (source, slice) -> isAfresh(source)
                                    ? slice
                                    : without(
                                            slice,
                                            doubtful,
                                            source,
                                            slice.period() == basis.lastPeriod() ? oldShare : 1));
        }

        private boolean isAfresh(int source) {
            return repeated && holdsAllOf(source);
        }

        /** What EM runs on. Data with nothing new takes the place of as many of the model's events. */
        public Counts toFit() {
            return added.cells() > 0 ? added : counts;
        }

        private double standingIn(int source) {
            return isAfresh(source)
                    ? 0
                    : earlierEvents(source)
                            - (added.cells() > 0
                                    ? 0
                                    : counts.series().get(source).events());
        }

        /** The events that were taken as a repeat. */
        public Counts repeat() {
            return doubtful.during(period -> repeated);
        }

        /** The other events. */
        public Counts fresh() {
            return repeated ? fresh : counts;
        }

        /** How many of the data's events the model has been fitted to. */
        public double repeatedEvents() {
            return !repeated
                    ? 0
                    : counts.events()
                            - toFit().events()
                            + basis.events()
                            - missing().map(Basis::events).orElse(0.0);
        }

        /** The part of the model's basis that stands in for events beside {@link #toFit}, on the data's axes, if any. */
        public Optional<Basis> missing() {
            double[] sources = Vectors.of(counts.series().size(), this::standingIn);
            double share = Vectors.sum(sources) / basis.events();
            // A period that gets more events stays one period.
            long again = added.series().stream()
                    .filter(series -> sources[series.source()] > 0)
                    .flatMap(series -> series.slices().stream())
                    .filter(slice -> slice.period() >= basis.firstPeriod() && slice.period() <= basis.lastPeriod())
                    .count();
            double periods = Math.max(0, share - again * groups / Math.max(1, Vectors.sum(basis.statePeriods())));
            return Optional.of(new Basis(
                            basis.firstPeriod(),
                            basis.lastPeriod(),
                            basis.smoothing(),
                            basis.held(),
                            sources,
                            Vectors.of(basis.stateEvents().length, r -> share * basis.stateEvents()[r]),
                            Vectors.of(basis.stateEvents().length, r -> periods * basis.statePeriods()[r])))
                    .filter(any -> share > 0);
        }

        /** All the events of a source, old and new, in slices of any periods. {@code earlier} are its old ones. */
        public List<Slice> allEvents(int source, Slice earlier) {
            List<Slice> slices = added.series().get(source).slices();
            return isAfresh(source) || earlierEvents(source) == 0
                    ? slices
                    : Stream.concat(Stream.of(earlier), slices.stream()).toList();
        }

        /** The footprint of the old and the new events together. {@code end} is the data's. */
        public Footprint footprint(Footprint.End end) {
            Footprints now = new Footprints(Math.max(basis.lastPeriod(), counts.lastPeriod()));
            if (basis.footprint().isEmpty() || missing().isEmpty()) {
                return now.of(counts, end);
            }
            Footprint old = basis.footprint().get();
            Footprint aged = new Footprint(
                    old.end(),
                    now.lastPeriod() == basis.lastPeriod() ? old.lastPeriodEvents() : 0,
                    old.threshold(),
                    old.sample());
            DoubleBinaryOperator both = repeated ? Math::max : Double::sum;
            Footprint.End last = end.time() == old.end().time()
                    ? new Footprint.End(
                            end.time(),
                            both.applyAsDouble(end.amount(), old.end().amount()))
                    : end.plus(old.end());
            return now.sum(now.join(aged, now.of(doubtful, end), last, both), now.of(fresh, Footprint.End.NONE));
        }
    }
}
