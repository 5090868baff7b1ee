package org.groupdyn.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.groupdyn.ingest.InMemory;
import org.groupdyn.result.Csv;
import org.groupdyn.spi.TableReader;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Spells a Spark dataset's values as the local readers do, so that both engines see the same labels.
 *
 * @param numbers the columns of typed numbers
 */
record SparkText(String[] names, BitSet numbers, boolean suggestsDecimalComma) implements Serializable {
    /** The key of a column's metadata which says that its file has semicolons between the cells. */
    static final String SEMICOLONS = "groupdyn.semicolons";

    /** For rows that are {@link #readable}. */
    static SparkText of(Dataset<Row> rows) {
        StructField[] fields = rows.schema().fields();
        BitSet numbers = new BitSet();
        IntStream.range(0, fields.length)
                .filter(at -> fields[at].dataType() instanceof NumericType)
                .forEach(numbers::set);
        return new SparkText(
                rows.columns(),
                numbers,
                Stream.of(fields).anyMatch(field -> field.metadata().contains(SEMICOLONS)));
    }

    static Column column(String name) {
        return functions.col("`" + name.replace("`", "``") + "`");
    }

    /** The same rows with only text, numbers, bytes and lists of them. */
    static Dataset<Row> readable(Dataset<Row> rows) {
        return rows.select(Stream.of(rows.schema().fields())
                .map(field -> readable(column(field.name()), field.dataType()).as(field.name(), field.metadata()))
                .toArray(Column[]::new));
    }

    private static Column readable(Column value, DataType type) {
        if (type instanceof ArrayType list) {
            return functions.transform(value, item -> readable(item, list.elementType()));
        } else if (type.equals(DataTypes.TimestampType) || type.sql().startsWith("TIMESTAMP_LTZ")) {
            // By way of the session's zone, the hour that its clocks repeat in autumn would be misread.
            Column utc = functions.timestamp_add(
                    "SECOND",
                    functions.unix_seconds(value.cast(DataTypes.TimestampType)),
                    functions.lit(LocalDate.EPOCH.atStartOfDay()));
            return functions.concat(utc.cast("string"), functions.lit("Z"));
        }
        return type instanceof NumericType || type.equals(DataTypes.BinaryType) ? value : value.cast("string");
    }

    /** Some of the rows, as a table for the ordinary reader. */
    org.groupdyn.ingest.Dataset table(String name, Supplier<Iterator<Row>> rows) {
        Supplier<Iterator<List<String>>> lines = () -> Iterators.concat(
                List.of(List.of(names)).iterator(),
                Iterators.transform(
                        rows.get(),
                        row -> IntStream.range(0, row.size())
                                .mapToObj(at -> text(row.get(at)))
                                .toList()));
        return new InMemory(name, lines, Optional.empty(), numbers::get, suggestsDecimalComma);
    }

    static String text(@Nullable Object value) {
        if (value instanceof Seq<?> items) {
            return CollectionConverters.asJava(items).stream()
                    .map(item -> TableReader.LIST_ITEM + text(item))
                    .collect(Collectors.joining());
        } else if (value instanceof Double number) {
            return Double.isFinite(number) ? shortest(Csv.number(number)) : notFinite(number);
        } else if (value instanceof Float number) {
            return Float.isFinite(number) ? shortest(Float.toString(number)) : notFinite(number);
        } else if (value instanceof byte[] bytes) {
            return text(bytes);
        }
        return value instanceof BigDecimal decimal ? decimal.toPlainString() : Objects.toString(value, "");
    }

    /** As the Parquet reader spells it: 7 for 7.0, and with an exponent only below 1e-4 and from 1e16. */
    private static String shortest(String digits) {
        BigDecimal number = new BigDecimal(digits).stripTrailingZeros();
        int exponent = number.precision() - number.scale() - 1;
        return exponent >= -4 && exponent < 16
                ? number.toPlainString()
                : number.movePointLeft(exponent).stripTrailingZeros().toPlainString()
                        + String.format(Locale.ROOT, "e%+03d", exponent);
    }

    private static String notFinite(double number) {
        return Double.isNaN(number) ? "" : number > 0 ? "inf" : "-inf";
    }

    /** UTF-8, or else with escapes. */
    private static String text(byte[] bytes) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            return IntStream.range(0, bytes.length)
                    .map(at -> bytes[at] & 0xFF)
                    .mapToObj(c -> c >= ' ' && c < 127 && "\\'\"".indexOf(c) < 0
                            ? Character.toString(c)
                            : String.format(Locale.ROOT, "\\x%02X", c))
                    .collect(Collectors.joining());
        }
    }
}
