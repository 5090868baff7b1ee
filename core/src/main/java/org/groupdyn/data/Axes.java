package org.groupdyn.data;

/**
 * What the numbers in counts and parameters stand for.
 *
 * @param symmetric whether pairs are unordered (Y = X); such a pair is stored as half an event in each direction
 */
public record Axes(Labels sources, Labels x, Labels y, TimeGrid time, boolean symmetric) {
    public Axes {
        if (symmetric && !x.equals(y)) {
            throw new IllegalArgumentException("unordered pairs need the same labels for x and y");
        }
    }

    public Axes withSources(Labels others) {
        return new Axes(others, x, y, time, symmetric);
    }

    public Axes withLabels(Labels otherX, Labels otherY) {
        return new Axes(sources, otherX, otherY, time, symmetric);
    }

    public Axes withTime(TimeGrid other) {
        return new Axes(sources, x, y, other, symmetric);
    }
}
