package org.groupdyn.findings.sides;

import static org.groupdyn.spi.Change.Part.ANY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.groupdyn.data.Side;
import org.groupdyn.findings.series.Columns;
import org.groupdyn.findings.series.Periods;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Change;
import org.groupdyn.spi.Finder;
import org.groupdyn.spi.Seeds;

/**
 * Finds the dates at which members regroup, although each may stay as busy as before. Binary segmentation on the {@link
 * Gram} matrix proposes dates, and a date stands if several members change their {@link Partners} at it.
 */
final class PairingSearch {
    /** Longer logs are searched in blocks of periods, and each date is then refined. */
    private static final int MOST_BLOCKS = 100;

    /** Each side of a date needs two halves. */
    private static final int SHORTEST = 2;

    /** With fewer labels in a column, or fewer who move, the changes of single pairs tell it better. */
    private static final int LEAST_LABELS = 6;

    /** For the same reason, and to bound the work, only so many columns are paired: those with the most labels. */
    private static final int MOST_COLUMNS = 3;

    private static final int LEAST_MOVERS = 3;
    private static final int MOST_PERMUTATIONS = 2000;

    private record Pair(int x, int y) {}

    private final Finder.Task task;
    private final double falseAlarms;
    private final Pair columns;
    private final Periods periods;
    private final PairLog log;
    private final int width;
    private final Gram gram;
    private final Map<List<Integer>, Optional<Change>> checked = new HashMap<>();

    private PairingSearch(Finder.Task task, double falseAlarms, Periods periods, Columns all, Pair columns) {
        this.task = task;
        this.falseAlarms = falseAlarms;
        this.columns = columns;
        this.periods = periods;
        this.log = new PairLog(task.counts(), periods, all, columns.x, columns.y);
        this.width = (periods.size() + MOST_BLOCKS - 1) / MOST_BLOCKS;
        this.gram = log.gram(periods.size(), t -> t / width, (periods.size() + width - 1) / width);
    }

    static List<Change> find(Finder.Task task) {
        Periods periods = new Periods(task.counts());
        if (periods.size() < 2 * SHORTEST) {
            return List.of();
        }
        Columns columns = new Columns(task.counts());
        List<Pair> pairs = pairs(columns);
        List<Change> found = pairs.stream()
                .flatMap(pair -> new PairingSearch(task, task.falseAlarms() / pairs.size(), periods, columns, pair)
                        .run().stream())
                .toList();
        // Columns that say much the same regroup together.
        return found.stream()
                .filter(change -> found.stream()
                        .noneMatch(other -> other.weight() > change.weight()
                                && Math.abs(other.dates().start()
                                                - change.dates().start())
                                        < SHORTEST))
                .toList();
    }

    private static List<Pair> pairs(Columns columns) {
        List<Integer> distinct = columns.distinct();
        double[] common = Vectors.of(distinct.size(), at -> (double) PairLog.common(columns, distinct.get(at)));
        int[] chosen = Arrays.stream(Vectors.top(common, MOST_COLUMNS))
                .filter(at -> common[at] >= LEAST_LABELS)
                .map(distinct::get)
                .sorted()
                .toArray();
        List<Pair> pairs = new ArrayList<>();
        for (int second = 1; second < chosen.length; second++) {
            for (int first = 0; first < second; first++) {
                pairs.add(new Pair(chosen[first], chosen[second]));
            }
        }
        return pairs;
    }

    /** Dates without movers go, the weaker half at a time, since they narrow the view of their neighbours. */
    private List<Change> run() {
        TreeSet<Integer> found = new TreeSet<>(List.of(0, gram.events().length));
        split(0, gram.events().length, found);
        List<Integer> cuts = new ArrayList<>(found);
        while (true) {
            List<Integer> idle = new ArrayList<>();
            for (int c = 1; c < cuts.size() - 1; c++) {
                cuts.set(c, best(cuts, c).at() < 0 ? cuts.get(c) : best(cuts, c).at());
            }
            for (int c = 1; c < cuts.size() - 1; c++) {
                if (change(cuts, c).isEmpty()) {
                    idle.add(c);
                }
            }
            if (idle.isEmpty()) {
                return exactly(cuts);
            }
            cuts.removeAll(idle.stream()
                    .sorted(Comparator.comparingDouble(c -> best(cuts, c).statistic()))
                    .limit((idle.size() + 1) / 2)
                    .map(cuts::get)
                    .toList());
        }
    }

    private Gram.Split best(List<Integer> cuts, int cut) {
        return gram.best(cuts.get(cut - 1), cuts.get(cut + 1), SHORTEST);
    }

    private void split(int from, int to, Set<Integer> cuts) {
        Gram.Split split = gram.best(from, to, SHORTEST);
        int permutations = (int) Math.min(MOST_PERMUTATIONS, Math.ceil(1 / falseAlarms));
        if (split.at() >= 0
                && gram.beatsChance(from, to, SHORTEST, split, permutations, Seeds.random(task.seed(), split.at()))) {
            cuts.add(split.at());
            split(from, split.at(), cuts);
            split(split.at(), to, cuts);
        }
    }

    private Optional<Change> change(List<Integer> cuts, int cut) {
        return checked.computeIfAbsent(
                List.copyOf(cuts.subList(cut - 1, cut + 2)),
                own -> change(own.get(0) * width, own.get(1) * width, Math.min(periods.size(), own.get(2) * width)));
    }

    /** The changes at the periods that the cuts between blocks stand for. */
    private List<Change> exactly(List<Integer> cuts) {
        int[] starts = cuts.stream()
                .mapToInt(cut -> Math.min(periods.size(), cut * width))
                .toArray();
        for (int c = 1; c < starts.length - 1 && width > 1; c++) {
            starts[c] = refined(starts[c - 1], starts[c], starts[c + 1]);
        }
        return IntStream.range(1, starts.length - 1)
                .mapToObj(c -> width > 1
                        ? change(starts[c - 1], starts[c], starts[c + 1]).or(() -> change(cuts, c))
                        : change(cuts, c))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Searches again with single periods, or in a very long log with short blocks, within a block of the date, and with whole blocks beyond. */
    private int refined(int from, int start, int to) {
        int first = Math.max(from, start - width);
        int last = Math.min(to, start + width);
        int stride = (width + MOST_BLOCKS - 1) / MOST_BLOCKS;
        int[] opens = IntStream.range(from, to)
                .filter(t -> t == from || t % width == 0 || (t >= first && t < last && t % stride == 0))
                .toArray();
        Gram fine = log.gram(
                periods.size(),
                t -> {
                    int at = Arrays.binarySearch(opens, t);
                    return t >= to ? -1 : at >= 0 ? at : -at - 2;
                },
                opens.length);
        int at = fine.best(0, opens.length, SHORTEST).at();
        return at < 0 ? start : opens[at];
    }

    private Optional<Change> change(int from, int start, int to) {
        int[] partOf = new int[periods.size()];
        Arrays.setAll(
                partOf,
                t -> t < from || t >= to
                        ? -1
                        : t < start ? 2 * (t - from) / (start - from) : 2 + 2 * (t - start) / (to - start));
        Partners.Cells cells = log.cells(partOf);
        List<Partners.Mover> xs = Partners.movers(cells, Side.X, Seeds.random(task.seed(), 0));
        List<Partners.Mover> ys = task.counts().axes().symmetric()
                ? List.of()
                : Partners.movers(cells, Side.Y, Seeds.random(task.seed(), 0));
        boolean ofX = gain(xs) >= gain(ys);
        List<Partners.Mover> movers = ofX ? xs : ys;
        if (movers.size() < LEAST_MOVERS) {
            return Optional.empty();
        }
        return Optional.of(new Change(
                Change.PAIRING,
                movers.stream()
                        .map(mover -> new Change.Part(
                                ANY,
                                List.of(new Change.Label(ofX ? columns.x : columns.y, mover.label())),
                                Double.NaN,
                                Double.NaN))
                        .toList(),
                Change.Dates.lasting(periods.get(from), periods.get(start), periods.get(to - 1)),
                gain(movers)));
    }

    private static double gain(List<Partners.Mover> movers) {
        return movers.stream().mapToDouble(Partners.Mover::gain).sum();
    }
}
