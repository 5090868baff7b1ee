package org.groupdyn.app.simulate;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.numerics.Kernels;
import org.groupdyn.simulation.Simulation;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Kruskal's sufficient condition for a unique decomposition: the k-ranks of the three factors sum to at least 2R + 2.
 * With N factors, the sum must reach 2R + N - 1, and none may be 0.
 * A matrix's k-rank is the largest k for which every k of its columns are independent.
 */
public record Kruskal(List<Integer> kRanks, int rank) {
    private static final double DEPENDENT = 1e-12;
    /** With more sets of columns than this, only the first ones are checked. */
    private static final int MOST_SETS = 2000;

    /** The last factor has the components' true weights in every period of every source. */
    public static Kruskal of(Simulation simulation) {
        Parameters truth = simulation.truth();
        return new Kruskal(
                Stream.concat(
                                truth.factors().stream(),
                                Stream.of(simulation
                                        .decomposition(simulation.counts())
                                        .weights()))
                        .map(Kruskal::kRank)
                        .toList(),
                truth.order().components());
    }

    public boolean holds() {
        return rank == 1 || (sum() >= bound() && !kRanks.contains(0));
    }

    private int sum() {
        return kRanks.stream().mapToInt(Integer::intValue).sum();
    }

    private int bound() {
        return 2 * rank + kRanks.size() - 1;
    }

    static int kRank(Matrix matrix) {
        Matrix gram = Kernels.scalar().gram(matrix, matrix);
        int k = Math.min(matrix.rows(), matrix.columns());
        while (k > 0 && !allIndependent(gram, k)) {
            k--;
        }
        return k;
    }

    private static boolean allIndependent(Matrix gram, int k) {
        Iterator<int[]> sets = CombinatoricsUtils.combinationsIterator(gram.rows(), k);
        for (int checked = 0; checked < MOST_SETS && sets.hasNext(); checked++) {
            int[] set = sets.next();
            Matrix own = gram.selectRows(set).selectColumns(set);
            double[] values = new SingularValueDecomposition(new Array2DRowRealMatrix(
                            IntStream.range(0, k).mapToObj(own::row).toArray(double[][]::new)))
                    .getSingularValues();
            if (values[k - 1] <= DEPENDENT * values[0]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return "k-ranks " + kRanks.stream().map(String::valueOf).collect(Collectors.joining(" + "))
                + (sum() >= bound() ? " >= " : " < ") + bound();
    }
}
