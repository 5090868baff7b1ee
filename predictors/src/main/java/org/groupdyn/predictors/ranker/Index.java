package org.groupdyn.predictors.ranker;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.groupdyn.data.CellTable;

/** A map with two numbers for a key, which boxes nothing. */
final class Index<T> {
    private final CellTable places = new CellTable();
    private final List<T> values = new ArrayList<>();

    /** {@code absent} stands for every key without a value, and for negative ones. */
    Index(T absent) {
        values.add(absent);
    }

    T get(int a, int b) {
        return values.get(a < 0 || b < 0 ? 0 : (int) places.get(a, b));
    }

    T getOrAdd(int a, int b, Supplier<T> fresh) {
        int place = (int) places.get(a, b);
        if (place == 0) {
            place = values.size();
            values.add(fresh.get());
            places.add(a, b, place);
        }
        return values.get(place);
    }

    int size() {
        return values.size() - 1;
    }
}
