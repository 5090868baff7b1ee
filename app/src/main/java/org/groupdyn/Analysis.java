package org.groupdyn;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.groupdyn.app.apply.AppliedModel;
import org.groupdyn.app.apply.ModelApplier;
import org.groupdyn.data.InputException;
import org.groupdyn.result.DecodeMethod;
import org.groupdyn.result.Rows;

/** A model applied to some data. Streams are computed as they are read. */
public final class Analysis {
    private final ModelApplier applier;
    private final AppliedModel applied;
    private final String likelihood;

    Analysis(ModelApplier applier, AppliedModel applied, String likelihood) {
        this.likelihood = likelihood;
        this.applier = applier;
        this.applied = applied;
    }

    /** How well the model explains the data. */
    public Rows.Score score() {
        return applier.score(applied, likelihood);
    }

    /** The likeliest state of each group in each period of each source. */
    public Stream<Rows.State> decode(DecodeMethod method) {
        return applied.states(method);
    }

    /** The same for one source. An unknown source throws an {@link InputException}. */
    public Stream<Rows.State> decode(DecodeMethod method, String source) {
        return applied.states(method, only(source));
    }

    private IntPredicate only(String source) {
        int wanted = applied.data().counts().axes().sources().require(source, "source");
        return index -> index == wanted;
    }

    /** Every change of a group's likeliest state. */
    public Stream<Rows.Switch> switches() {
        return applied.switches();
    }

    /** The probability of each query's pair in its source and period, which may be observed, empty or to come. */
    public List<Rows.Prediction> predict(Data queries) {
        return applier.predict(applied, queries.inputs);
    }

    /** The probability of one pair, as {@link #predict} gives it. {@code time} is spelt as it would be in a file. */
    public double probability(String source, String time, String x, String y) {
        return predict(Data.of(List.of(new Event(source, time, x, y, 1))))
                .get(0)
                .probability();
    }

    /** For each source and each of the next {@code steps} periods, the states' probabilities and the {@code top} pairs. */
    public Stream<Rows.Forecast> forecast(int steps, int top) {
        return applied.forecast(steps, top, Optional.empty(), source -> true);
    }

    /** The same, with only the pairs of one x label. */
    public Stream<Rows.Forecast> forecast(int steps, int top, String x) {
        return applied.forecast(steps, top, Optional.of(x), source -> true);
    }

    /** The forecast of one source. An unknown source throws an {@link InputException}. */
    public Stream<Rows.Forecast> forecastOf(String source, int steps, int top) {
        return applied.forecast(steps, top, Optional.empty(), only(source));
    }

    /** Each source's expected events in the next {@code steps} periods, with an interval of a {@code level} such as 0.9. */
    public Stream<Rows.VolumeForecast> forecastVolumes(int steps, double level) {
        return applier.volumes(applied, steps, level);
    }

    /** All source-periods, the most unusual first. About a share {@code rate} of ordinary ones is flagged. */
    public Stream<Rows.Anomaly> anomalies(double rate) {
        return applied.anomalies(rate);
    }

    /** Whole periods across all sources, the most unusual first. The rows' source is empty. */
    public Stream<Rows.Anomaly> overallAnomalies(double rate) {
        return applied.overallAnomalies(rate);
    }
}
