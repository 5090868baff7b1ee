package org.groupdyn.report;

import static org.groupdyn.json.JsonWriter.object;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.data.Labels;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Model;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Csv;
import org.groupdyn.result.Naming;
import org.groupdyn.result.Profile;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Result;
import org.groupdyn.result.Rows;
import org.groupdyn.result.StabilityRows;
import org.groupdyn.result.Summary;
import org.groupdyn.result.Table;
import org.groupdyn.result.Words;

/** All that the page shows, cut down to what a reader and a browser can take in. */
final class PageData {
    private static final int ITERATIONS = 400;
    private static final int MISFITS = 15;
    private static final int MOST_COLUMNS = 400;
    /** The most states of a source in a group and a column. */
    private static final int MOST_CELLS = 100_000;

    private final Result result;
    private final Model model;
    private final int maxLabels;
    private final List<String> leftOut = new ArrayList<>();
    /** The sources that are shown, busiest first. */
    private final Labels shown;

    private final Columns columns;

    PageData(Result result, int maxSources, int maxLabels) {
        this.result = result;
        this.model = result.model();
        this.maxLabels = maxLabels;
        Labels all = model.axes().sources();
        this.shown = Labels.of(Arrays.stream(Vectors.top(model.sourceEvents(), maxSources))
                .mapToObj(all::get)
                .toList());
        this.columns = Columns.of(
                result,
                Math.max(
                        1,
                        Math.min(
                                MOST_COLUMNS,
                                MOST_CELLS / shown.size() / model.order().groups())));
        if (shown.size() < all.size()) {
            leftOut.add("Only the " + Words.number(shown.size()) + " busiest of " + Words.number(all.size())
                    + " sources have rows of their own; sources.csv and states.csv have all.");
        }
        if (columns.pooled() > 1) {
            leftOut.add("Each column of the timeline pools " + columns.pooled()
                    + " periods, and a row shows their commonest state; states.csv has every period.");
        }
    }

    String toJson() {
        Profile profile = new Profile(model);
        Naming naming = new Naming(result);
        CourseAxis axis = CourseAxis.of(result, columns);
        CourseData courses = new CourseData(result, axis);
        ChangeData changes = new ChangeData(result, naming, columns, axis, shown);
        return PageValues.toJson(object(
                "columns",
                object(
                        "source",
                        model.columnName("source"),
                        "sources",
                        Words.sources(model),
                        "time",
                        model.columnName("time")),
                "static",
                model.axes().time() instanceof TimeGrid.None,
                "symmetric",
                model.axes().symmetric(),
                "combined",
                model.axes().isCombined(),
                "oneLabel",
                model.axes().y().size() == 1,
                "habits",
                model.parameters().habits().isPresent(),
                "calendar",
                model.parameters().calendar(),
                "version",
                model.provenance().getOrDefault("groupdyn", ""),
                "read",
                Summary.data(result),
                "order",
                Summary.order(model),
                "findings",
                changes.findings(),
                "axis",
                axis.toJson(),
                "changes",
                courses.changes(leftOut),
                "moves",
                courses.moves(leftOut),
                "courses",
                courses.labels(),
                "shifts",
                changes.shifts(profile),
                "intervals",
                changes.intervals(),
                "anomalies",
                changes.anomalies(),
                "refits",
                result.rows(Table.STABILITY_RUN).stream()
                        .map(run -> object("resamples", run.resamples(), "seeds", run.seeds(), "level", run.level()))
                        .toList(),
                "messages",
                result.rows(Table.MESSAGES).stream()
                        .map(message -> object("level", message.level(), "text", message.text()))
                        .toList(),
                "sourceCount",
                model.axes().sources().size(),
                "sources",
                sources(),
                "attributes",
                AttributeData.of(result, leftOut),
                "misfits",
                misfits(),
                "groups",
                IntStream.range(0, model.order().groups())
                        .mapToObj(j -> new GroupData(result, profile, naming, j).toJson())
                        .toList(),
                "timeline",
                new TimelineData(result, columns, shown).toJson(),
                "sides",
                profile.columns().stream()
                        .map(side -> new LabelData(model, profile, side).toJson(maxLabels, leftOut))
                        .toList(),
                "forecast",
                new OutlookData(result, shown).toJson(leftOut),
                "trace",
                trace(),
                "orders",
                result.rows(Table.ORDERS).stream()
                        .map(trial -> object(
                                "states",
                                trial.states(),
                                "measure",
                                trial.measure(),
                                "score",
                                PageValues.exact(trial.score()),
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
                                PageValues.exact(score.natsPerEvent())))
                        .toList(),
                "settings",
                settings(),
                "leftOut",
                leftOut));
    }

    private List<?> sources() {
        Map<String, List<List<Double>>> intervals = result.rows(Table.MEMBERSHIP_INTERVALS).stream()
                .collect(Collectors.groupingBy(
                        StabilityRows.Membership::source,
                        Collectors.mapping(row -> List.of(row.low(), row.high()), Collectors.toList())));
        double[] events = model.sourceEvents();
        return shown.names().stream()
                .map(name -> object(
                        "name",
                        name,
                        "events",
                        events[model.axes().sources().indexOf(name)],
                        "membership",
                        model.parameters()
                                .membership()
                                .row(model.axes().sources().indexOf(name)),
                        "intervals",
                        intervals.getOrDefault(name, List.of())))
                .toList();
    }

    private Map<String, Object> misfits() {
        List<ReportRows.Misfit> all = result.rows(Table.MISFITS);
        List<ReportRows.Misfit> bad =
                all.stream().filter(ReportRows.Misfit::flagged).toList();
        return object(
                "judged", all.size(),
                "bad", bad.size(),
                "median",
                        all.isEmpty()
                                ? 0
                                : Vectors.median(all.stream()
                                        .mapToDouble(ReportRows.Misfit::misfit)
                                        .toArray()),
                "worst",
                        bad.stream()
                                .limit(MISFITS)
                                .map(row -> object(
                                        "source",
                                        row.source(),
                                        "events",
                                        row.events(),
                                        "misfit",
                                        row.misfit(),
                                        "x",
                                        Objects.requireNonNullElse(row.x(), ""),
                                        "y",
                                        Objects.requireNonNullElse(row.y(), ""),
                                        "xColumn",
                                        Objects.requireNonNullElse(row.xColumn(), model.columnName("x")),
                                        "yColumn",
                                        Objects.requireNonNullElse(row.yColumn(), model.columnName("y")),
                                        "seen",
                                        row.seen(),
                                        "expected",
                                        row.expected()))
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
                        PageValues.exact(row.objective()),
                        "mse",
                        PageValues.exact(row.mse())))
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
