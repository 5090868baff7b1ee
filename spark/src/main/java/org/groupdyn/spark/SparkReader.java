package org.groupdyn.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.storage.StorageLevel;
import org.groupdyn.app.config.Settings;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Labels;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.DataReader;
import org.groupdyn.ingest.Events;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.Text;
import org.groupdyn.model.Model;
import org.groupdyn.result.Words;
import org.groupdyn.settings.Key;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.TableReader;
import scala.Tuple2;

/**
 * Turns a dataset's rows into cached slices, partitioned by source. Executors read rows with the product's own reader,
 * a chunk at a time; the driver sees only the distinct times and labels.
 */
final class SparkReader {
    private static final int CHUNK = 200_000;

    /** What reading gave; {@code settings} has the columns and the period that were found. */
    record Loaded(JavaRDD<Packed.Cells> slices, Broadcast<Packed.Names> names, Settings settings) {}

    /** How executors read a partition's rows. */
    private record Parser(Packed.Setup setup, String[] header, Packed.Grid grid, boolean symmetric)
            implements Serializable {
        Iterator<DataReader.Part> parts(Iterator<Row> rows) {
            return Iterators.transform(
                    Iterators.partition(rows, CHUNK),
                    chunk -> setup.executor()
                            .readers()
                            .get()
                            .readPart(table("a partition", List.of(header), chunk::iterator), grid.grid(), symmetric));
        }
    }

    private final Settings settings;
    private final Monitor monitor;
    private final Optional<Model> start;
    private final Dataset<Row> rows;
    private Settings found;

    SparkReader(Settings settings, Monitor monitor, Dataset<Row> events, Optional<Model> start) {
        this.settings = settings;
        this.monitor = monitor;
        this.start = start;

        this.found = Settings.of(start.map(Model::settings).orElse(Map.of()))
                .only(ReadKeys.DATA)
                .overriddenBy(settings);
        List<Column> columns = new ArrayList<>();
        for (Key<String> role : ReadKeys.ROLES) {
            String wanted = found.find(role).orElse(role.name());
            Optional<String> name = Arrays.stream(events.columns())
                    .filter(column -> Text.clean(column).equalsIgnoreCase(wanted))
                    .findFirst();
            boolean isPair = role.equals(ReadKeys.X) || role.equals(ReadKeys.Y);
            if (name.isEmpty() && (found.has(role) || (isPair && !found.has(ReadKeys.MEMBERS)))) {
                throw new InputException("There is no column '" + wanted + "' for --" + role.name()
                        + ". The columns are: " + String.join(", ", events.columns()) + ".");
            }
            if (name.isPresent()
                    && (isPair ? !found.has(ReadKeys.MEMBERS) : found.has(role) || !role.equals(ReadKeys.MEMBERS))) {
                found = found.with(role, Text.clean(name.get()));
                columns.add(asText(
                                col("`" + name.get().replace("`", "``") + "`"),
                                events.schema().apply(name.get()).dataType())
                        .as(role.name()));
            }
        }
        this.rows = events.select(columns.toArray(Column[]::new));
    }

    /** Lists get marked items, and instants are taken in UTC whatever the session's zone. */
    private static Column asText(Column column, DataType type) {
        if (type instanceof ArrayType) {
            String mark = String.valueOf(TableReader.LIST_ITEM);
            return functions.concat(lit(mark), functions.array_join(column.cast("array<string>"), mark));
        }
        // By way of the session's zone, the hour that its clocks repeat in autumn would be misread.
        return (type.equals(DataTypes.TimestampType)
                        ? functions.timestamp_add(
                                "SECOND", functions.unix_seconds(column), lit(LocalDate.EPOCH.atStartOfDay()))
                        : column)
                .cast("string");
    }

    private static org.groupdyn.ingest.Dataset table(String name, List<String> header, Supplier<Iterator<Row>> rows) {
        return org.groupdyn.ingest.Dataset.of(
                name,
                () -> Iterators.concat(
                        List.of(header).iterator(),
                        Iterators.transform(
                                rows.get(),
                                row -> IntStream.range(0, row.size())
                                        .mapToObj(at -> Objects.requireNonNullElse(row.getString(at), ""))
                                        .toList())));
    }

    /** Streams the distinct times through the ordinary reader, which lays the grid and checks the span. */
    private TimeGrid grid() {
        if (!found.has(ReadKeys.TIME)) {
            return new TimeGrid.None();
        }
        Dataset<Row> times = rows.select(col("time"), lit("x").as("x"), lit("y").as("y"))
                .distinct()
                .coalesce(8)
                .cache();
        Settings plain = settings.without(List.of(ReadKeys.MIN_COUNT, ReadKeys.SYMMETRIC));
        DataReader reader = Packed.Setup.of(plain).executor().readers().get();
        var table = List.of(table("the distinct times", List.of("time", "x", "y"), times::toLocalIterator));
        Events events = start.map(model -> reader.read(table, model, false)).orElseGet(() -> reader.read(table));
        times.unpersist();
        found = found.with(ReadKeys.PERIOD, events.settings().get(ReadKeys.PERIOD))
                .with(ReadKeys.TIME_FORMAT, events.settings().get(ReadKeys.TIME_FORMAT));
        return events.counts().axes().time();
    }

    Loaded load(int partitions) {
        TimeGrid grid = grid();
        boolean symmetric = found.has(ReadKeys.MEMBERS) || found.get(ReadKeys.SYMMETRIC);
        Parser parser = new Parser(Packed.Setup.of(found), rows.columns(), Packed.Grid.of(grid), symmetric);
        JavaRDD<Row> source = rows.javaRDD();
        Map<String, Long> seen = source.mapPartitionsToPair(own -> flatten(parser.parts(own), SparkReader::labelRows))
                .reduceByKey(Long::sum)
                .collectAsMap();
        long skipped = source.count() - seen.getOrDefault("r", 0L);
        if (skipped > 0) {
            monitor.warn("Skipped " + Words.count((double) skipped, "row") + " that are blank or have an empty cell.");
        }
        int least = Math.max(1, found.get(ReadKeys.MIN_COUNT));
        Axes read = new Axes(
                labels(seen, 's', 1, Axes::sources),
                labels(seen, 'x', least, Axes::x),
                labels(seen, 'y', least, Axes::y),
                grid,
                symmetric);
        Broadcast<Packed.Names> names = JavaSparkContext.fromSparkContext(source.context())
                .broadcast(new Packed.Names(
                        start.map(model -> model.axes().plus(read)).orElse(read)));
        JavaRDD<Packed.Cells> slices = source.mapPartitionsToPair(own -> flatten(
                        parser.parts(own),
                        part -> numbered(part.counts().on(names.value().axes()))))
                .partitionBy(new HashPartitioner(
                        partitions > 0 ? partitions : source.context().defaultParallelism()))
                .values()
                .mapPartitions(SparkReader::addUp)
                .persist(StorageLevel.MEMORY_AND_DISK());
        return new Loaded(slices, names, found);
    }

    private static <T> Iterator<T> flatten(
            Iterator<DataReader.Part> parts, Function<DataReader.Part, Stream<T>> items) {
        return Iterators.concat(
                Iterators.transform(parts, part -> items.apply(part).iterator()));
    }

    /** Each label, after a letter for its axis, with its rows; and under {@code r} the rows that were used. */
    private static Stream<Tuple2<String, Long>> labelRows(DataReader.Part part) {
        return Stream.of(
                        Stream.of(new Tuple2<>("r", part.rows())),
                        part.counts().axes().sources().names().stream().map(name -> new Tuple2<>("s" + name, 1L)),
                        part.xRows().entrySet().stream()
                                .map(entry -> new Tuple2<>("x" + entry.getKey(), entry.getValue())),
                        part.yRows().entrySet().stream()
                                .map(entry -> new Tuple2<>("y" + entry.getKey(), entry.getValue())))
                .flatMap(Function.identity());
    }

    private Labels labels(Map<String, Long> seen, char axis, int least, Function<Axes, Labels> ofStart) {
        return Labels.of(seen.entrySet().stream()
                .filter(entry -> entry.getKey().charAt(0) == axis)
                .filter(entry -> entry.getValue() >= least
                        || start.filter(model -> ofStart.apply(model.axes())
                                                .indexOf(entry.getKey().substring(1))
                                        >= 0)
                                .isPresent())
                .map(entry -> entry.getKey().substring(1))
                .sorted(Labels.NATURAL)
                .toList());
    }

    private static Stream<Tuple2<Integer, Packed.Cells>> numbered(Counts counts) {
        return counts.series().stream()
                .flatMap(series -> series.slices().stream()
                        .map(slice -> new Tuple2<>(series.source(), Packed.Cells.of(series.source(), slice))));
    }

    /** One slice for each source and period, in their order. */
    private static Iterator<Packed.Cells> addUp(Iterator<Packed.Cells> pieces) {
        Map<Integer, Map<Long, CellTable>> sums = new TreeMap<>();
        pieces.forEachRemaining(piece -> sums.computeIfAbsent(piece.source(), any -> new TreeMap<>())
                .computeIfAbsent(piece.period(), any -> new CellTable())
                .add(piece.slice(), 1));
        return sums.entrySet().stream()
                .flatMap(source -> source.getValue().entrySet().stream()
                        .map(period -> Packed.Cells.of(
                                source.getKey(), period.getValue().toSlice(period.getKey()))))
                .iterator();
    }
}
