package org.groupdyn.ingest.tally;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Labels;
import org.jspecify.annotations.Nullable;

/** The cut of {@code --min-count}. It goes by each column's values, so a rare combination of common values stays. */
public final class MinCount {
    private MinCount() {}

    /** The labels whose every value is on at least {@code least} rows, or is one of a model's {@code known} labels. */
    public static Labels kept(Labels labels, Function<String, @Nullable Long> rowsOf, long least, Labels known) {
        double[] rows = labels.names().stream()
                .map(rowsOf)
                .mapToDouble(count -> count == null ? 0 : count.doubleValue())
                .toArray();
        List<LabelColumn> columns = labels.columns();
        BitSet dropped = new BitSet();
        for (int c = 0; c < columns.size(); c++) {
            LabelColumn column = columns.get(c);
            double[] totals = column.totals(rows);
            int[] inModel = column.values().indicesIn(LabelColumns.values(known, c));
            for (int k = 0; k < rows.length; k++) {
                int value = column.valueOf()[k];
                if ((long) totals[value] < least && inModel[value] < 0) {
                    dropped.set(k);
                }
            }
        }
        return labels.withNames(IntStream.range(0, rows.length)
                .filter(k -> !dropped.get(k))
                .mapToObj(labels::get)
                .toList());
    }
}
