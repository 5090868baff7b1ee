package org.groupdyn.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.em.Algorithms;
import org.groupdyn.em.Expectation;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Csv;
import org.groupdyn.result.Rows;
import org.groupdyn.spi.ImpossibleDataException;
import org.groupdyn.spi.MStep;
import org.groupdyn.spi.Seeds;

/** Counts that lie on the executors, and the work that is done on them there. */
final class SparkCounts {
    /** A sample takes this many periods in a row, so that it shows transitions. */
    private static final int SAMPLED_RUN = 64;

    /** The events of each source, x label and y label, the number of cells, and the first and last period. */
    record Totals(double[] sources, double[] x, double[] y, long cells, long firstPeriod, long lastPeriod)
            implements Serializable {
        static Totals of(Counts counts) {
            boolean empty = counts.slices().isEmpty();
            return new Totals(
                    counts.series().stream().mapToDouble(Series::events).toArray(),
                    counts.xTotals(),
                    counts.yTotals(),
                    counts.cells(),
                    empty ? Long.MAX_VALUE : counts.firstPeriod(),
                    empty ? Long.MIN_VALUE : counts.lastPeriod());
        }

        Totals plus(Totals other) {
            return new Totals(
                    sum(sources, other.sources),
                    sum(x, other.x),
                    sum(y, other.y),
                    cells + other.cells,
                    Math.min(firstPeriod, other.firstPeriod),
                    Math.max(lastPeriod, other.lastPeriod));
        }
    }

    private record Found(double logLikelihood, double squaredError, long slices, double[] sums)
            implements Serializable {
        Found plus(Found other) {
            return new Found(
                    logLikelihood + other.logLikelihood,
                    squaredError + other.squaredError,
                    slices + other.slices,
                    sum(sums, other.sums));
        }
    }

    private final JavaRDD<Packed.Cells> slices;
    private final Broadcast<Packed.Names> names;

    SparkCounts(SparkReader.Loaded loaded) {
        this.slices = loaded.slices();
        this.names = loaded.names();
    }

    private static double[] sum(double[] one, double[] other) {
        return Vectors.of(one.length, at -> one[at] + other[at]);
    }

    Axes axes() {
        return names.value().axes();
    }

    /** Each partition as counts over all the sources, most of which are empty there. */
    private JavaRDD<Counts> partitions() {
        Broadcast<Packed.Names> own = names;
        return slices.glom().map(cells -> Packed.counts(own.value().axes(), cells));
    }

    Totals totals() {
        return partitions().map(Totals::of).treeReduce(Totals::plus);
    }

    /** About a {@code share} of the slices, on the driver. */
    Counts sample(double share, long seed) {
        List<Packed.Cells> taken = new ArrayList<>(slices.filter(cells ->
                        Seeds.random(Seeds.derive(seed, cells.source()), Math.floorDiv(cells.period(), SAMPLED_RUN))
                                        .nextDouble()
                                < share)
                .collect());
        if (taken.isEmpty()) {
            taken.addAll(slices.take(1));
        }
        taken.sort(Comparator.comparingInt(Packed.Cells::source).thenComparingLong(Packed.Cells::period));
        return Packed.counts(axes(), taken);
    }

    private Broadcast<Packed.Numbers> broadcast(Parameters parameters) {
        return JavaSparkContext.fromSparkContext(slices.context()).broadcast(Packed.Numbers.of(parameters));
    }

    /** One E-step with the plugins of {@code setup}, whose statistics are added to {@code into}. */
    Expectation expect(Packed.Setup setup, Parameters parameters, MStep.Statistics into) {
        Broadcast<Packed.Numbers> shared = broadcast(parameters);
        Found found = partitions()
                .map(counts -> {
                    Algorithms algorithms = setup.executor().algorithms();
                    Parameters at = shared.value().parameters();
                    Prior unused = Prior.of(
                            new double[at.x().rows()],
                            new double[at.y().rows()],
                            counts.axes().symmetric(),
                            0);
                    // A fork is empty even where an M-step begins with pseudo-counts.
                    MStep.Statistics sums = (MStep.Statistics)
                            algorithms.mStep().begin(at, unused).fork();
                    try {
                        Expectation own = Expectation.of(algorithms, counts, at, sums);
                        return new Found(
                                own.logLikelihood(),
                                own.squaredError(),
                                own.slices(),
                                sums.toSums().orElseThrow());
                    } catch (ImpossibleDataException e) {
                        throw e.explain(counts.axes());
                    }
                })
                .treeReduce(Found::plus);
        shared.unpersist(false);
        into.addSums(found.sums);
        return new Expectation(found.logLikelihood, found.squaredError, found.slices, into);
    }

    /** Each executor decodes its sources and writes them as a CSV part file of a new folder. */
    void writeStates(Packed.Setup setup, Parameters parameters, String folder) {
        Broadcast<Packed.Numbers> shared = broadcast(parameters);
        partitions()
                .flatMap(counts -> {
                    Stream<List<?>> rows = setup.executor()
                            .states(counts, shared.value().parameters())
                            .map(row -> List.of(row.source(), row.time(), row.group(), row.state(), row.probability()));
                    return Stream.concat(Stream.of(Csv.header(Rows.State.class)), rows)
                            .map(Csv::line)
                            .iterator();
                })
                .saveAsTextFile(folder);
    }
}
