package org.groupdyn.predictors.volume;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.spi.Change;
import org.groupdyn.spi.ModelOnData;
import org.groupdyn.spi.VolumeModel;
import org.groupdyn.spi.Workers;
import org.jspecify.annotations.Nullable;

/** The volumes of all sources, each with its level, season and states. */
final class SmoothedVolumes implements VolumeModel.Fitted {
    /** A season must come round this often in the data. */
    static final double LEAST_TURNS = 2;

    /** About so many errors are sampled to measure the tails. */
    private static final int TAIL_SAMPLE = 20_000;

    /** Among its periods with events, a thin source varies less than its many empty ones suggest, so scores may grow. */
    private static final double LEAST_THIN_SCALE = 0.6;

    /** A view of each source, and the tails of the busy and of the thin ones. */
    private record Calibrated<V>(List<V> views, Tails busy, Tails thin) {}

    private final Counts counts;
    private final Workers workers;
    private final long lastPeriod;
    private final NewLevels newLevels;
    private final Gaps gaps;
    private final Seasons seasons;
    /** The sources that have events, in rising order, and a first fit of each. */
    private final int[] sources;

    private final List<SourceVolume> volumes;
    private final int stride;
    private @Nullable Calibrated<TwoSidedForecast> twoSided;
    private @Nullable Calibrated<ComingVolumes> comingVolumes;

    SmoothedVolumes(ModelOnData data) {
        this(data, List.of());
    }

    SmoothedVolumes(ModelOnData data, List<Change> changes) {
        this.newLevels = new NewLevels(changes);
        this.counts = data.allCounts();
        TimeGrid grid = counts.axes().time();
        VolumeSeries total = VolumeSeries.total(counts);
        this.workers = data.workers();
        this.lastPeriod = counts.lastPeriod();
        LongToDoubleFunction lengths = PeriodLengths.of(grid, data.zone(), total);
        this.gaps = Gaps.find(total, grid, lengths, workers);
        this.sources = counts.series().stream()
                .filter(series -> !series.isEmpty())
                .mapToInt(Series::source)
                .toArray();
        this.seasons = new Seasons(grid, total.without(gaps::contains), LEAST_TURNS);
        List<SourceVolume> pooled = Ensembles.withPooledDispersion(
                each(i -> SourceVolume.pilot(history(i).without(gaps::contains), seasons, lengths)), workers);
        this.volumes = each(i -> pooled.get(i).withStates(data, sources[i]));
        this.stride = 1
                + (int) (volumes.stream()
                                .mapToLong(one -> one.history().length())
                                .sum()
                        / TAIL_SAMPLE);
    }

    private <R> List<R> each(IntFunction<R> task) {
        return workers.map(sources.length, task);
    }

    private VolumeSeries history(int i) {
        return VolumeSeries.of(counts.series().get(sources[i]), lastPeriod);
    }

    private boolean isBusy(int i) {
        return volumes.get(i).history().isBusy();
    }

    private <V> Calibrated<V> calibrated(
            List<V> views, IntFunction<double[]> scores, BiFunction<double[], Boolean, Tails> ofBusyOrThin) {
        List<double[]> all = each(scores);
        List<Tails> tails = List.of(true, false).stream()
                .map(busy -> ofBusyOrThin.apply(
                        IntStream.range(0, all.size())
                                .filter(i -> isBusy(i) == busy)
                                .mapToObj(all::get)
                                .flatMapToDouble(Arrays::stream)
                                .toArray(),
                        busy))
                .toList();
        return new Calibrated<>(views, tails.get(0), tails.get(1));
    }

    /** Not under a lock, as it uses the workers. Threads that race compute the same. */
    private Calibrated<TwoSidedForecast> twoSided() {
        Calibrated<TwoSidedForecast> known = twoSided;
        if (known == null) {
            List<SourceVolume> weighed = Ensembles.weighed(volumes, seasons, SourceVolume::pastLoss, workers);
            List<TwoSidedForecast> views = each(i -> new TwoSidedForecast(weighed.get(i)));
            known = calibrated(
                    views,
                    i -> views.get(i).scores(i, stride),
                    (scores, busy) -> Tails.despiteAnomalies(scores, busy ? 1 : LEAST_THIN_SCALE));
            twoSided = known;
        }
        return known;
    }

    private Calibrated<ComingVolumes> comingVolumes() {
        Calibrated<ComingVolumes> known = comingVolumes;
        if (known == null) {
            List<SourceVolume> weighed = Ensembles.weighed(volumes, seasons, SourceVolume::forecastLoss, workers);
            List<SourceVolume> dated =
                    each(i -> weighed.get(i).withNewLevel(newLevels.latest(sources[i], weighed.get(i))));
            List<double[]> corrections = Timetables.corrections(dated, lastPeriod + 1, workers);
            List<ComingVolumes> views = each(i -> new ComingVolumes(
                    dated.get(i), history(i).without(gaps.partFilled()::containsKey), corrections.get(i), i, stride));
            known = calibrated(views, i -> views.get(i).scores(), (scores, busy) -> Tails.of(scores));
            comingVolumes = known;
        }
        return known;
    }

    @Override
    public List<VolumeModel.Expected> coming(int source, int steps) {
        int i = Arrays.binarySearch(sources, source);
        Calibrated<ComingVolumes> all = comingVolumes();
        return all.views.get(i).from(lastPeriod + 1, steps).stream()
                .<VolumeModel.Expected>map(one -> one.with(isBusy(i) ? all.busy : all.thin))
                .toList();
    }

    @Override
    public List<VolumeModel.Expected> past(int source) {
        int i = Arrays.binarySearch(sources, source);
        Calibrated<TwoSidedForecast> all = twoSided();
        VolumeSeries history = volumes.get(i).history();
        return IntStream.range(0, history.length())
                .<VolumeModel.Expected>mapToObj(t -> {
                    ExpectedEvents whole = all.views.get(i).at(t).with(isBusy(i) ? all.busy : all.thin);
                    double filled = filled(history.period(t));
                    return filled < 1 ? PartFilled.of(whole, filled) : whole;
                })
                .toList();
    }

    @Override
    public double filled(long period) {
        return gaps.partFilled().getOrDefault(period, 1.0);
    }
}
