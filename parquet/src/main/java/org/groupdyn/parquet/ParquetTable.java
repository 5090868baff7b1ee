package org.groupdyn.parquet;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.duckdb.DuckDBDriver;
import org.groupdyn.data.InputException;
import org.groupdyn.result.Rows;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.TableReader;

/** A Parquet file's rows, streamed. Only the wanted columns are read; its line 1 is the header, as in a CSV file. */
public final class ParquetTable implements TableReader {
    public static final class Provider extends Plugin<TableReader> {
        public Provider() {
            super(SPI_VERSION, TableReader.class, "parquet", "Parquet files.");
        }

        @Override
        public TableReader create(Context context) {
            return new ParquetTable();
        }
    }

    private static final Pattern NUMERIC =
            Pattern.compile("U?(TINY|SMALL|BIG|HUGE)?INT(EGER)?|FLOAT|DOUBLE|DECIMAL\\(.*\\)");

    private static final String INSTANT = "TIMESTAMP WITH TIME ZONE";

    private ParquetTable() {}

    @Override
    public List<String> extensions() {
        return List.of(".parquet", ".pq");
    }

    @Override
    public boolean recognizes(byte[] head) {
        return head.length >= 4 && new String(head, 0, 4, StandardCharsets.ISO_8859_1).equals("PAR1");
    }

    @Override
    public Rows open(Input input) throws IOException {
        Properties offline = new Properties();
        offline.putAll(Map.of(
                "autoinstall_known_extensions",
                "false",
                "autoload_known_extensions",
                "false",
                "jdbc_stream_results",
                "true",
                "threads",
                "1"));
        // DuckDB takes a path for a pattern, so its wildcards are put in brackets.
        String path = input.file()
                .toAbsolutePath()
                .toString()
                .replaceAll("[*?\\[]", "[$0]")
                .replace("'", "''");

        try {
            Connection connection = new DuckDBDriver().connect("jdbc:duckdb:", offline);
            try {
                return new Cursor(connection, "'" + path + "'", input);
            } catch (SQLException e) {
                connection.close();
                throw e;
            }
        } catch (SQLException e) {
            throw damaged(e);
        }
    }

    private static InputException damaged(SQLException cause) {
        return new InputException(
                "It cannot be read as Parquet ("
                        + String.valueOf(cause.getMessage()).lines().findFirst().orElse("")
                        + "). Write it again, or export it as CSV.",
                cause);
    }

    /** SQL for a value as text: instants in UTC, lists with marked items, and whole numbers without a point. */
    private static String asText(String value, String type) {
        if (type.matches(".*\\[\\d*]")) {
            String mark = "chr(" + (int) LIST_ITEM + ")";
            String item = asText("item", type.substring(0, type.lastIndexOf('[')));
            return mark + " || array_to_string([" + item + " FOR item IN " + value + "], " + mark + ")";
        }
        return switch (type) {
            case INSTANT -> "make_timestamp(epoch_us(" + value + "))::VARCHAR || 'Z'";
            case "FLOAT", "DOUBLE" -> "regexp_replace(" + value + "::VARCHAR, '\\.0$|^-?nan$', '')";
            // Some writers store text as plain bytes. Bytes that are no UTF-8, such as a hash, are spelt with escapes.
            case "BLOB" -> "coalesce(try(decode(" + value + ")), " + value + "::VARCHAR)";
            default -> value + "::VARCHAR";
        };
    }

    private static final class Cursor implements Rows {
        private final Connection connection;
        private final ResultSet results;
        private final List<String> names = new ArrayList<>();
        private final BitSet numbers = new BitSet();
        private final BitSet wanted = new BitSet();
        private final String[] cells;
        private long line;

        Cursor(Connection connection, String file, Input input) throws SQLException {
            String table = "read_parquet(" + file + ", hive_partitioning = false)";
            this.connection = connection;
            Statement statement = connection.createStatement();
            List<String> texts = new ArrayList<>();
            // Spark and Hive write instants in an old type, which has no mark for UTC.
            Set<String> instants = new HashSet<>();
            try (ResultSet old =
                    statement.executeQuery("SELECT name FROM parquet_schema(" + file + ") WHERE type = 'INT96'")) {
                while (old.next()) {
                    instants.add(old.getString(1));
                }
            }
            try (ResultSet columns = statement.executeQuery("DESCRIBE SELECT * FROM " + table)) {
                while (columns.next()) {
                    numbers.set(
                            names.size(), NUMERIC.matcher(columns.getString(2)).matches());
                    wanted.set(names.size(), input.wants(columns.getString(1)));
                    names.add(columns.getString(1));
                    texts.add(asText(
                            '"' + columns.getString(1).replace("\"", "\"\"") + '"',
                            instants.contains(columns.getString(1)) ? INSTANT : columns.getString(2)));
                }
            }
            if (wanted.isEmpty()) {
                wanted.set(0, names.size()); // To suggest a command.
            }
            this.cells = names.toArray(String[]::new);
            this.results = statement.executeQuery("SELECT "
                    + wanted.stream().mapToObj(texts::get).collect(Collectors.joining(", ")) + " FROM " + table);
        }

        @Override
        public boolean next() {
            try {
                if (line++ == 0) {
                    return true;
                } else if (!results.next()) {
                    return false;
                }
                for (int column = 0, selected = 0; column < cells.length; column++) {
                    cells[column] =
                            wanted.get(column) ? Objects.requireNonNullElse(results.getString(++selected), "") : "";
                }
                return true;
            } catch (SQLException e) {
                throw damaged(e);
            }
        }

        @Override
        public int width() {
            return cells.length;
        }

        @Override
        public String cell(int column) {
            return cells[column];
        }

        @Override
        public long line() {
            return line;
        }

        @Override
        public boolean isNumber(int column) {
            return numbers.get(column);
        }

        @Override
        public boolean namesItsColumns() {
            return true;
        }

        @Override
        public void close() throws IOException {
            try {
                connection.close();
            } catch (SQLException e) {
                throw new IOException(e);
            }
        }
    }
}
