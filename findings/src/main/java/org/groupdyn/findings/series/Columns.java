package org.groupdyn.findings.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;

/** A log's label columns, numbered as its {@link Axes#columns}. */
public final class Columns {
    private final Counts log;
    private final List<LabelColumn> columns;
    private final List<Integer> distinct = new ArrayList<>();

    public Columns(Counts log) {
        this.log = log;
        this.columns = log.axes().columns();
        for (int column = 0; column < columns.size(); column++) {
            int own = column;
            if (log.axes().symmetric() || distinct.stream().noneMatch(earlier -> areCopies(earlier, own))) {
                distinct.add(column);
            }
        }
    }

    /** Whether the values of two columns go together one to one, as an id and a name do. */
    private boolean areCopies(int one, int other) {
        int[] forth = new int[size(one)];
        int[] back = new int[size(other)];
        Arrays.fill(forth, -1);
        Arrays.fill(back, -1);
        for (Slice slice : log.slices()) {
            int[] first = values(one, slice);
            int[] second = values(other, slice);
            for (int cell = 0; cell < first.length; cell++) {
                if (forth[first[cell]] < 0 && back[second[cell]] < 0) {
                    forth[first[cell]] = second[cell];
                    back[second[cell]] = first[cell];
                } else if (forth[first[cell]] != second[cell]) {
                    return false;
                }
            }
        }
        return true;
    }

    /** How many columns there are. */
    public int count() {
        return columns.size();
    }

    /** The columns that are no copy of an earlier one. */
    public List<Integer> distinct() {
        return distinct;
    }

    public Side side(int column) {
        return Side.ofColumn(log.axes(), column);
    }

    /** How many values a column has. */
    public int size(int column) {
        return columns.get(column).values().size();
    }

    /** The events of each of a column's values. */
    public double[] totals(int column) {
        return columns.get(column).totals(side(column) == Side.X ? log.xTotals() : log.yTotals());
    }

    /** A column's value in each of a slice's cells. */
    public int[] values(int column, Slice slice) {
        int[] valueOf = columns.get(column).valueOf();
        int[] values = side(column).of(slice).clone();
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = valueOf[values[cell]];
        }
        return values;
    }
}
