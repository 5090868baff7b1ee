package org.groupdyn.spark;

import static org.apache.spark.sql.functions.lit;

import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.storage.StorageLevel;
import org.groupdyn.app.config.Settings;
import org.groupdyn.data.Axes;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Labels;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.ingest.columns.LeftOut;
import org.groupdyn.ingest.columns.Role;
import org.groupdyn.ingest.tally.DataReader;
import org.groupdyn.ingest.tally.LabelChecks;
import org.groupdyn.ingest.tally.LabelColumns;
import org.groupdyn.ingest.tally.MinCount;
import org.groupdyn.ingest.tally.PartReader;
import org.groupdyn.model.Footprint;
import org.groupdyn.model.Model;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Workers;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Turns a dataset's rows into cached slices, partitioned by source. Executors read rows with the product's own reader,
 * a chunk at a time; the driver sees only the distinct times and labels.
 */
final class SparkReader {
    private static final int CHUNK = 100_000;
    private static final double PARTITION_CELLS = 2e6;
    /** The rows from which a command is suggested, if the columns are not found. */
    private static final int FIRST_ROWS = 2000;

    private static final String FILLER = "groupdyn filler";
    private static final String ALL = "-";

    /** What reading gave; {@code settings} has the columns and the period that were found. */
    record Loaded(JavaRDD<Packed.Cells> slices, Broadcast<Packed.Names> names, Footprint.End end, Settings settings) {}

    /** How executors read a partition's rows, with all that the driver settled. */
    private record Parser(
            TreeMap<String, String> settings, SparkText text, Packed.Grid grid, LabelColumns labels, boolean symmetric)
            implements Serializable {
        Iterator<PartReader.Part> parts(Iterator<Row> rows) {
            PartReader reader = new DataReader(new ReadSettings(settings), Monitor.SILENT, new Workers(1))
                    .inParts(Optional.empty());
            return Iterators.transform(
                    Iterators.partition(rows, CHUNK),
                    chunk -> reader.read(text.table("a partition", chunk::iterator), grid.grid(), labels, symmetric));
        }
    }

    /** A label's rows, or a source's cells; or, under {@link #ALL}, the rows that made no event and where the others end. */
    private record Seen(long rows, @Nullable LeftOut leftOut, Footprint.End end) implements Serializable {
        Seen(long rows) {
            this(rows, null, Footprint.End.NONE);
        }

        Seen plus(Seen other) {
            return new Seen(
                    rows + other.rows,
                    leftOut == null || other.leftOut == null ? null : leftOut.plus(other.leftOut),
                    end.plus(other.end));
        }
    }

    private final Settings settings;
    private final Monitor monitor;
    private final Optional<Model> start;
    private final PartReader reader;
    private final PartReader.Columns columns;
    private final Dataset<Row> rows;

    SparkReader(Settings settings, Monitor monitor, Dataset<Row> events, Optional<Model> start) {
        this.settings = settings;
        this.monitor = monitor;
        this.start = start;
        this.reader = new DataReader(settings.reading(), monitor, new Workers(1)).inParts(start);
        if (reader.settings().get(ReadKeys.MIN_PERIOD_EVENTS) > 0
                || reader.settings().get(ReadKeys.MISSING).equals("zero")) {
            throw new InputException(
                    "The spark engine has no --min-period-events or --missing zero. Leave them out, or choose --engine local.");
        }
        if (reader.settings().get(ReadKeys.MERGE_LABELS)) {
            throw new InputException(
                    "The spark engine has no --merge-labels. Merge the labels first, or choose --engine local.");
        }
        Dataset<Row> all = SparkText.readable(events);
        // The rows are fetched only if they are looked at.
        Supplier<Iterator<Row>> firstRows = () -> Stream.of(all)
                .flatMap(own -> own.takeAsList(FIRST_ROWS).stream())
                .iterator();
        this.columns = reader.findColumns(SparkText.of(all).table("the data", firstRows), List.of(events.columns()));
        this.rows = select(all, columns.all());
    }

    private static Dataset<Row> select(Dataset<Row> rows, List<String> names) {
        return rows.select(names.stream().map(SparkText::column).toArray(Column[]::new));
    }

    /** Streams the distinct values of some columns through the ordinary reader on the driver. */
    private <T> T survey(String name, Dataset<Row> values, Function<org.groupdyn.ingest.Dataset, T> reading) {
        Dataset<Row> distinct = values.distinct().withColumn(FILLER, lit("x")).cache();
        // The driver holds one partition at a time.
        Dataset<Row> parts =
                distinct.repartition((int) (1 + distinct.count() / CHUNK)).cache();
        try {
            return reading.apply(SparkText.of(parts).table(name, parts::toLocalIterator));
        } finally {
            parts.unpersist();
            distinct.unpersist();
        }
    }

    private Iterator<Map.Entry<String, Long>> valuesWithRows(String column) {
        return Iterators.transform(
                rows.groupBy(SparkText.column(column).as(FILLER)).count().toLocalIterator(),
                row -> Map.entry(SparkText.text(row.get(0)), row.getLong(1)));
    }

    /** {@code cutsLabels} says whether {@code --min-count} drops labels that are new to the model. */
    Loaded load(boolean cutsLabels) {
        monitor.progress("Reading", 0);
        TimeGrid grid = survey(
                "the distinct times",
                select(columns.time().isEmpty() ? rows.limit(1) : rows, columns.time()),
                times -> reader.surveyTimes(times, FILLER));
        for (String count : columns.count()) {
            if (rows.schema().apply(count).dataType() instanceof StringType) {
                survey(
                        "the distinct counts",
                        select(rows, columns.count())
                                .where(SparkText.column(count).rlike("[.,]")),
                        counts -> {
                            reader.surveyCounts(counts, FILLER);
                            return counts;
                        });
            }
        }
        LabelColumns labels = reader.surveyLabels(List.of(rows.columns()), this::valuesWithRows);
        ReadSettings found = reader.settings();
        boolean symmetric = reader.isSymmetric();
        // Without a source column, the events are those of a start's only source.
        Optional<String> only = start.map(model -> model.axes().sources())
                .filter(sources -> sources.size() == 1 && Set.of("", "none").contains(found.get(ReadKeys.SOURCE)))
                .map(sources -> sources.get(0));
        Dataset<Row> named =
                only.map(name -> rows.withColumn(FILLER, lit(name))).orElse(rows);
        ReadSettings forParts = only.isPresent() ? found.with(ReadKeys.SOURCE, FILLER) : found;
        Parser parser = new Parser(
                new TreeMap<>(forParts.values()), SparkText.of(named), Packed.Grid.of(grid), labels, symmetric);
        JavaRDD<Row> source = named.javaRDD();

        JavaPairRDD<String, Seen> rowsByLabel = source.mapPartitionsToPair(
                        own -> flatten(parser.parts(own), SparkReader::labelRows))
                .reduceByKey(Seen::plus);
        requireFew(rowsByLabel, Role.X, labels.x(), found.get(ReadKeys.MAX_COMBINATIONS));
        requireFew(rowsByLabel, Role.Y, labels.y(), found.get(ReadKeys.MAX_COMBINATIONS));
        Map<String, Seen> seen = rowsByLabel.collectAsMap();
        Optional.ofNullable(seen.get(ALL)).map(Seen::leftOut).ifPresent(all -> all.report(monitor));
        int least = cutsLabels ? Math.max(1, found.get(ReadKeys.MIN_COUNT)) : 1;
        Axes read = new Axes(
                labels(seen, 's', List.of(), 1, Axes::sources),
                labels(seen, 'x', labels.x(), least, Axes::x),
                labels(seen, 'y', labels.y(), least, Axes::y),
                grid,
                symmetric);
        LabelChecks.warn(read, start.map(Model::axes), found, monitor);
        Broadcast<Packed.Names> names = JavaSparkContext.fromSparkContext(source.context())
                .broadcast(new Packed.Names(
                        start.map(model -> model.axes().plus(read)).orElse(read)));
        double[] sizes = names.value().axes().sources().names().stream()
                .mapToDouble(name -> seen.getOrDefault("s" + name, new Seen(0)).rows)
                .toArray();
        int partitions = settings.get(SparkEngine.ID, SparkEngine.PARTITIONS);
        double wanted = Math.max(source.context().defaultParallelism(), Vectors.sum(sizes) / PARTITION_CELLS);
        JavaRDD<Packed.Cells> slices = source.mapPartitionsToPair(own -> flatten(
                        parser.parts(own),
                        part -> Piece.bySource(part.counts().on(names.value().axes()))))
                .repartitionAndSortWithinPartitions(new SourceParts(sizes, partitions > 0 ? partitions : wanted))
                .values()
                .mapPartitions(Piece::addUp)
                .persist(StorageLevel.MEMORY_AND_DISK());
        return new Loaded(slices, names, seen.getOrDefault(ALL, new Seen(0)).end, settings.withReading(found));
    }

    private static <T> Iterator<T> flatten(
            Iterator<PartReader.Part> parts, Function<PartReader.Part, Stream<T>> items) {
        return Iterators.concat(
                Iterators.transform(parts, part -> items.apply(part).iterator()));
    }

    /** Each label, after a letter for its axis, with its rows. */
    private static Stream<Tuple2<String, Seen>> labelRows(PartReader.Part part) {
        return Stream.of(
                        Stream.of(new Tuple2<>(ALL, new Seen(0, part.leftOut(), part.end()))),
                        part.counts().series().stream()
                                .map(series -> new Tuple2<>(
                                        "s" + part.counts().axes().sources().get(series.source()),
                                        new Seen(series.cells()))),
                        part.xRows().entrySet().stream()
                                .map(entry -> new Tuple2<>("x" + entry.getKey(), new Seen(entry.getValue()))),
                        part.yRows().entrySet().stream()
                                .map(entry -> new Tuple2<>("y" + entry.getKey(), new Seen(entry.getValue()))))
                .flatMap(Function.identity());
    }

    /** Refuses too many combinations before the driver has to hold them. */
    private static void requireFew(JavaPairRDD<String, Seen> rowsByLabel, Role side, List<String> columns, int most) {
        String letter = side.key.name();
        JavaRDD<String> names =
                rowsByLabel.keys().filter(key -> key.startsWith(letter)).map(key -> key.substring(1));
        if (!columns.isEmpty() && names.count() > most) {
            List<Integer> sizes = Labels.combinations(columns, names.take(most)).columns().stream()
                    .map(column -> column.values().size())
                    .toList();
            throw LabelColumns.tooMany(side, columns, sizes, most);
        }
    }

    private Labels labels(
            Map<String, Seen> seen, char axis, List<String> columns, int least, Function<Axes, Labels> ofStart) {
        Labels all = Labels.combinations(
                columns,
                seen.entrySet().stream()
                        .filter(entry -> entry.getKey().charAt(0) == axis && entry.getValue().rows > 0)
                        .map(entry -> entry.getKey().substring(1))
                        .sorted(Labels.NATURAL)
                        .toList());
        return MinCount.kept(
                all,
                name -> seen.getOrDefault(axis + name, new Seen(0)).rows,
                least,
                start.map(Model::axes).map(ofStart).orElse(Labels.of(List.of())));
    }
}
