package org.groupdyn.data;

import java.util.Locale;

/** One of the two labels of a pair. */
public enum Side {
    /** The first label. */
    X,
    /** The second label. */
    Y;

    /** The side that has one of the {@link Axes#columns}. */
    public static Side ofColumn(Axes axes, int column) {
        return column < axes.x().columns().size() ? X : Y;
    }

    /** The opposite side. */
    public Side other() {
        return this == X ? Y : X;
    }

    /** This side's labels. */
    public Labels of(Axes axes) {
        return this == X ? axes.x() : axes.y();
    }

    /** This side's label number in each cell. */
    public int[] of(Slice slice) {
        return this == X ? slice.x() : slice.y();
    }

    /** As {@code --find} spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
