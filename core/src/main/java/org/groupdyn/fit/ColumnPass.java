package org.groupdyn.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Slice;
import org.groupdyn.kernel.Lanes;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Workers;

/**
 * A pass of {@link FreeFit} with several columns on a side. There may be nearly as many combinations as cells, so it reads
 * and sums the columns' own small matrices, and never makes their product.
 */
final class ColumnPass {
    /** The expected counts of each column, laid out as its factor. */
    private record Sums(double[][] byColumn) implements Workers.Mergeable<Sums> {
        @Override
        public Sums fork() {
            return new Sums(
                    Arrays.stream(byColumn).map(own -> new double[own.length]).toArray(double[][]::new));
        }

        @Override
        public void merge(Sums other) {
            IntStream.range(0, byColumn.length).forEach(c -> Vectors.add(byColumn[c], other.byColumn[c]));
        }
    }

    private static final int BLOCK = 256;

    private final Decomposition at;
    private final int xColumns;
    private final int[][] valueOf;
    private final double[][] factors;
    private final int stride;

    private ColumnPass(Axes axes, Decomposition at) {
        this.at = at;
        this.xColumns = axes.x().columns().size();
        this.valueOf = axes.columns().stream().map(LabelColumn::valueOf).toArray(int[][]::new);
        this.factors = Stream.of(Factors.of(axes.x(), at.x()), Factors.of(axes.y(), at.y()))
                .flatMap(side -> side.byColumn().stream())
                .map(Matrix::values)
                .toArray(double[][]::new);
        this.stride = at.x().stride();
    }

    /** The result's x and y stand only for their factors, which are the expected counts by column. */
    static FreeFit.Pass of(Counts counts, Decomposition at, Workers workers) {
        Axes axes = counts.axes();
        ColumnPass pass = new ColumnPass(axes, at);
        List<Slice> slices = counts.slices();
        double[] weights = new double[slices.size() * pass.stride];
        double[] logLikelihoods = new double[slices.size()];
        Sums all = new Sums(pass.factors).fork();
        double[] work = Vectors.of(slices.size(), s -> slices.get(s).cells() + 5);
        workers.reduce(work, FreeFit.grain(axes), all, (from, to, sums) -> {
            for (int s = from; s < to; s++) {
                logLikelihoods[s] = pass.add(s, slices.get(s), sums.byColumn, weights);
            }
        });
        List<Matrix> expected = Arrays.stream(all.byColumn)
                .map(own -> Matrix.wrap(own.length / pass.stride, at.rank(), own))
                .toList();
        return new FreeFit.Pass(
                Vectors.sum(logLikelihoods),
                Matrix.wrap(slices.size(), at.rank(), weights),
                new Factors(axes.x(), expected.subList(0, pass.xColumns)).product(),
                new Factors(axes.y(), expected.subList(pass.xColumns, expected.size())).product());
    }

    /** Shares a slice's counts among the components, and returns its log-likelihood. Every inner loop runs over a block of cells. */
    private double add(int index, Slice slice, double[][] sums, double[] weights) {
        double[] own = at.weights().row(index);
        double[] probabilities = new double[slice.cells()];
        int most = Math.min(BLOCK, slice.cells());
        double[][] terms = new double[own.length][most];
        int[][] rows = new int[factors.length][most];
        double[] scales = new double[most];
        for (int from = 0; from < slice.cells(); from += BLOCK) {
            int cells = Math.min(BLOCK, slice.cells() - from);
            for (int c = 0; c < rows.length; c++) {
                locate(valueOf[c], c < xColumns ? slice.x() : slice.y(), from, cells, rows[c]);
            }
            for (int r = 0; r < own.length; r++) {
                Arrays.fill(terms[r], own[r]);
                for (int c = 0; c < rows.length; c++) {
                    multiply(factors[c], rows[c], r, cells, terms[r]);
                }
                for (int cell = 0; cell < cells; cell++) {
                    probabilities[from + cell] += terms[r][cell];
                }
            }
            for (int cell = 0; cell < cells; cell++) {
                scales[cell] = Lanes.ratio(slice.counts()[from + cell], probabilities[from + cell]);
            }
            for (int r = 0; r < own.length; r++) {
                weights[index * stride + r] += scale(terms[r], scales, cells);
                for (int c = 0; c < rows.length; c++) {
                    scatter(terms[r], rows[c], r, cells, sums[c]);
                }
            }
        }
        return Vectors.weightedLogSum(slice.counts(), probabilities);
    }

    private void locate(int[] values, int[] labels, int from, int cells, int[] rows) {
        for (int cell = 0; cell < cells; cell++) {
            rows[cell] = values[labels[from + cell]] * stride;
        }
    }

    private static void multiply(double[] factor, int[] rows, int component, int cells, double[] terms) {
        for (int cell = 0; cell < cells; cell++) {
            terms[cell] *= factor[rows[cell] + component];
        }
    }

    /** Turns terms into expected counts, and returns their sum. */
    private static double scale(double[] terms, double[] scales, int cells) {
        double sum = 0;
        for (int cell = 0; cell < cells; cell++) {
            terms[cell] *= scales[cell];
            sum += terms[cell];
        }
        return sum;
    }

    private static void scatter(double[] parts, int[] rows, int component, int cells, double[] sums) {
        for (int cell = 0; cell < cells; cell++) {
            sums[rows[cell] + component] += parts[cell];
        }
    }
}
