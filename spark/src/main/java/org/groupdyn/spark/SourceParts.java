package org.groupdyn.spark;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.apache.spark.Partitioner;
import org.groupdyn.model.Vectors;
import org.jspecify.annotations.Nullable;

/** Deals the sources out to parts of about equal size, each to the smallest part so far, the largest source first. */
final class SourceParts extends Partitioner {
    private static final long serialVersionUID = 1;

    private final int[] partOf;
    private final int parts;

    /** At most {@code wanted} parts, none of them empty. */
    SourceParts(double[] sizes, double wanted) {
        this.parts = (int) Math.max(1, Math.min(Math.ceil(wanted), (double)
                Arrays.stream(sizes).filter(size -> size > 0).count()));
        this.partOf = new int[sizes.length];
        double[] filled = new double[parts];
        PriorityQueue<Integer> bySize = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(part -> filled[part]).thenComparingInt(part -> part));
        IntStream.range(0, parts).forEach(bySize::add);
        for (int source : Vectors.top(sizes, sizes.length)) {
            partOf[source] = bySize.remove();
            filled[partOf[source]] += sizes[source];
            bySize.add(partOf[source]);
        }
    }

    @Override
    public int numPartitions() {
        return parts;
    }

    /** The key is a source's number. */
    @Override
    public int getPartition(@Nullable Object source) {
        return partOf[(Integer) requireNonNull(source)];
    }
}
