package org.groupdyn.testkit;

import static org.groupdyn.spi.Change.Part.ANY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Combination;
import org.groupdyn.data.Counts;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Change;
import org.groupdyn.spi.Finder;
import org.junit.jupiter.api.Test;

/** The contract of a {@link Finder}. */
public abstract class FinderContract extends PluginContract<Finder> {
    private static final double FALSE_ALARMS = 0.05;
    private static final int PERIODS = 80;
    private static final int LABELS = 16;

    private record Task(Counts counts, Optional<Model> model, double falseAlarms, long seed) implements Finder.Task {}

    /** For subclasses. */
    protected FinderContract() {}

    private List<Change> find(Harness harness, Counts counts) {
        return harness.create(plugin()).find(new Task(counts, Optional.empty(), FALSE_ALARMS, 1));
    }

    /**
     * Six sources on two sides, whose labels pair up in two communities. A source changes sides in period 16, one doubles in
     * period 32, a label appears in period 48, and the communities regroup in period 64.
     */
    private static Counts eventful() {
        SplittableRandom random = new SplittableRandom(1);
        Axes axes = Simulation.axes(6, LABELS, LABELS + 1);
        List<Series> series = new ArrayList<>();
        for (int source = 0; source < axes.sources().size(); source++) {
            List<Slice> slices = new ArrayList<>();
            for (int period = 0; period < PERIODS; period++) {
                int side = source == 0 && period >= 16 ? 1 : source % 2;
                CellTable cells = new CellTable();
                for (int event = random.nextInt(20); event < (source == 1 && period >= 32 ? 400 : 200); event++) {
                    int x = random.nextInt(LABELS / 2) + LABELS / 2 * (random.nextDouble() < 0.8 ? side : 1 - side);
                    int y = 2 * random.nextInt(LABELS / 2) + (period < 64 ? x : x / 2) % 2;
                    cells.add(x, period >= 48 && random.nextDouble() < 0.05 ? LABELS : y, 1);
                }
                slices.add(cells.toSlice(period));
            }
            series.add(new Series(source, slices));
        }
        return new Counts(axes, series);
    }

    @Test
    public void seldomFindsAnythingWhereNothingChanges() {
        long loud = LongStream.range(0, 40)
                .filter(seed -> !find(
                                harness(),
                                Harness.planted(Order.of(1, 1), 4, 40, 100, seed)
                                        .counts())
                        .isEmpty())
                .count();
        assertTrue(loud <= 6, loud + " of 40 steady logs have a change, where the false alarms allow 2 on average");
    }

    @Test
    public void namesWhatTheLogHasAndCountsItsLevels() {
        checkChanges(eventful());
    }

    @Test
    public void namesTheValuesOfEachOfSeveralColumns() {
        Counts plain = eventful();
        Axes axes = plain.axes();
        Labels x = Labels.combinations(
                List.of("half", "place"),
                IntStream.range(0, LABELS)
                        .mapToObj(k -> Combination.join(List.of("h" + 2 * k / LABELS, "p" + k % (LABELS / 2))))
                        .toList());
        checkChanges(new Counts(new Axes(axes.sources(), x, axes.y(), axes.time(), false), plain.series()));
    }

    private void checkChanges(Counts counts) {
        List<LabelColumn> columns = counts.axes().columns();
        List<Change> changes = find(harness(), counts);
        assumeFalse(changes.isEmpty(), "it finds none of the kinds of change in this log");
        for (Change change : changes) {
            assertTrue(
                    change.dates().since() >= 0 && change.dates().until() < PERIODS, "dates beyond the log: " + change);
            for (Change.Part part : change.parts()) {
                assertTrue(
                        part.source() < counts.series().size()
                                && part.labels().stream()
                                        .allMatch(label -> label.column() < columns.size()
                                                && label.value()
                                                        < columns.get(label.column())
                                                                .values()
                                                                .size()),
                        "a source or a label that the log lacks: " + part);
            }
            Change.Part lead = change.lead();
            if (!Double.isNaN(lead.before())) {
                assertEquals(level(counts, lead, change.dates()::isBefore), lead.before(), 1e-9, "before " + change);
                assertEquals(level(counts, lead, change.dates()::isAfter), lead.after(), 1e-9, "after " + change);
            }
        }
    }

    private static double level(Counts counts, Change.Part part, LongPredicate periods) {
        double matching = 0;
        double events = 0;
        for (Series series : counts.during(periods).series()) {
            for (Slice slice :
                    part.source() == ANY || part.source() == series.source() ? series.slices() : List.<Slice>of()) {
                matching += part.eventsIn(slice, counts.axes());
                events += slice.events();
            }
        }
        return part.hasLabel()
                ? matching / events
                : events / LongStream.range(0, PERIODS).filter(periods).count();
    }

    @Test
    public void givesTheSameOnAnyThreads() {
        assertEquals(find(harness(), eventful()), find(harness().threads(3), eventful()));
    }

    @Test
    public void takesALogWithGapsAndAnEmptySource() {
        Counts sparse = Harness.planted(Order.of(1), 3, 40, 0.5, 1).counts();
        Axes axes = sparse.axes();
        Counts wider = sparse.on(axes.withSources(Simulation.axes(4, 1, 1).sources()));
        assertEquals(List.of(), find(harness(), wider));
    }
}
