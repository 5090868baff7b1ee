package org.groupdyn.app.store;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Labels;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;

/** What a model holds for each column of a side. With several columns that is a list, and with one the entry itself. */
final class StatesJson {
    private StatesJson() {}

    /** The entries, one for each column. */
    static List<Json> byColumn(Json side, Labels labels) {
        return labels.isCombined() ? side.items(labels.columns().size(), "column") : List.of(side);
    }

    /** The opposite of {@link #byColumn}. */
    static Object ofColumns(List<?> entries) {
        return entries.size() > 1 ? entries : entries.get(0);
    }

    /** Reads the key {@code side} of each state. {@code checked} gets each distribution, and returns it. */
    static Matrix read(List<Json> states, String side, Labels labels, BiFunction<Json, double[], double[]> checked) {
        List<Matrix> factors = IntStream.range(0, labels.columns().size())
                .mapToObj(c -> {
                    LabelColumn column = labels.columns().get(c);
                    String each = labels.isCombined() ? "value of '" + column.name() + "'" : side + " label";
                    return Matrix.ofColumns(states.stream()
                            .map(state -> byColumn(state.get(side), labels).get(c))
                            .map(shares -> checked.apply(
                                    shares, shares.distribution(column.values().size(), each)))
                            .toArray(double[][]::new));
                })
                .toList();
        return new Factors(labels, factors).product();
    }

    /** One side of one state. */
    static Object write(Matrix states, int component) {
        return ofColumns(Factors.listOf(states).stream()
                .map(factor -> factor.column(component))
                .toList());
    }
}
