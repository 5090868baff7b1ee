package org.groupdyn.predictors.volume;

import java.util.List;
import java.util.stream.IntStream;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Workers;

/**
 * Forecasts the sources that keep a timetable by their last turn of the season. A departure from a timetable is no noise to
 * be smoothed. In one source it is the new timetable, and only in many at once is it a holiday, which is not repeated.
 */
final class Timetables {
    /** A period is a holiday if this share of the timetables depart from their smoothers in one direction. */
    private static final double HOLIDAY = 0.25;

    /** A timetable's repeats may have erred this many times as much as its smoothers, since they repeated the holidays too. */
    private static final double MOST_LOSS = 1.3;

    private Timetables() {}

    /** For each source, what to add to its smoothers' forecast in each step of a turn; empty for one without a timetable. */
    static List<double[]> corrections(List<SourceVolume> sources, long firstPeriod, Workers workers) {
        List<double[]> departures = workers.map(
                sources.size(),
                i -> keepsOne(sources.get(i)) ? departures(sources.get(i), firstPeriod) : new double[0]);
        List<double[]> kept = departures.stream().filter(own -> own.length > 0).toList();
        for (int step = 0; !kept.isEmpty() && step < kept.get(0).length; step++) {
            int at = step;
            if (IntStream.of(-1, 1)
                    .anyMatch(side ->
                            kept.stream().filter(own -> side * own[at] > 1).count() >= HOLIDAY * kept.size())) {
                kept.forEach(own -> own[at] = 0);
            }
        }
        return departures;
    }

    /** Whether repeating has erred less than any forecast of random events could, and about as little as the smoothers. */
    private static boolean keepsOne(SourceVolume source) {
        VolumeSeries history = source.history();
        double[] repeats = Vectors.of(history.length(), t -> repeat(source, history.period(t)));
        if (new Dispersion(1, history.mean()).refit(history, repeats).ratio() >= 1) {
            return false;
        }
        double[] smoothed = source.hindcasts((source.longestSeason() + 1) / 2);
        double excess = 0;
        for (int t = 0; t < repeats.length; t++) {
            double more =
                    Math.abs(history.count(t) - repeats[t]) - MOST_LOSS * Math.abs(history.count(t) - smoothed[t]);
            excess += Double.isNaN(more) ? 0 : more;
        }
        return excess < 0;
    }

    /** A period's count if it is like the one a turn before; NaN if that is not known. */
    private static double repeat(SourceVolume source, long period) {
        VolumeSeries history = source.history();
        long before = period - source.longestSeason();
        long t = before - history.period(0);
        double length = source.lengths().applyAsDouble(before);
        return t < 0 || t >= history.length() || length == 0
                ? Double.NaN
                : history.count((int) t) * source.lengths().applyAsDouble(period) / length;
    }

    private static double[] departures(SourceVolume source, long firstPeriod) {
        double[] smoothed = source.forecast(firstPeriod, source.longestSeason());
        return Vectors.of(smoothed.length, step -> {
            double departure = repeat(source, firstPeriod + step) - smoothed[step];
            return Double.isNaN(departure) ? 0 : departure;
        });
    }
}
