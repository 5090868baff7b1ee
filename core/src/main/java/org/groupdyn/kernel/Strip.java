package org.groupdyn.kernel;

import org.groupdyn.model.Matrix;

/** A window on a block of cells: cell {@code c} has {@code width} values from {@code offset + c * stride} on. */
public record Strip(double[] values, int offset, int stride, int width) {
    /** A strip of its own for {@link Kernel#BLOCK} cells, with the slack that vector stores need. */
    public static Strip allocate(int width) {
        int stride = Matrix.padded(width) + Matrix.LANES;
        return new Strip(new double[Kernel.BLOCK * stride], 0, stride, width);
    }

    /** Some of the columns. */
    public Strip columns(int from, int count) {
        return new Strip(values, offset + from, stride, count);
    }

    /** One value of a cell. */
    public double get(int cell, int column) {
        return values[offset + cell * stride + column];
    }
}
