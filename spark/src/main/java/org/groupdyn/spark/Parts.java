package org.groupdyn.spark;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import com.google.common.collect.PeekingIterator;
import com.google.common.collect.Streams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Model;
import org.groupdyn.result.Rows;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Data in parts of whole sources that each fit an executor's memory, and a model to go with each. */
final class Parts implements AutoCloseable {
    /** Counts on the axes of all the data, and the model with the habits of their sources alone. */
    record Part(int number, Model model, Counts counts) {}

    /** How many rows the driver holds at a time, roughly. */
    private static final int PAGE = 100_000;

    /** A model without its sources' habits, as the text of its file. It is parsed once in each process. */
    private static final class Text implements Serializable {
        private static final long serialVersionUID = 1;

        private final byte[] json;
        private transient @Nullable Model model;

        Text(Model whole) {
            StringWriter text = new StringWriter();
            try {
                ModelFile.write(withHabits(whole, Collections.emptyIterator()), text);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            this.json = text.toString().getBytes(StandardCharsets.UTF_8);
        }

        synchronized Model model() throws IOException {
            if (model == null) {
                model = ModelFile.read(new ByteArrayInputStream(json));
            }
            return model;
        }
    }

    private final SparkCounts counts;
    private final SourceParts dealing;
    private final JavaRDD<Part> parts;
    private final List<JavaPairRDD<?, ?>> cached = new ArrayList<>();

    /** The counts' sources begin with the model's. */
    Parts(SparkCounts counts, Model model, int cells) {
        this.counts = counts;
        this.dealing =
                new SourceParts(counts.totals().sourceCells(), counts.totals().cells() / cells);
        List<Slice> habits = model.parameters().habits().map(Habits::counts).orElse(List.of());
        List<Tuple2<Integer, Packed.Cells>> used = IntStream.range(0, habits.size())
                .filter(i -> counts.totals().sources()[i] > 0)
                .mapToObj(i -> new Tuple2<>(i, Packed.Cells.of(i, habits.get(i))))
                .toList();
        long pairs = habits.stream().mapToLong(Slice::cells).sum();
        JavaRDD<Packed.Cells> dealtHabits = JavaSparkContext.fromSparkContext(
                        counts.slices().context())
                .parallelizePairs(used, (int) (1 + pairs / cells))
                .partitionBy(dealing)
                .values();
        Broadcast<Text> text = counts.broadcast(new Text(model));
        Broadcast<Packed.Names> names = counts.names();
        this.parts = counts.blocks()
                .flatMapToPair(block -> Piece.bySource(block).iterator())
                .repartitionAndSortWithinPartitions(dealing)
                .values()
                .zipPartitions(
                        dealtHabits,
                        (pieces, own) -> List.of(new Part(
                                        TaskContext.getPartitionId(),
                                        withHabits(text.value().model(), own),
                                        Packed.counts(names.value().axes(), Lists.newArrayList(Piece.addUp(pieces)))))
                                .iterator());
    }

    private static Model withHabits(Model model, Iterator<Packed.Cells> some) {
        Optional<Habits> habits = model.parameters().habits().map(old -> {
            List<Slice> pooled =
                    new ArrayList<>(Collections.nCopies(old.counts().size(), Slice.empty(0, 0)));
            some.forEachRemaining(own -> pooled.set(own.source(), own.slice()));
            return new Habits(old.usual(), old.strength(), pooled, old.shrinkage());
        });
        return new Model(
                model.axes(),
                model.parameters().withHabits(habits),
                model.settings(),
                model.provenance(),
                model.basis(),
                model.blend(),
                model.plugins());
    }

    SparkCounts counts() {
        return counts;
    }

    /** One element in each partition. */
    JavaRDD<Part> all() {
        return parts;
    }

    /** The part that holds a source. */
    int partOf(int source) {
        return dealing.getPartition(source);
    }

    /** Each source's rows under its number. */
    static <R extends Rows.OfSource> Iterator<Tuple2<Integer, List<R>>> runs(Stream<R> rows, Labels sources) {
        PeekingIterator<R> left = Iterators.peekingIterator(rows.iterator());
        return new AbstractIterator<>() {
            @Override
            protected @Nullable Tuple2<Integer, List<R>> computeNext() {
                List<R> run = new ArrayList<>();
                while (left.hasNext()
                        && (run.isEmpty()
                                || requireNonNull(left.peek())
                                        .source()
                                        .equals(run.get(0).source()))) {
                    run.add(left.next());
                }
                return run.isEmpty()
                        ? endOfData()
                        : new Tuple2<>(sources.indexOf(run.get(0).source()), run);
            }
        };
    }

    /** Computes runs of rows, and streams them to the driver in the natural order of their keys, a page at a time. */
    <K, R> Stream<R> sorted(JavaPairRDD<K, List<R>> runs) {
        cached.add(runs.persist(StorageLevel.DISK_ONLY()));
        long rows = runs.aggregate(0L, (sum, run) -> sum + run._2().size(), Long::sum);
        return Streams.stream(
                        runs.sortByKey(true, (int) (1 + rows / PAGE)).values().toLocalIterator())
                .flatMap(List::stream);
    }

    @Override
    public void close() {
        cached.forEach(runs -> runs.unpersist(false));
        counts.close();
    }
}
