package org.groupdyn.report;

import static org.groupdyn.report.PageJson.object;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.groupdyn.data.Labels;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Order;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Result;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Table;

/** The shown sources' states and volumes on one row of periods. Where there are too many, neighbours are pooled. */
final class TimelineData {
    private static final int MOST_COLUMNS = 400;
    private static final int MOST_CELLS = 200_000;

    private final Result result;
    private final List<String> sources;
    private final Order order;
    private final List<Rows.State> states;

    TimelineData(Result result, List<String> sources) {
        this.result = result;
        this.sources = sources;
        this.order = result.model().order();
        Set<String> shown = Set.copyOf(sources);
        this.states = result.rows(Table.STATES).stream()
                .filter(row -> shown.contains(row.source()))
                .toList();
    }

    /** From the first period that a shown source has to the last. */
    private List<String> periods() {
        TimeGrid grid = result.model().axes().time();
        Set<String> seen = states.stream().map(Rows.State::time).collect(Collectors.toCollection(LinkedHashSet::new));
        List<String> all = result.model()
                .basis()
                .map(basis -> LongStream.rangeClosed(basis.firstPeriod(), basis.lastPeriod())
                        .mapToObj(grid::label)
                        .toList())
                .orElse(List.copyOf(seen));
        int[] used = IntStream.range(0, all.size())
                .filter(t -> seen.contains(all.get(t)))
                .toArray();
        return used.length == 0 ? List.of() : all.subList(used[0], used[used.length - 1] + 1);
    }

    Map<String, Object> toJson(List<String> leftOut) {
        List<String> periods = periods();
        int most = Math.max(1, Math.min(MOST_COLUMNS, MOST_CELLS / sources.size() / order.groups()));
        int pooled = Math.max(1, (periods.size() + most - 1) / most);
        int columns = (periods.size() + pooled - 1) / pooled;
        if (pooled > 1) {
            leftOut.add("Each column of the timeline pools " + pooled
                    + " periods and shows their commonest state; states.csv has every period.");
        }
        Labels times = Labels.of(periods);
        Labels names = Labels.of(sources);
        double[][][] weights = new double[sources.size()][columns][];
        double[][] spans = new double[sources.size()][columns];
        double[][] volumes = new double[sources.size()][columns];
        for (Rows.State row : states) {
            int i = names.indexOf(row.source());
            int t = times.indexOf(row.time());
            if (t >= 0) {
                weights[i][t / pooled] =
                        Objects.requireNonNullElseGet(weights[i][t / pooled], () -> new double[order.components()]);
                weights[i][t / pooled][order.first(row.group() - 1) + row.state() - 1] += row.probability();
                spans[i][t / pooled] += row.group() == 1 ? 1 : 0;
            }
        }
        result.rows(Table.VOLUMES).stream()
                .filter(row -> names.indexOf(row.source()) >= 0 && times.indexOf(row.time()) >= 0)
                .forEach(row ->
                        volumes[names.indexOf(row.source())][times.indexOf(row.time()) / pooled] += row.events());
        return object(
                "times",
                        IntStream.range(0, columns)
                                .mapToObj(column -> periods.get(column * pooled))
                                .toList(),
                "rows",
                        IntStream.range(0, sources.size())
                                .mapToObj(i -> row(weights[i], spans[i], volumes[i]))
                                .toList());
    }

    /** States count from 1, with 0 outside the source's span; probabilities are in percent. */
    private Map<String, Object> row(double[][] weights, double[] spans, double[] volumes) {
        int[][] likeliest = new int[order.groups()][spans.length];
        int[][] percents = new int[order.groups()][spans.length];
        for (int column = 0; column < spans.length; column++) {
            for (int j = 0; spans[column] > 0 && j < order.groups(); j++) {
                int r = Vectors.argMax(weights[column], order.first(j), order.end(j));
                likeliest[j][column] = r - order.first(j) + 1;
                percents[j][column] = (int) Math.round(100 * weights[column][r] / spans[column]);
            }
        }
        return object("states", List.of(likeliest), "percents", List.of(percents), "volumes", volumes);
    }
}
