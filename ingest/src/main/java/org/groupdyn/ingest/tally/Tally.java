package org.groupdyn.ingest.tally;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.data.Team;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.Reading;
import org.groupdyn.ingest.columns.EventRows;
import org.groupdyn.ingest.columns.Ranges;
import org.groupdyn.ingest.columns.Role;
import org.groupdyn.spi.Workers;
import org.jspecify.annotations.Nullable;

/** Adds up rows by source, period and pair, in memory that follows the distinct cells. */
final class Tally implements RowParser.Sink {
    private record Place(int source, long period) {
        /** A record's own hash makes near sources and periods collide. */
        @Override
        public int hashCode() {
            return Long.hashCode((period * 0x9E3779B97F4A7C15L + source) * 0xD6E8FEB86659FD93L);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Place place && source == place.source && period == place.period;
        }
    }

    /** One source's period. Member lists are kept whole, with how often each stood there. */
    private static final class Bin {

        private final Place place;
        private CellTable cells = new CellTable();
        private Map<List<Integer>, Double> teams = Map.of();

        Bin(Place place) {
            this.place = place;
        }

        /** The member lists, renumbered and in a fixed order. */
        List<Team> teams(int[] sourceTo, int[] memberTo, boolean fractionalPairs) {
            return teams.isEmpty()
                    ? List.of()
                    : teams.entrySet().stream()
                            .map(team -> new Team(
                                    sourceTo[place.source],
                                    place.period,
                                    team.getKey().stream()
                                            .mapToInt(member -> memberTo[member])
                                            .filter(member -> member >= 0)
                                            .sorted()
                                            .toArray(),
                                    team.getValue(),
                                    fractionalPairs ? 1.0 / (team.getKey().size() - 1) : 1))
                            .filter(team -> team.members().length > 1)
                            .sorted(Comparator.comparing(Team::members, Arrays::compare)
                                    .thenComparingDouble(Team::pairWeight)
                                    .thenComparingDouble(Team::rows))
                            .toList();
        }

        /** The renumbered pairs of the rows, or of the member lists: a dataset has one or the other. */
        Slice drain(List<Team> renumbered, int[] xTo, int[] yTo) {
            CellTable pairs = cells;
            cells = new CellTable();
            renumbered.forEach(team -> team.addPairs(team.rows(), pairs));
            return renumbered.isEmpty()
                    ? pairs.toSlice(place.period, k -> xTo[k], n -> yTo[n])
                    : pairs.toSlice(place.period);
        }
    }

    final LabelColumns columns;
    final LabelIndex sources;
    final LabelIndex x;
    final LabelIndex y;

    private final boolean symmetric;
    private final Map<Place, Bin> bins = new HashMap<>();

    private final NavigableMap<Long, String> periods = new TreeMap<>();
    private LongPredicate holdsOut = period -> false;
    private final Map<Place, Bin> heldOut = new HashMap<>();
    private Bin last = new Bin(new Place(LabelIndex.EMPTY, 0));

    Tally(LabelColumns columns, boolean symmetric, Reading reading) {
        this.columns = columns;
        this.sources = index(reading.stored.labels(Axes::sources), null, reading);
        this.x = side(columns, Role.X, reading.stored.labels(Axes::x), reading);
        this.symmetric = symmetric;
        this.y = symmetric ? x : side(columns, Role.Y, reading.stored.labels(Axes::y), reading);
    }

    private static LabelIndex index(Labels known, @Nullable Ranges ranges, Reading reading) {
        return new LabelIndex(reading.settings.get(ReadKeys.MERGE_LABELS) ? new LookAlikes(known) : null, ranges);
    }

    private static LabelIndex side(LabelColumns columns, Role role, Labels known, Reading reading) {
        List<String> names = columns.of(role);
        List<LabelIndex> indexes = IntStream.range(0, Math.max(1, names.size()))
                .mapToObj(c -> index(
                        LabelColumns.values(known, c), columns.ranges().get(new LabelColumns.Place(role, c)), reading))
                .toList();
        return names.isEmpty()
                ? indexes.get(0)
                : new CombinationIndex(names, indexes, reading.settings.get(ReadKeys.MAX_COMBINATIONS));
    }

    /** To be called once, after the last row. */
    void chooseSpellings() {
        Stream.of(sources, x, y).distinct().forEach(LabelIndex::chooseSpellings);
    }

    /** Sets aside the rows that pass a test of their period, which is made once for each row. They count for no label. */
    void holdOut(LongPredicate test) {
        holdsOut = test;
    }

    private Bin heldOutBin(int source, long period) {
        return heldOut.computeIfAbsent(new Place(source, period), Bin::new);
    }

    private Bin bin(int source, long period, EventRows at) {
        sources.countRow(source);
        if (last.place.source != source || last.place.period != period) {
            last = bins.computeIfAbsent(new Place(source, period), place -> {
                periods.computeIfAbsent(period, any -> at.place());
                return new Bin(place);
            });
        }
        return last;
    }

    @Override
    public void pair(int source, long period, int xLabel, int yLabel, double count, EventRows at) {
        if (count == 0) {
            return;
        }
        boolean kept = !holdsOut.test(period);
        if (kept) {
            x.countRow(xLabel);
        }
        if (kept && (!symmetric || xLabel != yLabel)) {
            y.countRow(yLabel);
        }
        CellTable cells = (kept ? bin(source, period, at) : heldOutBin(source, period)).cells;
        if (symmetric) {
            cells.addUnordered(xLabel, yLabel, count);
        } else {
            cells.add(xLabel, yLabel, count);
        }
    }

    @Override
    public void team(int source, long period, List<Integer> members, double count, EventRows at) {
        if (count == 0) {
            return;
        }
        boolean kept = !holdsOut.test(period);
        if (kept) {
            members.forEach(x::countRow);
        }
        if (members.size() > 1) {
            Bin bin = kept ? bin(source, period, at) : heldOutBin(source, period);
            bin.teams = bin.teams.isEmpty() ? new HashMap<>() : bin.teams;
            bin.teams.merge(members.stream().sorted().toList(), count, Double::sum);
        }
    }

    /** Each period that has events, with its first row. */
    NavigableMap<Long, String> periods() {
        return periods;
    }

    /** The counts of the labels on some axes. It empties the tally as it goes. */
    Counts drain(Axes axes, boolean fractionalPairs, Workers workers) {
        return drain(bins, axes, fractionalPairs, workers);
    }

    /** The counts of the rows that were held out, with all labels. */
    Counts drainHeldOut(TimeGrid grid, boolean fractionalPairs, Workers workers) {
        return drain(heldOut, new Axes(sources.all(), x.all(), y.all(), grid, symmetric), fractionalPairs, workers);
    }

    private Counts drain(Map<Place, Bin> from, Axes axes, boolean fractionalPairs, Workers workers) {
        int[] sourceTo = sources.numbersIn(axes.sources());
        int[] xTo = x.numbersIn(axes.x());
        int[] yTo = y.numbersIn(axes.y());
        List<Bin> all = new ArrayList<>(from.values());
        from.clear();
        all.sort(Comparator.comparingInt((Bin bin) -> sourceTo[bin.place.source])
                .thenComparingLong(bin -> bin.place.period));
        List<List<Team>> teams = workers.map(all.size(), at -> all.get(at).teams(sourceTo, xTo, fractionalPairs));
        List<Slice> drained = workers.map(all.size(), at -> all.get(at).drain(teams.get(at), xTo, yTo));
        List<List<Slice>> slices = Stream.<List<Slice>>generate(ArrayList::new)
                .limit(axes.sources().size())
                .toList();
        for (int at = 0; at < all.size(); at++) {
            if (drained.get(at).cells() > 0) {
                slices.get(sourceTo[all.get(at).place.source]).add(drained.get(at));
            }
        }
        return new Counts(
                axes,
                IntStream.range(0, slices.size())
                        .mapToObj(i -> new Series(i, slices.get(i)))
                        .toList(),
                teams.stream().flatMap(List::stream).toList());
    }
}
