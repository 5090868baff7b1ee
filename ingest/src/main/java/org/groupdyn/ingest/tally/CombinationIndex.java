package org.groupdyn.ingest.tally;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Combination;
import org.groupdyn.ingest.Text;
import org.groupdyn.ingest.columns.EventRows;
import org.groupdyn.ingest.columns.Role;

/** Numbers the combinations of several columns' values as they are met. Each column has an index of its own. */
final class CombinationIndex extends LabelIndex {

    private final List<String> columnNames;
    private final List<LabelIndex> columns;
    private final int most;

    /** A trie. For each column, it leads from the number of the values before it and its own value to 1 + the number of both. */
    private final List<CellTable> prefixes;

    /** The values of each combination. */
    private final List<int[]> combinations = new ArrayList<>();

    private final int[] values;

    CombinationIndex(List<String> columnNames, List<LabelIndex> columns, int most) {
        super(null, null);
        this.columnNames = columnNames;
        this.columns = columns;
        this.most = most;
        this.prefixes = Stream.generate(CellTable::new).limit(columns.size()).toList();
        this.values = new int[columns.size()];
    }

    @Override
    List<String> columnNames() {
        return columnNames;
    }

    @Override
    int number(EventRows at, Role role) {
        for (int c = 0; c < values.length; c++) {
            at.select(role, c);
            int value = columns.get(c).number(at, role);
            values[c] = value == EMPTY ? columns.get(c).constant(Text.NO_VALUE) : value;
        }
        int number = 0;
        for (int c = 0; c < values.length; c++) {
            CellTable table = prefixes.get(c);
            int next = (int) table.get(number, values[c]);
            if (next == 0) {
                next = table.size() + 1;
                table.add(number, values[c], next);
            }
            number = next - 1;
        }
        return number < size() ? number : addCurrent(role);
    }

    private int addCurrent(Role role) {
        if (size() == most) {
            throw LabelColumns.tooMany(
                    role, columnNames, columns.stream().map(LabelIndex::size).toList(), most);
        }
        combinations.add(values.clone());
        return add(
                nameOf(values),
                IntStream.range(0, values.length).anyMatch(c -> columns.get(c).marksTotal(values[c])));
    }

    private String nameOf(int[] combination) {
        return Combination.join(IntStream.range(0, combination.length)
                .mapToObj(c -> columns.get(c).name(combination[c]))
                .toList());
    }

    @Override
    void chooseSpellings() {
        if (columns.get(0).mergesLookAlikes()) {
            columns.forEach(LabelIndex::chooseSpellings);
            rename(number -> nameOf(combinations.get(number)));
        }
    }
}
