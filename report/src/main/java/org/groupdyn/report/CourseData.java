package org.groupdyn.report;

import static java.util.Objects.requireNonNullElse;
import static org.groupdyn.json.JsonWriter.object;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Result;
import org.groupdyn.result.Table;
import org.groupdyn.result.Words;
import org.jspecify.annotations.Nullable;

/** All the changes with their counts, who changed sides, and the course of the commonest labels. */
record CourseData(Result result, CourseAxis axis) {
    private static final int MOST_CHANGES = 200;
    /** Of all changes together. Those with the most rows are cut first. */
    private static final int MOST_ROWS = 6000;

    private static final int MOST_MOVES = 500;

    List<?> changes(List<String> leftOut) {
        Map<Integer, List<ReportRows.Change>> changes = grouped(result.rows(Table.CHANGES), ReportRows.Change::change);
        Map<Integer, List<ReportRows.ChangeCount>> counts =
                grouped(result.rows(Table.CHANGE_COUNTS), ReportRows.ChangeCount::change);
        if (changes.size() > MOST_CHANGES) {
            leftOut.add("The page has the first " + MOST_CHANGES + " changes; changes.csv has "
                    + Words.number(changes.size()) + ".");
        }
        List<List<ReportRows.Change>> shown =
                changes.values().stream().limit(MOST_CHANGES).toList();
        int each = rowsOfEach(shown.stream().mapToInt(List::size).sorted().toArray());
        if (each < Integer.MAX_VALUE) {
            leftOut.add("The filters see the first " + Words.number(each) + " rows of a change; changes.csv has all.");
        }
        return shown.stream()
                .map(rows -> object(
                        "rank", rows.get(0).change(),
                        "text", rows.get(0).text(),
                        "size", rows.size(),
                        "rows", rows.stream().limit(each).map(this::row).toList(),
                        "counts", counts(counts.getOrDefault(rows.get(0).change(), List.of()))))
                .toList();
    }

    /** The most rows that a change may keep, given their numbers in rising order. */
    private static int rowsOfEach(int[] sizes) {
        int left = MOST_ROWS;
        for (int at = 0; at < sizes.length; left -= sizes[at++]) {
            if (sizes[at] > left / (sizes.length - at)) {
                return left / (sizes.length - at);
            }
        }
        return Integer.MAX_VALUE;
    }

    private static <K, R> Map<K, List<R>> grouped(List<R> rows, Function<R, K> key) {
        return rows.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    /** As a list, to keep the page small. */
    private List<?> row(ReportRows.Change row) {
        return List.of(
                row.kind(),
                text(row.source()),
                text(row.column()),
                text(row.label()),
                text(row.column2()),
                text(row.label2()),
                axis.column(row.start()),
                column(row.end()),
                requireNonNullElse(row.before(), Double.NaN),
                requireNonNullElse(row.after(), Double.NaN));
    }

    /** By column of the axis: the part's first letter, or a space without counts, the events and the matching ones. */
    private Map<String, Object> counts(List<ReportRows.ChangeCount> rows) {
        int size = rows.isEmpty() ? 0 : axis.times().size();
        char[] parts = " ".repeat(size).toCharArray();
        double[] events = new double[size];
        double[] matching = new double[size];
        for (ReportRows.ChangeCount row : size > 0 ? rows : List.<ReportRows.ChangeCount>of()) {
            int column = axis.column(row.time());
            parts[column] = row.part().charAt(0);
            events[column] += row.events();
            matching[column] += row.matching();
        }
        return object("parts", new String(parts), "events", events, "matching", matching);
    }

    List<?> moves(List<String> leftOut) {
        List<ReportRows.Move> moves = result.rows(Table.MOVES);
        if (moves.size() > MOST_MOVES) {
            leftOut.add("The page has the first " + MOST_MOVES + " changes of sides; moves.csv has "
                    + Words.number(moves.size()) + ".");
        }
        return moves.stream()
                .limit(MOST_MOVES)
                .map(row -> object(
                        "change", row.change(),
                        "of", requireNonNullElse(row.column(), result.model().columnName("source")),
                        "name", text(row.source() == null ? row.label() : row.source()),
                        "start", axis.column(row.start()),
                        "end", column(row.end()),
                        "returns", row.returns(),
                        "peers", List.of(text(row.left()), text(row.joined())),
                        "groups",
                                List.of(requireNonNullElse(row.fromGroup(), 0), requireNonNullElse(row.toGroup(), 0))))
                .toList();
    }

    /** The first has no label, and holds all events. */
    List<?> labels() {
        return grouped(
                        result.rows(Table.LABEL_COUNTS),
                        row -> List.of(requireNonNullElse(row.column(), ""), requireNonNullElse(row.label(), "")))
                .values()
                .stream()
                .map(rows -> {
                    double[] events = new double[axis.times().size()];
                    rows.forEach(row -> events[axis.column(row.time())] += row.events());
                    return object(
                            "column",
                            text(rows.get(0).column()),
                            "name",
                            text(rows.get(0).label()),
                            "events",
                            events);
                })
                .toList();
    }

    private int column(@Nullable String time) {
        return time == null ? -1 : axis.column(time);
    }

    private static String text(@Nullable String text) {
        return text == null ? "" : Words.printable(text);
    }
}
