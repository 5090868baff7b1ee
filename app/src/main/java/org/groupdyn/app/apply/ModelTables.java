package org.groupdyn.app.apply;

import java.util.stream.Stream;
import org.groupdyn.model.Model;
import org.groupdyn.result.DecodeMethod;
import org.groupdyn.result.Rows;

/** The tables that can be read off a model and data, wherever the data lies. */
public interface ModelTables {
    Model model();

    Stream<Rows.State> states(DecodeMethod method);

    Stream<Rows.Switch> switches();

    Stream<Rows.Anomaly> anomalies(double rate);

    Stream<Rows.Anomaly> overallAnomalies(double rate);
}
