package org.groupdyn.spark;

import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.groupdyn.app.apply.AppliedModel;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.em.Algorithms;
import org.groupdyn.em.EstimatesOnly;
import org.groupdyn.em.Expectation;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Timeline;
import org.groupdyn.result.Csv;
import org.groupdyn.result.Rows;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.ImpossibleDataException;
import org.groupdyn.spi.MStep;

/** The passes that a fit makes over the executors' counts. Each source's habits are its own counts, and stay there. */
final class SparkPasses {
    /** The expected events and source-periods of each component. */
    record Use(double[] events, double[] periods) implements Serializable {
        Use plus(Use other) {
            return new Use(SparkCounts.sum(events, other.events), SparkCounts.sum(periods, other.periods));
        }
    }

    private record Found(double logLikelihood, double squaredError, long slices, double[] sums)
            implements Serializable {
        Found plus(Found other) {
            return new Found(
                    logLikelihood + other.logLikelihood,
                    squaredError + other.squaredError,
                    slices + other.slices,
                    SparkCounts.sum(sums, other.sums));
        }
    }

    /** What a pass has of a few sources. */
    private record Block(Counts counts, Parameters parameters, Algorithms algorithms) {
        Block on(SummedTimeline timeline) {
            return new Block(counts, parameters, algorithms.withEStep(timeline.forPart(algorithms.eStep())));
        }

        Expectation expect(Accumulator into) {
            return AppliedModel.explaining(counts, () -> Expectation.of(algorithms, counts, parameters, into));
        }

        Found found() {
            Prior unused = Prior.of(
                    new double[parameters.x().rows()],
                    new double[parameters.y().rows()],
                    counts.axes().symmetric(),
                    0);
            // A fork is empty even where an M-step begins with pseudo-counts.
            MStep.Statistics sums = (MStep.Statistics)
                    algorithms.mStep().begin(parameters, unused).fork();
            Expectation own = expect(sums);
            return new Found(
                    own.logLikelihood(),
                    own.squaredError(),
                    own.slices(),
                    sums.toSums().orElseThrow());
        }

        Use use() {
            int components = parameters.order().components();
            Use use = new Use(new double[components], new double[components]);
            expect(new EstimatesOnly() {
                @Override
                public void estimate(Series series, int slice, double[] probabilities) {
                    double[] weights = parameters.weights(series.source(), probabilities);
                    for (int r = 0; r < components; r++) {
                        use.events[r] += weights[r] * series.slices().get(slice).events();
                        use.periods[r] += weights[r] > 0 ? probabilities[r] : 0;
                    }
                }
            });
            return use;
        }
    }

    /** The blocks at some parameters, and the timeline if all sources share one. */
    private record Pass(JavaRDD<Block> blocks, Optional<SummedTimeline> timeline, List<Broadcast<?>> sent)
            implements AutoCloseable {
        @Override
        public void close() {
            sent.forEach(one -> one.unpersist(false));
        }
    }

    private final SparkCounts counts;
    private final Packed.Setup setup;
    private final EStep eStep;

    /** The static model behind some habits, which EM leaves as it is, and so is sent once. */
    private final IdentityHashMap<Habits, Broadcast<Packed.Usual>> usual = new IdentityHashMap<>();

    /** {@code eStep} is the one that {@code setup} gives the executors. */
    SparkPasses(SparkCounts counts, Packed.Setup setup, EStep eStep) {
        this.counts = counts;
        this.setup = setup;
        this.eStep = eStep;
    }

    /** One E-step, whose statistics are added to {@code into}. */
    Expectation expect(Parameters parameters, MStep.Statistics into) {
        try (Pass pass = pass(parameters)) {
            double chains = pass.timeline
                    .map(summed -> reportChains(summed, parameters, into))
                    .orElse(0.0);
            Found found =
                    OrderedSum.of(pass.blocks.map(Block::found), Found::plus).orElseThrow();
            into.addSums(found.sums);
            return new Expectation(chains + found.logLikelihood, found.squaredError, found.slices, into);
        }
    }

    private double reportChains(SummedTimeline timeline, Parameters parameters, Accumulator into) {
        try {
            return timeline.infer(eStep, parameters).reportChains(into);
        } catch (ImpossibleDataException e) {
            throw e.explain(counts.axes());
        }
    }

    Use use(Parameters parameters) {
        try (Pass pass = pass(parameters)) {
            return OrderedSum.of(pass.blocks.map(Block::use), Use::plus).orElseThrow();
        }
    }

    /** Each executor decodes its sources and writes them as a CSV part file of a new folder. Returns the number of files. */
    int writeStates(Parameters parameters, String folder) {
        Packed.Setup own = setup;
        try (Pass pass = pass(parameters)) {
            pass.blocks
                    .mapPartitions(blocks -> Iterators.concat(
                            List.of(Csv.line(Csv.header(Rows.State.class))).iterator(),
                            Iterators.concat(Iterators.transform(blocks, block -> lines(own.executor(), block)))))
                    .saveAsTextFile(folder);
            return pass.blocks.getNumPartitions();
        }
    }

    private static Iterator<String> lines(ExecutorJob job, Block block) {
        return job.states(block.counts, block.parameters, block.algorithms.eStep())
                .map(row -> Csv.line(List.of(row.source(), row.time(), row.group(), row.state(), row.probability())))
                .iterator();
    }

    private Pass pass(Parameters parameters) {
        Broadcast<Packed.Numbers> numbers = counts.broadcast(Packed.Numbers.of(parameters));
        JavaRDD<Block> blocks = blocks(setup, numbers, parameters.habits());
        if (parameters.timeline() == Timeline.OWN) {
            return new Pass(blocks, Optional.empty(), List.of(numbers));
        }
        long first = counts.totals().firstPeriod();
        long last = counts.totals().lastPeriod();
        JavaRDD<double[]> parts = blocks.map(block ->
                block.algorithms.eStep().shared(block.parameters, first, last).logDensities(block.counts));
        SummedTimeline timeline = new SummedTimeline(
                first, last, OrderedSum.of(parts, SparkCounts::sum).orElseThrow());
        Broadcast<SummedTimeline> summed = counts.broadcast(timeline);
        return new Pass(blocks.map(block -> block.on(summed.value())), Optional.of(timeline), List.of(numbers, summed));
    }

    private JavaRDD<Block> blocks(Packed.Setup own, Broadcast<Packed.Numbers> numbers, Optional<Habits> habits) {
        if (habits.isEmpty()) {
            return counts.blocks()
                    .map(block -> new Block(
                            block,
                            numbers.value().parameters(block.axes()),
                            own.executor().algorithms()));
        }
        Broadcast<Packed.Usual> steady =
                usual.computeIfAbsent(habits.get(), given -> counts.broadcast(Packed.Usual.of(given)));
        return counts.withPooled((block, pooled) -> new Block(
                block,
                numbers.value()
                        .parameters(block.axes())
                        .withHabits(Optional.of(steady.value().habits(block.axes(), pooled))),
                own.executor().algorithms()));
    }
}
