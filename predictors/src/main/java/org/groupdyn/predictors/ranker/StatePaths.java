package org.groupdyn.predictors.ranker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Timeline;
import org.groupdyn.spi.Decoder;
import org.groupdyn.spi.ModelOnData;

/** The model's state probabilities for each source, filtered so that no period knows a later one. */
final class StatePaths {
    private record Path(long[] times, List<double[]> probabilities) {}

    private final Parameters parameters;
    private final int[] inModel;
    private final List<Path> paths;

    /** Sources are numbered as in {@code history}. */
    StatePaths(ModelOnData data, Counts history) {
        this.parameters = data.parameters();
        this.inModel = history.axes().sources().indicesIn(data.counts().axes().sources());
        List<Series> series = data.counts().series();
        if (parameters.order().components() == parameters.order().groups()
                || data.counts().events() == 0) {
            this.paths = List.of(new Path(new long[0], List.of()));
        } else if (parameters.timeline() == Timeline.SHARED) {
            this.paths = List.of(shared(data.decoder().track(0), data.counts()));
        } else {
            this.paths =
                    data.workers().map(series.size(), i -> own(data.decoder().track(i), series.get(i)));
        }
    }

    private static Path own(Decoder.Tracker tracker, Series series) {
        List<double[]> probabilities = new ArrayList<>();
        for (Slice slice : series.everyPeriod()) {
            tracker.step(slice);
            if (slice.size() > 0) {
                probabilities.add(tracker.probabilities());
            }
        }
        return new Path(
                series.slices().stream()
                        .filter(slice -> slice.size() > 0)
                        .mapToLong(Slice::period)
                        .toArray(),
                probabilities);
    }

    /** A shared timeline's decoder has all the counts already, so its tracker needs only the periods. */
    private static Path shared(Decoder.Tracker tracker, Counts counts) {
        List<double[]> probabilities = new ArrayList<>();
        long[] times = LongStream.rangeClosed(counts.firstPeriod(), counts.lastPeriod())
                .toArray();
        for (long time : times) {
            tracker.step(Slice.empty(time, 0));
            probabilities.add(tracker.probabilities());
        }
        return new Path(times, probabilities);
    }

    Parameters parameters() {
        return parameters;
    }

    /** How many sources the model has. */
    int sources() {
        return parameters.membership().rows();
    }

    /** The share of a source's events that each component makes in a period, given those up to {@code now}; 0 if the model lacks the source. */
    double[] shares(int source, long now, long period) {
        if (source < 0 || inModel[source] < 0) {
            return new double[parameters.order().components()];
        }
        Path path = paths.get(paths.size() == 1 ? 0 : inModel[source]);
        int found = Arrays.binarySearch(path.times, now);
        int at = found >= 0 ? found : -found - 2;
        return parameters.weights(
                inModel[source],
                at < 0
                        ? parameters.initial()
                        : parameters.advance(path.probabilities.get(at), path.times[at], period - path.times[at]));
    }
}
