package org.groupdyn.report;

import static org.groupdyn.json.JsonWriter.object;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.groupdyn.data.Labels;
import org.groupdyn.model.Model;
import org.groupdyn.model.Timeline;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Findings;
import org.groupdyn.result.Naming;
import org.groupdyn.result.Profile;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Result;
import org.groupdyn.result.Rows;
import org.groupdyn.result.StabilityRows;
import org.groupdyn.result.Table;
import org.groupdyn.result.Words;
import org.jspecify.annotations.Nullable;

/** What happened and when: the findings, the switches and the unusual periods. */
record ChangeData(Result result, Naming naming, Columns columns, CourseAxis axis, Labels shown) {
    private static final int ANOMALIES = 40;
    private static final int MOST_INTERVALS = 2000;
    private static final int MOST_SHIFTS = 6000;

    private Model model() {
        return result.model();
    }

    List<?> findings() {
        return Findings.of(result).stream()
                .map(finding -> object(
                        "rank", finding.rank(),
                        "kind", finding.kind(),
                        "text", finding.text(),
                        "evidence", finding.evidence(),
                        "basis", Findings.basis(finding, result, naming),
                        "timing", Findings.timing(finding, result),
                        "doubt", Findings.doubt(finding, result),
                        "group", Objects.requireNonNullElse(finding.group(), 0) - 1,
                        "source", place(finding.source()),
                        "column", column(finding.time()),
                        "counts", counts(finding.rank())))
                .toList();
    }

    /** A finding's counts, as lists of the part, the column on the {@link CourseAxis}, the events and the matching ones. */
    private List<?> counts(int finding) {
        Map<List<Object>, double[]> sums = new LinkedHashMap<>();
        for (ReportRows.Evidence row : result.rows(Table.EVIDENCE)) {
            if (row.finding() == finding) {
                double[] sum = sums.computeIfAbsent(
                        List.of(row.part(), row.time() == null ? -1 : axis.column(row.time())), any -> new double[2]);
                sum[0] += row.events();
                sum[1] += row.matching();
            }
        }
        return sums.entrySet().stream()
                .map(sum -> List.of(sum.getKey().get(0), sum.getKey().get(1), sum.getValue()[0], sum.getValue()[1]))
                .toList();
    }

    /** What moved at each switch, by {@link #key}. Of several switches in one column, the first is kept. */
    Map<String, Object> shifts(Profile profile) {
        List<String> names = profile.columns().stream().map(Profile.Side::name).toList();
        Map<String, Object> switches = new LinkedHashMap<>();
        Map<List<String>, List<Object>> labels = new LinkedHashMap<>();
        result.rows(Table.SHIFTS).stream()
                .filter(row -> isShown(row.source()))
                .limit(MOST_SHIFTS)
                .forEach(row -> {
                    String key = key(row.group(), row.source(), row.time());
                    List<Object> own = labels.computeIfAbsent(List.of(key, row.time()), any -> new ArrayList<>());
                    int side = row.column() != null
                            ? names.indexOf(row.column())
                            : row.side().equals("x") ? 0 : 1;
                    own.add(List.of(side, Words.printable(row.label()), row.before(), row.after()));
                    switches.computeIfAbsent(
                            key,
                            any -> object(
                                    "from",
                                    row.from(),
                                    "to",
                                    row.to(),
                                    "dates",
                                    List.of(date(row.since()), date(row.time()), date(row.until())),
                                    "sources",
                                    row.sources(),
                                    "events",
                                    List.of(row.eventsBefore(), row.eventsAfter()),
                                    "labels",
                                    own));
                });
        return switches;
    }

    /** The earliest and latest date of each switch and its support, by {@link #key}. */
    Map<String, Object> intervals() {
        Map<String, Object> intervals = new LinkedHashMap<>();
        for (StabilityRows.Switch row : result.rows(Table.SWITCH_INTERVALS)) {
            if (isShown(row.source()) && intervals.size() < MOST_INTERVALS) {
                intervals.putIfAbsent(
                        key(row.group(), row.source(), row.time()),
                        object(
                                "dates",
                                List.of(date(row.earliest()), date(row.latest())),
                                "columns",
                                List.of(column(row.earliest()), column(row.latest())),
                                "support",
                                row.support()));
            }
        }
        return intervals;
    }

    List<?> anomalies() {
        return result.rows(Table.ANOMALIES).stream()
                .limit(ANOMALIES)
                .map(this::anomaly)
                .toList();
    }

    private Map<String, Object> anomaly(Rows.Anomaly row) {
        int source = model().axes().sources().indexOf(row.source());
        Double expected = row.expectedEvents();
        boolean ofVolume = expected != null && Rows.Anomaly.VOLUME.equals(row.kind());
        return object(
                "source", row.source(),
                "group",
                        source < 0
                                ? -1
                                : Vectors.argMax(
                                        model().parameters().membership().row(source)),
                "date", date(row.time()),
                "column", column(row.time()),
                "score", row.score(),
                "flagged", row.flagged(),
                "events", row.events(),
                "expected", Objects.requireNonNullElse(expected, Double.NaN),
                "ofVolume", ofVolume,
                "pairs", Words.pairs(model(), row.pairs()));
    }

    private boolean isOneTimeline() {
        return model().parameters().timeline() == Timeline.SHARED
                || model().axes().sources().size() == 1;
    }

    private boolean isShown(@Nullable String source) {
        return isOneTimeline() || place(source) >= 0;
    }

    /** The group from 0, the source's place or -1 on one timeline, and the column. */
    private String key(int group, @Nullable String source, String time) {
        return (group - 1) + " " + (isOneTimeline() ? -1 : place(source)) + " " + column(time);
    }

    private int place(@Nullable String source) {
        return source == null ? -1 : shown.indexOf(source);
    }

    private int column(@Nullable String time) {
        return time == null ? -1 : columns.of(time);
    }

    private String date(String time) {
        return Words.date(model(), time);
    }
}
