package org.groupdyn.spark;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.groupdyn.app.fit.RemoteEngine;
import org.groupdyn.app.session.Inputs;
import org.groupdyn.app.session.Session;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.model.Parameters;
import org.groupdyn.result.Result;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Engine;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;

/** Reads files with Spark and fits them there. Counts that are in memory already go to the local engine. */
public final class SparkEngine implements RemoteEngine {
    static final String ID = "spark";
    static final Option<Integer> SAMPLE = Option.integer(
            "sample-cells",
            1_000_000,
            100,
            Integer.MAX_VALUE,
            "About how many cells the driver takes to find a start.");
    static final Option<Integer> PARTITIONS =
            Option.integer("partitions", 0, 0, 1_000_000, "Partitions of sources; 0 is Spark's default parallelism.");

    /** Offers the engine. */
    public static final class Provider extends Plugin<Engine> {
        public Provider() {
            super(
                    SPI_VERSION,
                    Engine.class,
                    ID,
                    "Runs on Spark, for data that does not fit one machine.",
                    SAMPLE,
                    PARTITIONS);
        }

        @Override
        public Engine create(Context context) {
            return new SparkEngine(context.plugin(Engine.class, "local"));
        }
    }

    private final Engine local;

    private SparkEngine(Engine local) {
        this.local = local;
    }

    @Override
    public double expect(Counts counts, Parameters parameters, EStep.Inference inference, Accumulator into) {
        return local.expect(counts, parameters, inference, into);
    }

    @Override
    public Result fit(Session session, Inputs inputs) {
        if (inputs.files().isEmpty() || inputs.files().contains("-")) {
            throw new InputException("The spark engine reads files only. Name some, or choose --engine local.");
        }
        SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "groupdyn");
        if (!conf.contains("spark.master")) {
            conf.setMaster("local[*]")
                    .setIfMissing("spark.ui.enabled", "false")
                    .setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
        }
        return new SparkFit(session)
                .fit(read(SparkSession.builder().config(conf).getOrCreate(), inputs.files(), session));
    }

    private static Dataset<Row> read(SparkSession spark, List<String> files, Session session) {
        String format = session.settings()
                .find(ReadKeys.FORMAT)
                .orElse(files.get(0).matches("(?i).*\\.(parquet|pq)/?") ? "parquet" : "csv");
        if (!Set.of("csv", "parquet").contains(format)) {
            throw new InputException("The spark engine reads csv and parquet, not " + format
                    + ". Convert the data, or choose --engine local.");
        }
        String delimiter = session.settings().values().getOrDefault("csv.delimiter", "auto");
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
