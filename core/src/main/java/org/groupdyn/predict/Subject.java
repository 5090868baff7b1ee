package org.groupdyn.predict;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.model.Parameters;
import org.groupdyn.spi.Decoder;
import org.groupdyn.spi.ImpossibleDataException;
import org.groupdyn.spi.Workers;

/**
 * A model together with data to apply it to.
 *
 * @param counts on the model's x and y labels
 * @param parameters with a membership for each source of the counts
 */
public record Subject(Counts counts, Parameters parameters, Decoder decoder, Workers workers) {
    /** Sources are decoded this many at a time, which bounds the memory that streams of rows need. */
    private static final int BATCH = 256;

    /** The rows of every source that has events, in order; computed in parallel as the stream is read. */
    public <R> Stream<R> bySource(Function<Series, List<R>> rows) {
        List<Series> all =
                counts.series().stream().filter(series -> !series.isEmpty()).toList();
        return IntStream.range(0, (all.size() + BATCH - 1) / BATCH)
                .mapToObj(batch -> all.subList(batch * BATCH, Math.min(all.size(), (batch + 1) * BATCH)))
                .flatMap(batch -> rowsOf(batch, rows).stream().flatMap(List::stream));
    }

    private <R> List<List<R>> rowsOf(List<Series> batch, Function<Series, List<R>> rows) {
        try {
            return workers.map(batch.size(), i -> rows.apply(batch.get(i)));
        } catch (ImpossibleDataException e) {
            throw e.explain(counts.axes());
        }
    }

    String name(Series series) {
        return counts.axes().sources().get(series.source());
    }

    String time(long period) {
        return counts.axes().time().label(period);
    }

    /** Each component's probability in any period, given the whole series. Before its span, the initial ones. */
    LongFunction<double[]> probabilities(Series series) {
        if (series.isEmpty()) {
            return period -> parameters.initial();
        }
        double[][] smoothed = decoder.smooth(series).probabilities();
        return period -> period < series.firstPeriod()
                ? parameters.initial()
                : parameters.advance(
                        smoothed[(int) (Math.min(period, series.lastPeriod()) - series.firstPeriod())],
                        Math.max(0, period - series.lastPeriod()));
    }
}
