package org.groupdyn.predictors.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A source's coming periods, with the variance that its own forecasts have had 1, 2, 4, ... periods ahead. */
final class ComingVolumes {
    private static final int LONGEST_HORIZON = 64;
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private static final double VOLATILITY_RATE = 0.1;
    /** The share of the variance that remains after a calm spell. */
    private static final double LEAST_VOLATILITY = 0.25;

    private final SourceVolume source;
    private final VolumeSeries history;

    /** See {@link Timetables#corrections}. */
    private final double[] corrections;
    /** By the log of the horizon to base 2. They never fall. */
    private final List<Double> ratios = new ArrayList<>();

    private final DoubleStream.Builder scores = DoubleStream.builder();

    /** By period, as known at its end. */
    private double[] volatilities = {};

    /**
     * Errors are measured on {@code history}, which has the blank periods too, since more may come. Every {@code stride}-th
     * is kept, for the tails.
     */
    ComingVolumes(SourceVolume source, VolumeSeries history, double[] corrections, int offset, int stride) {
        this.corrections = corrections;
        this.source = source;
        this.history = history;
        double least = 0;
        for (int horizon = 1; horizon <= Math.max(1, Math.min(history.length() / 4, LONGEST_HORIZON)); horizon *= 2) {
            double[] hindcasts = source.hindcasts(horizon);
            least = Math.max(
                    least, source.dispersion().refit(history, hindcasts).ratio());
            ratios.add(least);
            if (horizon == 1) {
                volatilities = volatilities(hindcasts);
            }
            for (int t = (offset + horizon) % stride; horizon <= 4 && t < hindcasts.length; t += stride) {
                if (!Double.isNaN(hindcasts[t] + history.count(t))) {
                    // Spreading each count over its own probability makes the scores of small counts normal too.
                    double part = ((offset + 1.0) * horizon + t) * GOLDEN_RATIO % 1;
                    scores.add(expected(hindcasts[t], horizon, volatilities[t - horizon])
                            .distribution()
                            .score(history.count(t), part));
                }
            }
        }
    }

    /** Errors come in spells, so the variance is scaled by how the latest ones compare with the usual. */
    private double[] volatilities(double[] hindcasts) {
        double[] all = new double[hindcasts.length];
        Dispersion usual = new Dispersion(ratios.get(0), history.mean());
        double recent = 1;
        for (int t = 0; t < hindcasts.length; t++) {
            double error = Math.min(Math.abs(history.count(t) - hindcasts[t]), 2 * usual.limit(hindcasts[t]));
            // A source that never varies has no usual error to compare with.
            if (!Double.isNaN(error) && usual.ratio() > 0) {
                recent +=
                        VOLATILITY_RATE * (error * error / usual.variance(hindcasts[t] + history.mean() / 10) - recent);
            }
            all[t] = Math.max(LEAST_VOLATILITY, recent);
        }
        return all;
    }

    /** The normal scores of past errors. It can be asked once. */
    double[] scores() {
        return scores.build().toArray();
    }

    /** Beyond the longest horizon that was measured, the variance grows with the root of the horizon. */
    private ExpectedEvents expected(double mean, long horizon, double widening) {
        double place = Math.log((double) horizon) / Math.log(2);
        int last = ratios.size() - 1;
        int below = (int) place;
        double ratio = below >= last
                ? ratios.get(last) * Math.pow(2, (place - last) / 2)
                : ratios.get(below) + (place - below) * (ratios.get(below + 1) - ratios.get(below));
        return new ExpectedEvents(
                mean, widening * new Dispersion(ratio, history.mean()).variance(mean), history.grain());
    }

    List<ExpectedEvents> from(long firstPeriod, int steps) {
        double[] means = source.forecast(firstPeriod, steps);
        for (int step = 0; step < steps && corrections.length > 0; step++) {
            means[step] = Math.max(0, means[step] + corrections[step % corrections.length]);
        }
        int unseen = Double.isNaN(source.history().count(history.length() - 1)) ? 1 : 0;
        return IntStream.range(0, steps)
                .mapToObj(step -> expected(means[step], step + 1L + unseen, volatilities[history.length() - 1]))
                .toList();
    }
}
