package org.groupdyn.spi;

import org.groupdyn.data.Slice;
import org.groupdyn.model.JointWeights;
import org.groupdyn.model.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Cells that a source showed, and the expected number of periods in which each joint state showed them. The paper's
 * a, n, zeta and b are all linear in it. It may be kept: nothing in it changes.
 *
 * <p>Forward-backward reports each slice with its posterior. A forward-only filter reports, for each joint state, the
 * mean slice in that state with the state's occupancy as its weight.
 *
 * @param meanSquares for a mean slice, the mean of count^2 / size of each cell; null for a single slice
 */
public record Evidence(int source, Slice cells, double @Nullable [] meanSquares, JointWeights states) {
    /** The evidence of a single slice. */
    public Evidence(int source, Slice cells, JointWeights states) {
        this(source, cells, null, states);
    }

    /** count^2 / size of each cell, or its mean. */
    public double[] squares() {
        return meanSquares != null
                ? meanSquares
                : Vectors.of(cells.cells(), c -> cells.counts()[c] * cells.counts()[c] / cells.size());
    }
}
