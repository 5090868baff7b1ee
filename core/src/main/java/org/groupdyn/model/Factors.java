package org.groupdyn.model;

import java.util.BitSet;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Labels;

/**
 * One side of some states, as a matrix for each of the side's {@linkplain Labels#columns columns}. A state's probability
 * of a combination is the product of its values' probabilities.
 *
 * <p>Kernels take the {@link #product}, which has rows only for the combinations among the labels. Those sum to less than
 * 1, since the other combinations have a probability too, so the product remembers its factors. With one column there is
 * one factor, which is the product itself.
 *
 * @param byColumn each has a row for each of its column's values, and a column for each component
 */
public record Factors(Labels labels, List<Matrix> byColumn) {
    /** Checks the shapes. */
    public Factors {
        byColumn = List.copyOf(byColumn);
        if (!byColumn.stream()
                .map(Matrix::rows)
                .toList()
                .equals(labels.columns().stream()
                        .map(column -> column.values().size())
                        .toList())) {
            throw new IllegalArgumentException("the factors do not have one row for each value of each column");
        }
    }

    /** The factors of a product. Any other matrix with a row for each label gives its sums by each column's values. */
    public static Factors of(Labels labels, Matrix byLabel) {
        return byLabel.factors()
                .orElseGet(() -> new Factors(
                        labels,
                        labels.isCombined()
                                ? labels.columns().stream()
                                        .map(column -> sums(column, byLabel))
                                        .toList()
                                : List.of(byLabel)));
    }

    /** Adds up the rows of a matrix by one column's values. */
    public static Matrix sums(LabelColumn column, Matrix byLabel) {
        int stride = byLabel.stride();
        double[] from = byLabel.values();
        double[] sums = new double[column.values().size() * stride];
        for (int k = 0; k < byLabel.rows(); k++) {
            for (int r = 0, at = column.valueOf()[k] * stride; r < byLabel.columns(); r++) {
                sums[at + r] += from[k * stride + r];
            }
        }
        return Matrix.wrap(column.values().size(), byLabel.columns(), sums);
    }

    /** The factors of a product, or else the matrix alone. */
    public static List<Matrix> listOf(Matrix states) {
        return states.factors().map(Factors::byColumn).orElseGet(() -> List.of(states));
    }

    /** Applies an operation to each factor of a product, or else to the matrix itself. */
    public static Matrix map(Matrix states, UnaryOperator<Matrix> operation) {
        return zip(states, states, (one, same) -> operation.apply(one));
    }

    /** The same for two matrices with the same labels. If only one is a product, the other gives its sums by column. */
    public static Matrix zip(Matrix one, Matrix other, BinaryOperator<Matrix> operation) {
        return one.factors()
                .or(other::factors)
                .map(Factors::labels)
                .map(labels -> {
                    Factors first = of(labels, one);
                    Factors second = of(labels, other);
                    return new Factors(
                                    labels,
                                    IntStream.range(0, first.byColumn.size())
                                            .mapToObj(c -> operation.apply(first.get(c), second.get(c)))
                                            .toList())
                            .product();
                })
                .orElseGet(() -> operation.apply(one, other));
    }

    /** The labels, and after them the combinations among {@code others} that they lack but whose values they all have. */
    static Labels covering(Labels labels, Labels others) {
        if (!labels.isCombined() || others.columns().size() != labels.columns().size()) {
            return labels;
        }
        BitSet unknown = new BitSet();
        for (int c = 0; c < labels.columns().size(); c++) {
            LabelColumn column = others.columns().get(c);
            int[] known = column.values().indicesIn(labels.columns().get(c).values());
            IntStream.range(0, others.size())
                    .filter(k -> known[column.valueOf()[k]] < 0)
                    .forEach(unknown::set);
        }
        List<String> added = IntStream.range(0, others.size())
                .filter(k -> !unknown.get(k) && labels.indexOf(others.get(k)) < 0)
                .mapToObj(others::get)
                .toList();
        return added.isEmpty() ? labels : labels.plus(labels.withNames(added));
    }

    /** One column's matrix. */
    public Matrix get(int column) {
        return byColumn.get(column);
    }

    /** A row for each label, which is the product of its values' rows. */
    public Matrix product() {
        return labels.isCombined() ? new Matrix(this) : get(0);
    }

    /** The entries of the product of several, laid out as {@link Matrix#values}. */
    double[] multiply() {
        int stride = get(0).stride();
        int components = get(0).columns();
        double[] product = new double[Math.multiplyExact(labels.size(), stride)];
        double[][] factors = byColumn.stream().map(Matrix::values).toArray(double[][]::new);
        int[][] valueOf = labels.columns().stream().map(LabelColumn::valueOf).toArray(int[][]::new);
        for (int k = 0, to = 0; k < labels.size(); k++, to += stride) {
            System.arraycopy(factors[0], valueOf[0][k] * stride, product, to, components);
            for (int c = 1; c < factors.length; c++) {
                for (int r = 0, from = valueOf[c][k] * stride; r < components; r++) {
                    product[to + r] *= factors[c][from + r];
                }
            }
        }
        return product;
    }
}
