package org.groupdyn.findings;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Combination;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.findings.story.Story;
import org.groupdyn.model.Model;
import org.groupdyn.spi.Change;
import org.groupdyn.spi.Finder;
import org.groupdyn.testkit.Harness;
import org.groupdyn.text.Vocabulary;

/** Generated logs, and what the built-in finders tell of them. */
public final class Logs {
    /** Day 0 is Monday, 2 March 2020. */
    public static final TimeGrid DAYS =
            new TimeGrid.Calendar(TimeGrid.Unit.DAY, 1, LocalDate.of(2020, 3, 2).toEpochDay());

    /** Month 0 is January 2010. */
    public static final TimeGrid MONTHS = new TimeGrid.Calendar(TimeGrid.Unit.MONTH, 1, 2010 * 12);

    private static final List<String> FINDERS = List.of("shares", "volumes", "moves", "pairing");

    /** A cell's mean count. */
    public interface Means {
        double of(int source, int period, int x, int y);
    }

    /** Draws the value of each column for one event. */
    public interface Values {
        int[] of(int source, int period, RandomGenerator random);
    }

    private record Task(Counts counts, Optional<Model> model, double falseAlarms, long seed) implements Finder.Task {}

    private Logs() {}

    /** Sources s1.., x labels x1.. and y labels y1... */
    public static Axes axes(int sources, int xLabels, int yLabels, TimeGrid grid) {
        return new Axes(
                Labels.numbered("s", sources),
                Labels.numbered("x", xLabels),
                Labels.numbered("y", yLabels),
                grid,
                false);
    }

    /** Poisson counts. On symmetric axes the means are those of the pairs with x < y. */
    public static Counts draw(Axes axes, int periods, long seed, Means means) {
        RandomGenerator random = new SplittableRandom(seed);
        List<Series> series = new ArrayList<>();
        for (int source = 0; source < axes.sources().size(); source++) {
            List<Slice> slices = new ArrayList<>();
            for (int period = 0; period < periods; period++) {
                CellTable cells = new CellTable();
                CellTable.Visitor add = axes.symmetric() ? cells::addUnordered : cells::add;
                for (int x = 0; x < axes.x().size(); x++) {
                    for (int y = axes.symmetric() ? x + 1 : 0; y < axes.y().size(); y++) {
                        double count = poisson(means.of(source, period, x, y), random);
                        if (count > 0) {
                            add.visit(x, y, count);
                        }
                    }
                }
                if (cells.size() > 0) {
                    slices.add(cells.toSlice(period));
                }
            }
            series.add(new Series(source, slices));
        }
        return new Counts(axes, series);
    }

    /** A log with some events in each source and period. Its x is the column a, and its y the columns b, c and so on. */
    public static Counts wide(int sources, int periods, int events, long seed, Values values) {
        RandomGenerator random = new SplittableRandom(seed);
        Map<String, Integer> x = new LinkedHashMap<>();
        Map<String, Integer> y = new LinkedHashMap<>();
        List<Series> series = new ArrayList<>();
        List<String> columns = List.of("a", "b", "c", "d", "e").subList(0, values.of(0, 0, random).length);
        for (int source = 0; source < sources; source++) {
            List<Slice> slices = new ArrayList<>();
            for (int period = 0; period < periods; period++) {
                CellTable cells = new CellTable();
                for (int event = 0; event < events; event++) {
                    int[] drawn = values.of(source, period, random);
                    List<String> names = IntStream.range(0, drawn.length)
                            .mapToObj(c -> columns.get(c) + drawn[c])
                            .toList();
                    cells.add(
                            x.computeIfAbsent(names.get(0), any -> x.size()),
                            y.computeIfAbsent(Combination.join(names.subList(1, names.size())), any -> y.size()),
                            1);
                }
                slices.add(cells.toSlice(period));
            }
            series.add(new Series(source, slices));
        }
        return new Counts(
                new Axes(
                        Labels.numbered("s", sources),
                        Labels.of(x.keySet()),
                        Labels.combinations(columns.subList(1, columns.size()), y.keySet()),
                        TimeGrid.UNIT,
                        false),
                series);
    }

    public static double poisson(double mean, RandomGenerator random) {
        if (mean > 50) {
            return Math.max(0, Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()));
        }
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    public static Story story(Counts counts) {
        return story(counts, Map.of());
    }

    public static Story story(Counts counts, Map<String, String> columns) {
        Task task = new Task(counts, Optional.empty(), 0.05 / FINDERS.size(), 1);
        List<Change> found = FINDERS.stream()
                .flatMap(id -> Harness.defaults().create(Finder.class, id).find(task).stream())
                .toList();
        return Story.of(
                found,
                new Story.Search(FINDERS.size(), 0.05, (int) (counts.lastPeriod() - counts.firstPeriod() + 1)),
                counts,
                new Vocabulary(counts.axes().time(), columns),
                Long.MIN_VALUE);
    }
}
