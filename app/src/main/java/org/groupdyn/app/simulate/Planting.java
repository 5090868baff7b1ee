package org.groupdyn.app.simulate;

import static org.groupdyn.spi.Change.Part.ANY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Change;
import org.hipparchus.distribution.discrete.BinomialDistribution;

/**
 * Plants changes in counts by dropping events at random, so that their noise stays as it was. The kinds take turns. Each
 * change has a y label of its own, the commonest first, and every other one is in all sources.
 */
final class Planting {
    private static final List<String> KINDS =
            List.of(Change.STEP, Change.SPELL, Change.DRIFT, Change.NEW, Change.GONE, Change.VOLUME, Change.RENAMED);

    private static final int LEAST_PERIODS = 20;

    private final Counts base;
    private final double size;
    private final RandomGenerator random;
    private final List<Change> changes = new ArrayList<>();
    private final Counts counts;

    /** {@code size} is the factor between the two levels of a step, a spell, a drift or a volume. */
    Planting(Counts base, int count, double size, RandomGenerator random) {
        this.base = base;
        this.size = size;
        this.random = random;
        Axes axes = base.axes();
        long first = base.firstPeriod();
        long span = base.lastPeriod() - first + 1;
        if (count > 0 && (count >= axes.y().size() || span < LEAST_PERIODS || axes.symmetric())) {
            throw new InputException(
                    "Planting " + count + " changes takes more than " + count + " y labels, " + LEAST_PERIODS
                            + " periods or more, and ordered pairs. Give fewer --changes, or more --y-labels and --periods.");
        }
        if (count > 0 && axes.y().isCombined()) {
            throw new InputException(
                    "Changes are planted in y, which must be one column. Leave out --changes, or give another --model.");
        }
        int[] commonest = Vectors.top(base.yTotals(), count);
        Labels labels = axes.y();
        for (int c = 0; c < count; c++) {
            String kind = KINDS.get(c % KINDS.size());
            long start = first + span / 4 + random.nextLong(span / 2);
            OptionalLong end = kind.equals(Change.SPELL) || kind.equals(Change.DRIFT)
                    ? OptionalLong.of(start + span / 5)
                    : OptionalLong.empty();
            int source = c % 2 == 0 || axes.sources().size() == 1
                    ? ANY
                    : random.nextInt(axes.sources().size());
            List<Change.Part> parts = new ArrayList<>(List.of(
                    kind.equals(Change.VOLUME)
                            ? new Change.Part(source, List.of(), 0, 0)
                            : part(source, commonest[c])));
            if (kind.equals(Change.RENAMED)) {
                labels = labels.plus(Labels.of(List.of(labels.get(commonest[c]) + " (renamed)")));
                parts.add(0, part(source, labels.size() - 1));
            }
            changes.add(new Change(
                    kind, parts, new Change.Dates(first, start, end, first + span - 1, kind.equals(Change.DRIFT)), 0));
        }
        Counts pooled = base.pooled();
        counts = count == 0
                ? base
                : new Counts(
                        new Axes(axes.sources(), axes.x(), labels, axes.time(), false),
                        base.series().stream()
                                .map(series -> planted(series, pooled.slices().get(series.source())))
                                .toList());
    }

    private Change.Part part(int source, int y) {
        return new Change.Part(
                source, List.of(new Change.Label(base.axes().columns().size() - 1, y)), 0, 0);
    }

    private static int y(Change.Part part) {
        return part.labels().get(0).value();
    }

    Counts counts() {
        return counts;
    }

    /** What was planted, with its levels as counted. */
    List<Change> changes() {
        return changes.stream()
                .map(change -> new Change(
                        change.kind(),
                        change.parts().stream()
                                .map(part -> new Change.Part(
                                        part.source(),
                                        part.labels(),
                                        level(part, change.dates()::isBefore),
                                        level(part, change.dates()::isAfter)))
                                .toList(),
                        change.dates(),
                        change.weight()))
                .toList();
    }

    /** Where a label keeps more of its events, all keep fewer, so that only a change of volume changes the volume. */
    private Series planted(Series series, Slice whole) {
        List<Change> own = changes.stream()
                .filter(change -> change.lead().source() == ANY || change.lead().source() == series.source())
                .toList();
        List<double[]> kept =
                series.slices().stream().map(slice -> kept(own, slice.period())).toList();
        double[] totals = Vectors.of(
                kept.size(),
                t -> IntStream.range(0, whole.cells())
                        .mapToDouble(c -> whole.counts()[c] * kept.get(t)[whole.y()[c]])
                        .sum());
        double least = Arrays.stream(totals).min().orElse(0);
        List<Slice> slices = new ArrayList<>();
        for (Slice slice : series.slices()) {
            int t = slices.size();
            double volume = totals[t] > 0 ? least / totals[t] : 0;
            int[] names = IntStream.range(0, base.axes().y().size()).toArray();
            for (Change change : own) {
                volume *= change.lead().hasLabel() ? 1 : kept(change, slice.period());
                if (change.kind().equals(Change.RENAMED) && change.dates().isAfter(slice.period())) {
                    names[y(change.parts().get(1))] = y(change.lead());
                }
            }
            CellTable cells = new CellTable();
            for (int c = 0; c < slice.cells(); c++) {
                cells.add(
                        slice.x()[c],
                        names[slice.y()[c]],
                        thinned(slice.counts()[c], volume * kept.get(t)[slice.y()[c]]));
            }
            slices.add(cells.toSlice(slice.period()));
        }
        return new Series(series.source(), slices);
    }

    /** By y label, the share of its events that some changes leave in a period. */
    private double[] kept(List<Change> some, long period) {
        double[] kept = Vectors.of(base.axes().y().size(), label -> 1);
        for (Change change : some) {
            if (change.lead().hasLabel() && !change.kind().equals(Change.RENAMED)) {
                kept[y(change.lead())] = kept(change, period);
            }
        }
        return kept;
    }

    private double thinned(double count, double share) {
        return share == 0 || share == 1
                ? share * count
                : new BinomialDistribution((int) count, share).inverseCumulativeProbability(random.nextDouble());
    }

    /** The share of its events that a change leaves in a period. */
    private double kept(Change change, long period) {
        Change.Dates dates = change.dates();
        double way = dates.gradual()
                ? Math.max(
                        0,
                        Math.min(
                                1, (period - dates.start() + 1.0) / (dates.end().orElseThrow() - dates.start() + 1)))
                : dates.isAfter(period) ? 1 : 0;
        return switch (change.kind()) {
            case Change.NEW -> way;
            case Change.GONE -> 1 - way;
            case Change.SPELL, Change.DRIFT -> way + (1 - way) / size;
            default -> 1 - way + way / size;
        };
    }

    private double level(Change.Part part, LongPredicate periods) {
        double matching = 0;
        double events = 0;
        for (Series series :
                part.source() == ANY ? counts.series() : List.of(counts.series().get(part.source()))) {
            for (Slice slice : series.slices()) {
                if (periods.test(slice.period())) {
                    matching += part.eventsIn(slice, counts.axes());
                    events += slice.events();
                }
            }
        }
        return part.hasLabel()
                ? matching / events
                : events
                        / LongStream.rangeClosed(base.firstPeriod(), base.lastPeriod())
                                .filter(periods)
                                .count();
    }
}
