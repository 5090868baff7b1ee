package org.groupdyn.spark;

import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.fit.ResultOutput;
import org.groupdyn.app.plugin.Catalog;
import org.groupdyn.app.session.Session;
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
        ResultOutput output = ResultOutput.of(session);
        output.check();
        Result result = new SparkFit(session).fit(events);
        output.write(result);
        return result;
    }
}
