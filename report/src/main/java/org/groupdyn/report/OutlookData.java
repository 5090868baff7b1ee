package org.groupdyn.report;

import static org.groupdyn.json.JsonWriter.object;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.groupdyn.data.Labels;
import org.groupdyn.result.Result;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Table;
import org.groupdyn.result.Words;

/** The forecasts of the sources that are shown. */
record OutlookData(Result result, Labels shown) {
    List<?> toJson(List<String> leftOut) {
        Map<String, Map<String, List<Rows.Forecast>>> bySource = result.rows(Table.FORECAST).stream()
                .filter(row -> shown.indexOf(row.source()) >= 0)
                .collect(Collectors.groupingBy(
                        Rows.Forecast::source,
                        Collectors.groupingBy(Rows.Forecast::time, LinkedHashMap::new, Collectors.toList())));
        if (!bySource.isEmpty() && bySource.size() < shown.size()) {
            leftOut.add("There are forecasts for " + Words.count(bySource.size(), "source")
                    + "; 'groupdyn forecast' makes them for all.");
        }
        return shown.names().stream()
                .filter(bySource::containsKey)
                .map(source -> object(
                        "source", shown.indexOf(source),
                        "steps",
                                bySource.getOrDefault(source, Map.of()).values().stream()
                                        .map(this::step)
                                        .toList()))
                .toList();
    }

    private Map<String, Object> step(List<Rows.Forecast> rows) {
        return object(
                "date", Words.date(result.model(), rows.get(0).time()),
                "states",
                        rows.stream()
                                .filter(row -> row.kind().equals("state"))
                                .map(Rows.Forecast::probability)
                                .toList(),
                "pairs",
                        rows.stream()
                                .filter(row -> row.kind().equals("pair"))
                                .map(row ->
                                        List.of(String.valueOf(row.x()), String.valueOf(row.y()), row.probability()))
                                .toList());
    }
}
