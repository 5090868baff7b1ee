package org.groupdyn.spark;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.groupdyn.app.apply.RemoteApplier;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.fit.RemoteFit;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Engine;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;

/** Reads files with Spark and fits them there. Counts that are in memory already go to the local engine. */
public final class SparkEngine implements Engine {
    static final String ID = "spark";
    static final Option<Integer> SAMPLE = Option.integer(
            "sample-cells",
            1_000_000,
            100,
            Integer.MAX_VALUE,
            "About how many cells the driver takes to find a start, and to find changes.");
    static final Option<Integer> PARTITIONS = Option.integer(
            "partitions", 0, 0, 1_000_000, "Partitions of sources; 0 chooses them by the cores and the data.");
    static final Option<Integer> PART = Option.integer(
            "part-cells",
            500_000,
            100,
            Integer.MAX_VALUE,
            "About how many cells an executor takes at a time for the commands on a model.");

    /** Offers the engine. */
    public static final class Provider extends Plugin<Engine> {
        public Provider() {
            super(
                    SPI_VERSION,
                    Engine.class,
                    ID,
                    "Runs on Spark, for data that does not fit one machine.",
                    SAMPLE,
                    PARTITIONS,
                    PART);
        }

        @Override
        public Engine create(Context context) {
            return new SparkEngine(context.plugin(Engine.class, "local"));
        }
    }

    /** Says that this engine does whole jobs. */
    public static final class Offer implements RemoteFit.Offer {
        @Override
        public String engine() {
            return ID;
        }

        @Override
        public Class<? extends RemoteFit> fit() {
            return SparkFit.class;
        }

        @Override
        public Class<? extends RemoteApplier> applier() {
            return SparkApplier.class;
        }
    }

    private final Engine local;

    private SparkEngine(Engine local) {
        this.local = local;
    }

    @Override
    public Set<Capability> capabilities() {
        return Capability.WITH_COLUMNS;
    }

    @Override
    public double expect(Counts counts, Parameters parameters, EStep.Inference inference, Accumulator into) {
        return local.expect(counts, parameters, inference, into);
    }

    /** Runs work on Spark, and gives bad input back in the user's words. */
    static <T> T explaining(Supplier<T> work) {
        try {
            return work.get();
        } catch (Exception e) { // Scala throws its checked exceptions undeclared.
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof InputException own) {
                    throw own;
                } else if (cause instanceof SparkThrowable spark
                        && String.valueOf(spark.getCondition()).startsWith("MALFORMED_")) {
                    throw new InputException(
                            "A row does not fit the header. Mend it; a line break within quotes needs --engine local. Spark says: "
                                    + cause.getMessage(),
                            e);
                }
            }
            throw e;
        }
    }

    /** The rows of some files, in a Spark session that is started if need be. */
    static Dataset<Row> open(Inputs inputs, Settings settings, Optional<Model> model) {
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
        return SparkTables.open(
                SparkSession.builder().config(conf).getOrCreate(),
                inputs.files(),
                settings,
                Settings.of(model.map(Model::settings).orElse(Map.of())));
    }
}
