package org.groupdyn.data;

import java.util.List;

/**
 * One of the data's columns behind a side's {@link Labels}. Labels that come from one column are their own values.
 *
 * @param name the column's name if the side has several, else empty
 * @param values those that stand in some label
 * @param valueOf for each label, the number of its value; never write to it
 */
public record LabelColumn(String name, Labels values, int[] valueOf) {
    /** Adds up an amount for each label by this column's values. */
    public double[] totals(double[] byLabel) {
        double[] totals = new double[values.size()];
        for (int k = 0; k < byLabel.length; k++) {
            totals[valueOf[k]] += byLabel[k];
        }
        return totals;
    }

    /** Adds up some slices by this column's values, which become their x. Their y is 0. The column is one of {@code side}. */
    public List<Slice> totals(List<Slice> slices, Side side) {
        return slices.stream()
                .map(slice -> {
                    CellTable totals = new CellTable();
                    for (int c = 0; c < slice.cells(); c++) {
                        totals.add(valueOf[side.of(slice)[c]], 0, slice.counts()[c]);
                    }
                    return totals.toSlice(slice.period());
                })
                .toList();
    }
}
