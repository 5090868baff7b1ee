package org.groupdyn.spark;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.plugin.Catalog;
import org.groupdyn.app.run.FitJob;
import org.groupdyn.app.run.Inputs;
import org.groupdyn.app.run.Session;
import org.groupdyn.result.Result;
import org.groupdyn.spi.Monitor;

/** Fits the rows of a Spark dataset. */
public final class SparkGroupDyn {
    private SparkGroupDyn() {}

    /**
     * Fits a model; with the setting {@code out}, writes the results too.
     *
     * @param settings by config key, as for {@code GroupDyn.set}
     */
    public static Result fit(Dataset<Row> events, Map<String, String> settings, Monitor monitor) {
        Settings given = Settings.of(settings).with(Keys.ENGINE, SparkEngine.ID);
        Session session = Session.open(given, Catalog.find(given), monitor);
        FitJob job = new FitJob(session, Inputs.of(List.of()), Map.of());
        job.checkOutput();
        Result result = new SparkFit(session).fit(events);
        given.find(Keys.OUT).ifPresent(any -> job.write(result));
        return result;
    }
}
