package org.groupdyn.mstep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;

/** Expected starts and jumps. The chains have a closed-form update under every likelihood. */
final class ChainCounts {
    private final Order order;
    private final double[][] starts;
    private final double[][] jumps;
    private final List<Chain> current;

    /** By group and phase; there are no phases without a calendar. */
    private final double[][][] byPhase;

    ChainCounts(Parameters parameters) {
        this.order = parameters.order();
        this.current = parameters.chains();
        int phases =
                parameters.calendar() == Cycle.NONE ? 0 : parameters.calendar().phases();
        this.byPhase = Arrays.stream(order.states())
                .mapToObj(n -> new double[phases][n * Matrix.padded(n)])
                .toArray(double[][][]::new);
        this.starts = Arrays.stream(order.states()).mapToObj(double[]::new).toArray(double[][]::new);
        this.jumps = Arrays.stream(order.states())
                .mapToObj(n -> new double[n * Matrix.padded(n)])
                .toArray(double[][]::new);
    }

    void add(int group, double[] first, Matrix expectedJumps) {
        Vectors.add(starts[group], first);
        Vectors.add(jumps[group], expectedJumps.values());
    }

    void addInto(int group, int phase, Matrix expectedJumps) {
        Vectors.add(byPhase[group][phase], expectedJumps.values());
    }

    /** The arrays that hold the counts. */
    List<double[]> arrays() {
        return Stream.concat(Stream.of(starts, jumps), Arrays.stream(byPhase))
                .flatMap(Arrays::stream)
                .toList();
    }

    void merge(ChainCounts other) {
        List<double[]> own = arrays();
        List<double[]> others = other.arrays();
        for (int at = 0; at < own.size(); at++) {
            Vectors.add(own.get(at), others.get(at));
        }
    }

    List<Chain> estimate(Prior prior) {
        return IntStream.range(0, order.groups())
                .mapToObj(j -> new Chain(
                        prior.estimateRows(Matrix.ofRows(starts[j])).row(0),
                        prior.estimateRows(Matrix.wrap(order.states(j), order.states(j), jumps[j])),
                        current.get(j)
                                .calendar()
                                .map(calendar -> calendar.estimate(
                                        phase -> Matrix.wrap(order.states(j), order.states(j), byPhase[j][phase])))))
                .toList();
    }
}
