package org.groupdyn.mstep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;

/** Expected starts and jumps. The chains have a closed-form update under every likelihood. */
final class ChainCounts {
    private final Order order;
    private final double[][] starts;
    private final double[][] jumps;

    ChainCounts(Order order) {
        this.order = order;
        this.starts = Arrays.stream(order.states()).mapToObj(double[]::new).toArray(double[][]::new);
        this.jumps = Arrays.stream(order.states())
                .mapToObj(n -> new double[n * Matrix.padded(n)])
                .toArray(double[][]::new);
    }

    void add(int group, double[] first, Matrix expectedJumps) {
        Vectors.add(starts[group], first);
        Vectors.add(jumps[group], expectedJumps.values());
    }

    /** The arrays that hold the counts. */
    List<double[]> arrays() {
        return Stream.concat(Arrays.stream(starts), Arrays.stream(jumps)).toList();
    }

    void merge(ChainCounts other) {
        for (int j = 0; j < order.groups(); j++) {
            Vectors.add(starts[j], other.starts[j]);
            Vectors.add(jumps[j], other.jumps[j]);
        }
    }

    List<Chain> estimate(Prior prior) {
        return IntStream.range(0, order.groups())
                .mapToObj(j -> new Chain(
                        prior.estimateRows(Matrix.ofRows(starts[j])).row(0),
                        prior.estimateRows(Matrix.wrap(order.states(j), order.states(j), jumps[j]))))
                .toList();
    }
}
