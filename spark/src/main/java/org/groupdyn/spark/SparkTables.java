package org.groupdyn.spark;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.groupdyn.app.config.Settings;
import org.groupdyn.data.InputException;
import org.groupdyn.ingest.ReadKeys;

/** Opens data files as a Spark dataset. */
final class SparkTables {
    private SparkTables() {}

    static Dataset<Row> open(SparkSession spark, List<String> files, Settings settings) {
        String format = settings.find(ReadKeys.FORMAT)
                .orElse(files.get(0).matches("(?i).*\\.(parquet|pq)/?") ? "parquet" : "csv");
        if (!Set.of("csv", "parquet").contains(format)) {
            throw new InputException("The spark engine reads csv and parquet, not " + format
                    + ". Convert the data, or choose --engine local.");
        }
        String delimiter = settings.values().getOrDefault("csv.delimiter", "auto");
        String separator = Map.of(
                        "auto",
                        files.get(0).matches("(?i).*\\.tsv(\\.gz)?") ? "\t" : ",",
                        "comma",
                        ",",
                        "semicolon",
                        ";",
                        "tab",
                        "\t",
                        "space",
                        " ")
                .getOrDefault(delimiter, delimiter);
        try {
            // A row that does not fit the header fails the job: it must not be misread in silence.
            return spark.read()
                    .format(format)
                    .options(Map.of(
                            "header",
                            "true",
                            "sep",
                            separator,
                            "escape",
                            "\"",
                            "mode",
                            "FAILFAST",
                            "enforceSchema",
                            "false",
                            "columnPruning",
                            "false"))
                    .load(files.toArray(String[]::new));
        } catch (Exception e) { // Scala throws its checked exceptions undeclared.
            if (e instanceof AnalysisException) {
                throw new InputException(
                        "Spark cannot read the data: " + e.getMessage() + " Check the paths and --format.", e);
            }
            throw e;
        }
    }
}
