package org.groupdyn.findings.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Model;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Profile;
import org.groupdyn.result.ReportRows;

/** The pairs that set each state apart and do occur in it. A state's two likeliest labels need never have met. */
final class StatePairs {
    private static final int CANDIDATES = 12;
    private static final int MOST_PAIRS = 3;

    private StatePairs() {}

    static List<ReportRows.StatePair> of(Timelines timelines) {
        List<ReportRows.StatePair> rows = new ArrayList<>();
        for (int r = 0; r < timelines.model().order().components(); r++) {
            rows.addAll(of(timelines, r));
        }
        return rows;
    }

    /** Counts the pairs of a state's distinctive labels in its periods, and ranks them by count times log lift. */
    private static List<ReportRows.StatePair> of(Timelines timelines, int component) {
        Model model = timelines.model();
        int group = model.order().groupOf(component);
        int state = component - model.order().first(group);
        boolean symmetric = model.axes().symmetric();
        double[] x = lifts(timelines, Side.X, component);
        double[] y = symmetric ? x : lifts(timelines, Side.Y, component);
        CellTable table = new CellTable();
        double events = 0;
        for (Slice slice : timelines.slices(
                timelines.sourcesOf(group), (source, period) -> timelines.state(source, group, period) == state)) {
            events += slice.events();
            for (int c = 0; c < slice.cells(); c++) {
                int a = slice.x()[c];
                int b = slice.y()[c];
                if (x[a] > 0 && y[b] > 0) {
                    table.add(symmetric ? Math.min(a, b) : a, symmetric ? Math.max(a, b) : b, slice.counts()[c]);
                }
            }
        }
        Slice pairs = table.toSlice(0);
        double all = events;
        double[] weights = Vectors.of(pairs.cells(), c -> pairs.counts()[c] * (x[pairs.x()[c]] + y[pairs.y()[c]]));
        return Arrays.stream(Vectors.top(weights, MOST_PAIRS))
                .mapToObj(c -> new ReportRows.StatePair(
                        group + 1,
                        state + 1,
                        model.axes().x().get(pairs.x()[c]),
                        model.axes().y().get(pairs.y()[c]),
                        pairs.counts()[c],
                        pairs.counts()[c] / all))
                .toList();
    }

    /** For each of a side's labels, the sum of its values' lifts. */
    private static double[] lifts(Timelines timelines, Side side, int component) {
        Axes axes = timelines.model().axes();
        double[] sums = new double[side.of(axes).size()];
        for (int column = 0; column < axes.columns().size(); column++) {
            if (Side.ofColumn(axes, column) == side) {
                double[] lifts = lifts(timelines.profile().columns().get(column), component, timelines.model());
                int[] valueOf = axes.columns().get(column).valueOf();
                Arrays.setAll(sums, label -> sums[label] + lifts[valueOf[label]]);
            }
        }
        return sums;
    }

    /** For each distinctive label, the log of how much likelier the state makes it; 0 for all others. */
    private static double[] lifts(Profile.Side side, int component, Model model) {
        int group = model.order().groupOf(component);
        double[] lifts = new double[side.labels().size()];
        for (int k : side.distinctive(component, CANDIDATES)) {
            double reference = model.order().states(group) > 1 ? side.inGroup(k, group) : side.overall(k);
            lifts[k] = Math.max(Double.MIN_NORMAL, StrictMath.log(side.states().get(k, component) / reference));
        }
        return lifts;
    }
}
