package org.groupdyn.report;

import static org.groupdyn.report.PageJson.object;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Csv;
import org.groupdyn.result.Profile;
import org.groupdyn.result.Result;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Table;
import org.groupdyn.result.Words;

/** All that the page shows, cut down to what a reader and a browser can take in. */
final class PageData {
    private static final int ANOMALIES = 15;
    private static final int ITERATIONS = 400;

    private final Result result;
    private final Model model;
    private final Profile profile;
    private final Naming naming;
    private final int maxLabels;
    private final List<String> leftOut = new ArrayList<>();
    /** The sources that are shown, busiest first. */
    private final int[] sources;

    PageData(Result result, int maxSources, int maxLabels) {
        this.result = result;
        this.model = result.model();
        this.profile = new Profile(model);
        this.naming = new Naming(model, profile);
        this.maxLabels = maxLabels;
        this.sources = Vectors.top(model.sourceEvents(), maxSources);
        if (sources.length < model.axes().sources().size()) {
            leftOut.add("Only the " + Words.number(sources.length) + " busiest of "
                    + Words.number(model.axes().sources().size())
                    + " sources are shown; sources.csv and states.csv have all.");
        }
    }

    String toJson() {
        List<String> names =
                Arrays.stream(sources).mapToObj(model.axes().sources()::get).toList();
        List<Object> sides = new ArrayList<>(List.of(new LabelData(model, profile, "x").toJson(maxLabels, leftOut)));
        if (!model.axes().symmetric()) {
            sides.add(new LabelData(model, profile, "y").toJson(maxLabels, leftOut));
        }
        double[] events = model.sourceEvents();
        return PageJson.write(object(
                "columns", object("source", model.columnName("source"), "time", model.columnName("time")),
                "static", model.axes().time() instanceof TimeGrid.None,
                "symmetric", model.axes().symmetric(),
                "version", model.provenance().getOrDefault("groupdyn", ""),
                "findings", new Headlines(result, profile, naming).sentences(),
                "messages",
                        result.rows(Table.MESSAGES).stream()
                                .map(message -> object("level", message.level(), "text", message.text()))
                                .toList(),
                "sources",
                        Arrays.stream(sources)
                                .mapToObj(i -> object(
                                        "name",
                                        model.axes().sources().get(i),
                                        "events",
                                        events[i],
                                        "membership",
                                        model.parameters().membership().row(i)))
                                .toList(),
                "groups",
                        IntStream.range(0, model.order().groups())
                                .mapToObj(this::group)
                                .toList(),
                "timeline", new TimelineData(result, names).toJson(leftOut),
                "sides", sides,
                "anomalies",
                        result.rows(Table.ANOMALIES).stream()
                                .limit(ANOMALIES)
                                .map(PageData::anomaly)
                                .toList(),
                "forecast", forecast(Set.copyOf(names)),
                "trace", trace(),
                "orders",
                        result.rows(Table.ORDERS).stream()
                                .map(trial -> object(
                                        "states",
                                        trial.states(),
                                        "measure",
                                        trial.measure(),
                                        "score",
                                        new PageJson.Exact(trial.score()),
                                        "chosen",
                                        trial.chosen()))
                                .toList(),
                "scores",
                        result.rows(Table.SCORES).stream()
                                .map(score -> object(
                                        "heldOut",
                                        score.heldOut(),
                                        "predictor",
                                        score.predictor(),
                                        "score",
                                        new PageJson.Exact(score.natsPerEvent())))
                                .toList(),
                "settings", settings(),
                "leftOut", leftOut));
    }

    private Map<String, Object> group(int j) {
        Order order = model.order();
        Chain chain = model.parameters().chains().get(j);
        List<?> states = IntStream.range(order.first(j), order.end(j))
                .mapToObj(r -> object(
                        "component", r,
                        "name", naming.state(r),
                        "share", profile.stateShare(r) / (profile.groupShare(j) + Double.MIN_NORMAL),
                        "duration", profile.duration(r),
                        "next", chain.transition().row(r - order.first(j))))
                .toList();
        return object("name", naming.group(j), "share", profile.groupShare(j), "states", states);
    }

    private static Map<String, Object> anomaly(Rows.Anomaly row) {
        return object(
                "source",
                row.source(),
                "time",
                row.time(),
                "score",
                row.score(),
                "flagged",
                row.flagged(),
                "events",
                row.events(),
                "pairs",
                row.pairs());
    }

    private List<?> forecast(Set<String> shown) {
        Map<String, Map<String, List<Rows.Forecast>>> bySource = result.rows(Table.FORECAST).stream()
                .filter(row -> shown.contains(row.source()))
                .collect(Collectors.groupingBy(
                        Rows.Forecast::source,
                        Collectors.groupingBy(Rows.Forecast::time, LinkedHashMap::new, Collectors.toList())));
        if (!bySource.isEmpty() && bySource.size() < shown.size()) {
            leftOut.add("There are forecasts for " + Words.count(bySource.size(), "source")
                    + "; 'groupdyn forecast' makes them for all.");
        }
        return Arrays.stream(sources)
                .mapToObj(model.axes().sources()::get)
                .filter(bySource::containsKey)
                .map(source -> object(
                        "source",
                        source,
                        "steps",
                        bySource.getOrDefault(source, Map.of()).values().stream()
                                .map(PageData::step)
                                .toList()))
                .toList();
    }

    private static Map<String, Object> step(List<Rows.Forecast> rows) {
        return object(
                "time", rows.get(0).time(),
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

    /** Evenly thinned, with the last iteration kept. */
    private List<?> trace() {
        List<Rows.Iteration> all = result.rows(Table.TRACE);
        int every = all.size() / ITERATIONS + 1;
        return IntStream.range(0, all.size())
                .filter(at -> at % every == 0 || at == all.size() - 1)
                .mapToObj(all::get)
                .map(row -> object(
                        "iteration",
                        row.iteration(),
                        "objective",
                        new PageJson.Exact(row.objective()),
                        "mse",
                        new PageJson.Exact(row.mse())))
                .toList();
    }

    /** Without paths: a report gets passed on. */
    private Map<String, String> settings() {
        Map<String, String> settings = new TreeMap<>(result.settings());
        settings.keySet().removeAll(Set.of("out", "start", "plugins", "names", "attributes"));
        model.basis().ifPresent(basis -> settings.put("smoothing (as used)", Csv.number(basis.smoothing())));
        return settings;
    }
}
