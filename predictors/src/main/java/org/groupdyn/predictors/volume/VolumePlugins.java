package org.groupdyn.predictors.volume;

import java.util.List;
import java.util.stream.IntStream;
import org.groupdyn.data.Counts;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Change;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.ModelOnData;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.VolumeModel;

/** The volume model, and the plain baselines that it is compared with. */
public final class VolumePlugins {
    private VolumePlugins() {}

    /** Offers {@link SmoothedVolumes}. */
    public static final class Smoothing extends Plugin<VolumeModel> {
        public Smoothing() {
            super(
                    SPI_VERSION,
                    VolumeModel.class,
                    "smoothing",
                    "A moving level with a damped trend, times factors for the calendar and the state, with the spread of its own past errors.");
        }

        @Override
        public VolumeModel create(Context context) {
            return new VolumeModel() {
                @Override
                public Fitted fit(ModelOnData data) {
                    return new SmoothedVolumes(data);
                }

                @Override
                public Fitted fit(ModelOnData data, List<Change> changes) {
                    return new SmoothedVolumes(data, changes);
                }
            };
        }
    }

    /** The same period a season ago. */
    public static final class Seasonal extends Plugin<VolumeModel> {
        public Seasonal() {
            super(
                    SPI_VERSION,
                    VolumeModel.class,
                    "seasonal",
                    "A baseline: the same period a week or a year ago, or the last period if the data has no such season.");
        }

        @Override
        public VolumeModel create(Context context) {
            return data -> {
                Counts counts = data.allCounts();
                int season = new Seasons(counts.axes().time(), VolumeSeries.total(counts), 1)
                        .lengths().stream().reduce(1, Math::max);
                return baseline(counts, (history, known, step) -> {
                    int t = known - season + step % season;
                    return t < 0 ? 0 : history.count(t);
                });
            };
        }
    }

    /** The mean of the last periods. */
    public static final class RecentMean extends Plugin<VolumeModel> {
        private static final Option<Integer> PERIODS =
                Option.integer("periods", 4, 1, 10_000, "How many last periods are averaged.");

        public RecentMean() {
            super(SPI_VERSION, VolumeModel.class, "recent-mean", "A baseline: the mean of the last periods.", PERIODS);
        }

        @Override
        public VolumeModel create(Context context) {
            int periods = context.option(PERIODS);
            return data -> baseline(
                    data.allCounts(),
                    (history, known, step) -> IntStream.range(Math.max(0, known - periods), known)
                            .mapToDouble(history::count)
                            .average()
                            .orElse(0));
        }
    }

    /** Forecasts a count from the first {@code known} periods of a history; step 0 is the period after them. */
    private interface Rule {
        double forecast(VolumeSeries history, int known, int step);
    }

    /** A rule with the dispersion of its errors one period ahead. */
    private static VolumeModel.Fitted baseline(Counts counts, Rule rule) {
        long lastPeriod = counts.lastPeriod();
        return (source, steps) -> {
            VolumeSeries history = VolumeSeries.of(counts.series().get(source), lastPeriod);
            Dispersion dispersion = Dispersion.unknown(history)
                    .refit(
                            history,
                            Vectors.of(history.length(), t -> t == 0 ? Double.NaN : rule.forecast(history, t, 0)));
            return IntStream.range(0, steps)
                    .mapToDouble(step -> rule.forecast(history, history.length(), step))
                    .<VolumeModel.Expected>mapToObj(
                            mean -> new ExpectedEvents(mean, dispersion.variance(mean), history.grain()))
                    .toList();
        };
    }
}
