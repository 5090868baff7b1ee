package org.groupdyn.data;

import java.util.List;
import java.util.stream.Stream;

/**
 * What the numbers in counts and parameters stand for.
 *
 * @param symmetric whether pairs are unordered (Y = X); such a pair is stored as half an event in each direction
 */
public record Axes(Labels sources, Labels x, Labels y, TimeGrid time, boolean symmetric) {
    /** Checks that symmetric axes have one set of labels. */
    public Axes {
        if (symmetric && !x.equals(y)) {
            throw new IllegalArgumentException("unordered pairs need the same labels for x and y");
        }
    }

    /** The columns of x and then those of y. */
    public List<LabelColumn> columns() {
        return Stream.concat(x.columns().stream(), y.columns().stream()).toList();
    }

    /** The number of values in all those columns. */
    public int values() {
        return columns().stream().mapToInt(column -> column.values().size()).sum();
    }

    /** Whether a side has several columns. */
    public boolean isCombined() {
        return x.isCombined() || y.isCombined();
    }

    /** These axes with other sources. */
    public Axes withSources(Labels others) {
        return new Axes(others, x, y, time, symmetric);
    }

    Axes withLabels(Labels otherX, Labels otherY) {
        return new Axes(sources, otherX, otherY, time, symmetric);
    }

    /** These axes with another grid. */
    public Axes withTime(TimeGrid other) {
        return new Axes(sources, x, y, other, symmetric);
    }

    /** These axes with the new sources and labels of others after their own, and with the others' time and symmetry. */
    public Axes plus(Axes others) {
        Labels moreX = x.plus(others.x);
        Labels moreY = y.plus(others.y);
        Labels both = moreX.plus(moreY);
        return new Axes(
                sources.plus(others.sources),
                others.symmetric ? both : moreX,
                others.symmetric ? both : moreY,
                others.time,
                others.symmetric);
    }
}
