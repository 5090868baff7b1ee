package org.groupdyn.spark;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Streams;
import java.io.Serializable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.groupdyn.app.apply.AppliedModel;
import org.groupdyn.app.apply.RecommendJob;
import org.groupdyn.app.apply.RemoteApplier;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Side;
import org.groupdyn.em.EstimatesOnly;
import org.groupdyn.em.Expectation;
import org.groupdyn.ingest.tally.QueryReader;
import org.groupdyn.model.Model;
import org.groupdyn.model.Timeline;
import org.groupdyn.result.DecodeMethod;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Words;
import scala.Tuple2;

/**
 * A model applied to data that lies on Spark's executors. Its streams bring rows to the driver a page at a time, in the
 * local engine's order. Close it to free the executors' memory.
 */
public final class SparkAnalysis implements RemoteApplier.Applied, AutoCloseable {
    /** The events whose labels the model knows, and their span. */
    private record Known(double events, double unseen, long firstPeriod, long lastPeriod) implements Serializable {
        Known plus(Known other) {
            return new Known(
                    events + other.events,
                    unseen + other.unseen,
                    Math.min(firstPeriod, other.firstPeriod),
                    Math.max(lastPeriod, other.lastPeriod));
        }
    }

    /** {@code chains} is the log-likelihood of a shared timeline, which all parts have in common. */
    private record Fit(double chains, double logLikelihood, double squaredError, long slices) implements Serializable {
        Fit plus(Fit other) {
            return new Fit(
                    chains,
                    logLikelihood + other.logLikelihood,
                    squaredError + other.squaredError,
                    slices + other.slices);
        }
    }

    /** Orders rows by a number, and then by the part that made them and their place in it. */
    private record Place(double first, int part, long at) implements Comparable<Place>, Serializable {
        private static final Comparator<Place> ORDER = Comparator.comparingDouble(Place::first)
                .thenComparingInt(Place::part)
                .thenComparingLong(Place::at);

        @Override
        public int compareTo(Place other) {
            return ORDER.compare(this, other);
        }
    }

    private final SparkApplier driver;
    private final Model model;
    private final Parts parts;
    private final Supplier<Known> known = Suppliers.memoize(this::countKnown);

    SparkAnalysis(SparkApplier driver, Model model, Parts parts) {
        this.driver = driver;
        this.model = model;
        this.parts = parts;
    }

    private Known countKnown() {
        Axes all = parts.counts().axes();
        Axes covered = model.covering(all.x(), all.y()).axes();
        Broadcast<Packed.Names> names = parts.counts()
                .broadcast(new Packed.Names(new Axes(all.sources(), covered.x(), covered.y(), all.time(), false)));
        Known found = OrderedSum.of(
                        parts.counts().blocks().map(block -> {
                            Counts own = block.on(names.value().axes());
                            double unseen = own.cells() == block.cells() ? 0 : block.events() - own.events();
                            return own.cells() == 0
                                    ? new Known(0, unseen, Long.MAX_VALUE, Long.MIN_VALUE)
                                    : new Known(own.events(), unseen, own.firstPeriod(), own.lastPeriod());
                        }),
                        Known::plus)
                .orElseThrow();
        driver.applier().warnOfUnknown(model, all, found.unseen, found.events + found.unseen);
        return found;
    }

    @Override
    public Model model() {
        return model;
    }

    /** The model on each part alone. */
    private JavaRDD<AppliedModel> applied(Settings settings) {
        Known unused = known.get();
        Packed.Setup setup = Packed.Setup.of(settings);
        return parts.all().map(part -> setup.job(SparkApplier.class).applier().apply(part.model(), part.counts()));
    }

    /** The states of a shared timeline, from all parts. */
    private Optional<Broadcast<SummedTimeline>> timeline(JavaRDD<AppliedModel> applied) {
        long first = known.get().firstPeriod;
        long last = known.get().lastPeriod;
        if (model.parameters().timeline() == Timeline.OWN || first > last) {
            return Optional.empty();
        }
        JavaRDD<double[]> logDensities = applied.map(part -> part.eStep()
                .shared(part.data().parameters(), first, last)
                .logDensities(part.data().counts()));
        return Optional.of(parts.counts()
                .broadcast(new SummedTimeline(
                        first,
                        last,
                        OrderedSum.of(logDensities, SparkCounts::sum).orElseThrow())));
    }

    /** A table whose rows are by source. */
    private <R extends Rows.OfSource> Stream<R> bySource(Function<AppliedModel, Stream<R>> table) {
        return SparkEngine.explaining(() -> {
            JavaRDD<AppliedModel> alone = applied(driver.settings());
            JavaRDD<AppliedModel> together = timeline(alone)
                    .map(summed -> alone.map(part -> part.with(summed.value().forPart(part.eStep()))))
                    .orElse(alone);
            return parts.sorted(together.flatMapToPair(part ->
                    Parts.runs(table.call(part), part.data().counts().axes().sources())));
        });
    }

    /** The likeliest state of each group in each period of each source. */
    @Override
    public Stream<Rows.State> states(DecodeMethod method) {
        return bySource(part -> part.states(method));
    }

    /** Every change of a group's likeliest state. */
    @Override
    public Stream<Rows.Switch> switches() {
        return bySource(AppliedModel::switches);
    }

    /** How well the model explains the data, by the multinomial unless a {@code likelihood} is set. */
    public Rows.Score score() {
        return score(driver.settings().get(Keys.LIKELIHOOD));
    }

    @Override
    public Rows.Score score(String asked) {
        return SparkEngine.explaining(
                () -> driver.applier().score(model, asked, known.get().events, known.get().unseen, this::expectation));
    }

    private Expectation expectation(Settings settings, boolean withoutBursts) {
        JavaRDD<AppliedModel> applied = applied(settings).map(part -> withoutBursts ? part.withoutBursts() : part);
        JavaRDD<Fit> fits = timeline(applied)
                .map(summed -> applied.map(part -> fit(
                        summed.value()
                                .infer(part.eStep(), part.data().parameters())
                                .reportChains(new EstimatesOnly()),
                        part.with(summed.value().forPart(part.eStep())))))
                .orElseGet(() -> applied.map(part -> fit(0, part)));
        Fit all = OrderedSum.of(fits, Fit::plus).orElseThrow();
        return new Expectation(all.chains + all.logLikelihood, all.squaredError, all.slices, new EstimatesOnly());
    }

    private static Fit fit(double chains, AppliedModel part) {
        Expectation own = part.expectation();
        return new Fit(chains, own.logLikelihood(), own.squaredError(), own.slices());
    }

    /** The periods of all sources, the most unusual first. Each part is judged alone. */
    @Override
    public Stream<Rows.Anomaly> anomalies(double rate) {
        return SparkEngine.explaining(() -> parts.sorted(judged().flatMapToPair(part -> {
            int own = TaskContext.getPartitionId();
            return Streams.mapWithIndex(
                            part.anomalies(rate),
                            (row, at) ->
                                    new Tuple2<>(new Place(-requireNonNull(row).score(), own, at), List.of(row)))
                    .iterator();
        })));
    }

    /** Whole periods, the most unusual first. A period gets the scores of its median part, and the events of all. */
    @Override
    public Stream<Rows.Anomaly> overallAnomalies(double rate) {
        List<Rows.Anomaly> rows = SparkEngine.explaining(() ->
                judged().flatMap(part -> part.overallAnomalies(rate).iterator()).collect());
        return rows.stream()
                .collect(Collectors.groupingBy(Rows.Anomaly::time, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(SparkAnalysis::together)
                .sorted(Comparator.comparingDouble(Rows.Anomaly::score).reversed());
    }

    private static Rows.Anomaly together(List<Rows.Anomaly> ofParts) {
        Rows.Anomaly median = ofParts.stream()
                .sorted(Comparator.comparingDouble(Rows.Anomaly::score))
                .toList()
                .get((ofParts.size() - 1) / 2);
        return new Rows.Anomaly(
                median.source(),
                median.time(),
                median.score(),
                median.pValue(),
                median.flagged(),
                ofParts.stream().mapToDouble(Rows.Anomaly::surprise).sum(),
                ofParts.stream().mapToDouble(Rows.Anomaly::events).sum(),
                median.pairs(),
                median.kind(),
                ofParts.stream()
                        .map(Rows.Anomaly::expectedEvents)
                        .filter(Objects::nonNull)
                        .reduce(Double::sum)
                        .orElse(null),
                median.mixScore(),
                median.volumeScore());
    }

    private JavaRDD<AppliedModel> judged() {
        driver.applier().detector(Optional.of(model));
        tellOfParts();
        return applied(driver.settings());
    }

    private void tellOfParts() {
        int count = parts.all().getNumPartitions();
        if (count > 1) {
            driver.monitor()
                    .note(
                            "The sources are taken in " + Words.count(count, "part")
                                    + ", each as if it were all the data, so the figures differ from the local engine's. With more memory, raise spark.part-cells.");
        }
    }

    /** The {@code top} likeliest y labels for each x label of each source, in the period after the last. */
    public Stream<Rows.Recommendation> recommend(int top) {
        return recommend(new RecommendJob.Request(
                Optional.empty(), QueryReader.hasOneLabel(model) ? Side.X : Side.Y, top, false));
    }

    @Override
    public Stream<Rows.Recommendation> recommend(RecommendJob.Request request) {
        tellOfParts();
        return SparkEngine.explaining(() -> SparkRecommendations.of(driver, model, parts, request));
    }

    @Override
    public void close() {
        parts.close();
    }
}
