package org.groupdyn.findings.shares;

import static org.groupdyn.spi.Change.Part.ANY;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.groupdyn.data.Counts;
import org.groupdyn.findings.series.Contrast;
import org.groupdyn.findings.series.Periods;
import org.groupdyn.findings.series.Rates;
import org.groupdyn.findings.series.Season;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Change;
import org.groupdyn.spi.Workers;

/**
 * A share or a volume that follows a cycle of the calendar.
 *
 * @param phases those that stand out
 * @param part its level at other times, as "before", and in those phases
 * @param sizeInside with {@code sizeOutside}, the events or the periods that the levels are measured against
 * @param gain the log-likelihood ratio of the cycle
 */
public record Rhythm(Cycle cycle, BitSet phases, Change.Part part, double sizeInside, double sizeOutside, double gain) {
    /** A series with a smaller share of the log could hardly be the strongest. */
    private static final double LEAST_SHARE = 0.001;

    private record Found(SeriesSet series, int place, Rates rates, Season.Fit fit) {}

    /** For each cycle, the share that follows it most, and the volume that does. */
    public static List<Rhythm> find(Counts counts, double falseAlarms) {
        Periods periods = new Periods(counts);
        if (periods.seasons().isEmpty()) {
            return List.of();
        }
        double least = Math.max(LevelSearch.leastEvents(counts, periods), LEAST_SHARE * counts.events());
        double level = falseAlarms / (2 * periods.seasons().size());
        return Stream.concat(
                        find(
                                new CellIndex(Cells.ofLabels(counts, periods), least),
                                Exposure.ofEvents(counts, periods),
                                periods,
                                least,
                                level),
                        find(
                                new CellIndex(Cells.ofVolumes(counts, periods), least),
                                Exposure.ofTime(counts, periods),
                                periods,
                                least,
                                level))
                .toList();
    }

    private static Stream<Rhythm> find(
            CellIndex index, List<Exposure> exposures, Periods periods, double least, double level) {
        return periods.seasons().stream().flatMap(season -> {
            List<Optional<Found>> tried = index
                    .map(
                            new Workers(1),
                            entry -> fits(
                                    new SeriesSet(entry.tally(), exposures, periods.size()),
                                    exposures.size(),
                                    least,
                                    season))
                    .stream()
                    .flatMap(List::stream)
                    .toList();
            double bar = Math.log(level / tried.size());
            return tried.stream()
                    .flatMap(Optional::stream)
                    .filter(one -> one.fit.logP() < bar)
                    .max(Comparator.comparingDouble(one -> one.fit.gain()))
                    .flatMap(best -> of(best, season))
                    .stream();
        });
    }

    /** For each of a subject's series, how it follows a cycle, if it does. */
    private static List<Optional<Found>> fits(SeriesSet series, int sources, double least, Season season) {
        List<Integer> places = new ArrayList<>(List.of(series.tally().sources().length == 1 && sources > 1 ? 0 : ANY));
        places.addAll(series.tally().placesWith(least));
        return places.stream()
                .map(place -> {
                    Rates rates = place == ANY ? series.pooled() : series.of(place);
                    return season.fit(rates).map(fit -> new Found(series, place, rates, fit));
                })
                .toList();
    }

    /** Parts the phases into the high and the low where that gains most. The fewer stand out. */
    private static Optional<Rhythm> of(Found found, Season season) {
        double[] factors = found.fit.factors();
        double[] expected = new double[factors.length];
        for (int t = 0; t < found.rates.size(); t++) {
            expected[season.phase(found.rates.at(t))] += found.rates.expected(t);
        }
        BitSet high = new BitSet();
        BitSet best = new BitSet();
        double most = 0;
        for (int next : Vectors.top(factors, factors.length)) {
            high.set(next, expected[next] > 0);
            Contrast sides = new Contrast();
            for (int phase = 0; phase < factors.length; phase++) {
                sides.add(high.get(phase), factors[phase] * expected[phase], expected[phase]);
            }
            if (sides.gain() > most) {
                most = sides.gain();
                best = (BitSet) high.clone();
            }
        }
        BitSet low = new BitSet();
        for (int phase = 0; phase < factors.length; phase++) {
            low.set(phase, expected[phase] > 0 && !best.get(phase));
        }
        BitSet phases = low.cardinality() < best.cardinality() ? low : best;
        Contrast counted = found.series.count(
                found.place, period -> !phases.get(season.phase(period)), period -> phases.get(season.phase(period)));
        return Optional.of(new Rhythm(
                        season.cycle(),
                        phases,
                        found.series.part(found.place, counted),
                        counted.size(true),
                        counted.size(false),
                        found.fit.gain()))
                .filter(any -> counted.gain() > 0);
    }
}
