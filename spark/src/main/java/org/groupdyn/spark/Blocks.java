package org.groupdyn.spark;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.jspecify.annotations.Nullable;

/**
 * Walks a partition a few whole sources at a time, so that it never has to fit in memory. A block is counts over all
 * the sources, most of which are empty in it.
 */
final class Blocks extends AbstractIterator<Counts> {
    private static final int LEAST_CELLS = 250_000;
    /** A slice takes as much memory as this many cells. */
    private static final int SLICE_CELLS = 8;

    private final Axes axes;
    private final PeekingIterator<Packed.Cells> slices;
    private final long enough;

    /** The slices are sorted by source and period. */
    Blocks(Axes axes, Iterator<Packed.Cells> slices) {
        this.axes = axes;
        this.slices = Iterators.peekingIterator(slices);
        // Each block has sums of its own for every source and label, which its work must outweigh.
        long rows = (long) axes.sources().size() + axes.x().size() + axes.y().size();
        this.enough = Math.max(LEAST_CELLS, 4 * rows);
    }

    @Override
    protected @Nullable Counts computeNext() {
        List<Packed.Cells> block = new ArrayList<>();
        long size = 0;
        for (int source = -1;
                slices.hasNext()
                        && (size < enough || requireNonNull(slices.peek()).source() == source); ) {
            Packed.Cells next = requireNonNull(slices.next());
            block.add(next);
            size += SLICE_CELLS + next.counts().length;
            source = next.source();
        }
        return block.isEmpty() ? endOfData() : Packed.counts(axes, block);
    }
}
