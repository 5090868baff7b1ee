package org.groupdyn.app.read;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.data.Team;

/** Adds up rows by source, period and pair, in memory that follows the distinct cells. */
final class Tally {
    private record Place(int source, long period) {}

    /** One source's period. Member lists are kept whole, with how often each stood there. */
    private static final class Bin {

        private final CellTable cells = new CellTable();
        private Map<List<Integer>, Double> teams = Map.of();
    }

    final Names sources = new Names();
    final Names x = new Names();
    final Names y;

    private final boolean symmetric;
    private final Map<Place, Bin> bins = new HashMap<>();

    private final NavigableMap<Long, String> periods = new TreeMap<>();

    Tally(boolean symmetric) {
        this.symmetric = symmetric;
        this.y = symmetric ? x : new Names();
    }

    private Bin bin(int source, long period, EventRows at) {
        sources.countRow(source);
        Place place = new Place(source, period);
        Bin bin = bins.get(place);
        if (bin == null) {
            periods.computeIfAbsent(period, any -> at.place());
            bin = new Bin();
            bins.put(place, bin);
        }
        return bin;
    }

    void addPair(int source, long period, int xLabel, int yLabel, double count, EventRows at) {
        x.countRow(xLabel);
        if (!symmetric || xLabel != yLabel) {
            y.countRow(yLabel);
        }
        CellTable cells = bin(source, period, at).cells;
        if (symmetric) {
            cells.addUnordered(xLabel, yLabel, count);
        } else {
            cells.add(xLabel, yLabel, count);
        }
    }

    /** The members are distinct and sorted. */
    void addTeam(int source, long period, List<Integer> members, double count, EventRows at) {
        members.forEach(x::countRow);
        if (members.size() > 1) {
            Bin bin = bin(source, period, at);
            bin.teams = bin.teams.isEmpty() ? new HashMap<>() : bin.teams;
            bin.teams.merge(members, count, Double::sum);
        }
    }

    /** Each period that has events, with its first row. */
    NavigableMap<Long, String> periods() {
        return periods;
    }

    /** The counts of the labels on some axes. It empties the tally as it goes. */
    Counts drain(Axes axes, boolean fractionalPairs) {
        int[] sourceTo = sources.numbersIn(axes.sources());
        int[] xTo = x.numbersIn(axes.x());
        int[] yTo = y.numbersIn(axes.y());
        List<List<Slice>> slices = Stream.<List<Slice>>generate(ArrayList::new)
                .limit(axes.sources().size())
                .toList();
        List<Team> teams = new ArrayList<>();
        List<Place> places = bins.keySet().stream()
                .sorted(Comparator.comparingInt((Place place) -> sourceTo[place.source])
                        .thenComparingLong(Place::period))
                .toList();
        for (Place place : places) {
            Bin bin = requireNonNull(bins.remove(place));
            CellTable cells = new CellTable();
            bin.cells.forEach((k, n, count) -> {
                if (xTo[k] >= 0 && yTo[n] >= 0) {
                    cells.add(xTo[k], yTo[n], count);
                }
            });
            bin.teams.entrySet().stream()
                    .map(team -> new Team(
                            sourceTo[place.source],
                            place.period,
                            team.getKey().stream()
                                    .mapToInt(member -> xTo[member])
                                    .filter(member -> member >= 0)
                                    .sorted()
                                    .toArray(),
                            team.getValue(),
                            fractionalPairs ? 1.0 / (team.getKey().size() - 1) : 1))
                    .filter(team -> team.members().length > 1)
                    .sorted(Comparator.comparing(Team::members, Arrays::compare)
                            .thenComparingDouble(Team::pairWeight)
                            .thenComparingDouble(Team::rows))
                    .forEach(team -> {
                        team.addPairs(team.rows(), cells);
                        teams.add(team);
                    });
            if (cells.size() > 0) {
                slices.get(sourceTo[place.source]).add(cells.toSlice(place.period));
            }
        }
        return new Counts(
                axes,
                IntStream.range(0, slices.size())
                        .mapToObj(i -> new Series(i, slices.get(i)))
                        .toList(),
                teams);
    }
}
