package org.groupdyn.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A row-major matrix, never changed once built. Rows are padded with zeros to a multiple of {@link #LANES}, so that
 * kernels can read whole vectors.
 */
public final class Matrix {
    /** The widest vector, in doubles, that a kernel may use. */
    public static final int LANES = 8;

    /** Gives the entries of a new matrix. */
    @FunctionalInterface
    public interface Entries {
        /** One entry. */
        double at(int row, int column);
    }

    private final int rows;
    private final int columns;
    private final int stride;
    private final double @Nullable [] values;
    private final @Nullable Factors factors;

    /** The entries of a product of factors. They are worked out when first read, since many steps need only the factors. */
    private volatile double @Nullable [] product;

    private Matrix(int rows, int columns, double[] values) {
        this.rows = rows;
        this.columns = columns;
        this.stride = padded(columns);
        this.values = values;
        this.factors = null;
        if (values.length != (long) rows * stride) {
            throw new IllegalArgumentException(values.length + " values for " + rows + " rows of stride " + stride);
        }
    }

    Matrix(Factors factors) {
        this.rows = factors.labels().size();
        this.columns = factors.get(0).columns();
        this.stride = padded(columns);
        this.values = null;
        this.factors = factors;
    }

    /** A matrix filled row by row. */
    public static Matrix of(int rows, int columns, Entries entries) {
        int stride = padded(columns);
        double[] values = new double[Math.multiplyExact(rows, stride)];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                values[row * stride + column] = entries.at(row, column);
            }
        }
        return new Matrix(rows, columns, values);
    }

    /** A copy of at least one row. */
    public static Matrix ofRows(double[]... rows) {
        return of(rows.length, rows[0].length, (row, column) -> rows[row][column]);
    }

    /** A copy of at least one column. */
    public static Matrix ofColumns(double[]... columns) {
        return of(columns[0].length, columns.length, (row, column) -> columns[column][row]);
    }

    /** Takes over an array laid out as {@link #values}, without a copy. */
    public static Matrix wrap(int rows, int columns, double[] values) {
        return new Matrix(rows, columns, values);
    }

    /** A length rounded up to whole vectors. */
    public static int padded(int length) {
        return (length + LANES - 1) / LANES * LANES;
    }

    /** If this is a {@link Factors#product} of several, its factors. Selecting and normalising columns keeps them. */
    public Optional<Factors> factors() {
        return Optional.ofNullable(factors);
    }

    /** The number of rows. */
    public int rows() {
        return rows;
    }

    /** The number of columns. */
    public int columns() {
        return columns;
    }

    /** The distance between rows in {@link #values}. */
    public int stride() {
        return stride;
    }

    /** The entries themselves, at {@code row * stride() + column}. For kernels: never write to them. */
    public double[] values() {
        if (values != null) {
            return values;
        }
        double[] known = product;
        if (known == null) {
            known = Objects.requireNonNull(factors).multiply();
            product = known;
        }
        return known;
    }

    /** One entry; both indices count from 0. One that is out of range throws an {@link IndexOutOfBoundsException}. */
    public double get(int row, int column) {
        return values()[Objects.checkIndex(row, rows) * stride + Objects.checkIndex(column, columns)];
    }

    /** A copy of a row. */
    public double[] row(int row) {
        Objects.checkIndex(row, rows);
        return Arrays.copyOfRange(values(), row * stride, row * stride + columns);
    }

    /** A row with its padding, as kernels take weights. */
    public double[] paddedRow(int row) {
        Objects.checkIndex(row, rows);
        return Arrays.copyOfRange(values(), row * stride, (row + 1) * stride);
    }

    /** A copy of a column. */
    public double[] column(int column) {
        double[] entries = new double[rows];
        for (int row = 0; row < rows; row++) {
            entries[row] = get(row, column);
        }
        return entries;
    }

    /** The given columns, in the given order. */
    public Matrix selectColumns(int[] chosen) {
        if (factors != null) {
            return Factors.map(this, factor -> factor.selectColumns(chosen));
        }
        return of(rows, chosen.length, (row, column) -> get(row, chosen[column]));
    }

    /** The given rows, in the given order. */
    public Matrix selectRows(int[] chosen) {
        return of(chosen.length, columns, (row, column) -> get(chosen[row], column));
    }

    /** The mean of this and another matrix of the same shape. */
    public Matrix mean(Matrix other) {
        double[] entries = values();
        double[] means = new double[entries.length];
        for (int at = 0; at < means.length; at++) {
            means[at] = (entries[at] + other.values()[at]) / 2;
        }
        return new Matrix(rows, columns, means);
    }

    /** A number added to every entry. */
    public Matrix plus(double term) {
        double[] entries = values();
        double[] sums = new double[entries.length];
        for (int at = 0; at < entries.length; at += stride) {
            for (int column = 0; column < columns; column++) {
                sums[at + column] = entries[at + column] + term;
            }
        }
        return new Matrix(rows, columns, sums);
    }

    /** Each row times a factor of its own. */
    public Matrix scaleRows(IntToDoubleFunction factors) {
        double[] own = Vectors.of(rows, factors);
        return of(rows, columns, (row, column) -> own[row] * get(row, column));
    }

    /** The matrix product. */
    Matrix times(Matrix other) {
        return of(rows, other.columns, (row, column) -> {
            double sum = 0;
            for (int k = 0; k < columns; k++) {
                sum += get(row, k) * other.get(k, column);
            }
            return sum;
        });
    }

    /** The sum over columns of a row of x times a row of y times the weights from {@code from} on. */
    static double product(double[] weights, int from, Matrix x, int xRow, Matrix y, int yRow) {
        int xAt = Objects.checkIndex(xRow, x.rows) * x.stride;
        int yAt = Objects.checkIndex(yRow, y.rows) * y.stride;
        double sum = 0;
        for (int column = 0; column < x.columns; column++) {
            sum += weights[from + column] * x.values()[xAt + column] * y.values()[yAt + column];
        }
        return sum;
    }

    /** The transpose. */
    public Matrix transposed() {
        return of(columns, rows, (row, column) -> get(column, row));
    }

    /** The sum of each column. */
    public double[] columnSums() {
        double[] sums = new double[columns];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                sums[column] += values()[row * stride + column];
            }
        }
        return sums;
    }

    /** Each column scaled to sum to 1; a column of zeros becomes uniform. */
    public Matrix normalizeColumns() {
        double[] entries = values();
        if (factors != null) {
            return Factors.map(this, Matrix::normalizeColumns);
        }
        double[] sums = columnSums();
        double[] scales = Vectors.of(columns, column -> sums[column] > Double.MIN_NORMAL ? 1 / sums[column] : 0);
        double[] fills = Vectors.of(columns, column -> scales[column] == 0 ? 1.0 / rows : 0);
        double[] scaled = new double[entries.length];
        for (int at = 0; at < entries.length; at += stride) {
            for (int column = 0; column < columns; column++) {
                scaled[at + column] = entries[at + column] * scales[column] + fills[column];
            }
        }
        return new Matrix(rows, columns, scaled);
    }

    /** Each row scaled to sum to 1; a row of zeros becomes uniform. */
    public Matrix normalizeRows() {
        double[] entries = values();
        double[] scaled = new double[entries.length];
        for (int at = 0; at < entries.length; at += stride) {
            double sum = 0;
            for (int column = 0; column < columns; column++) {
                sum += entries[at + column];
            }
            for (int column = 0; column < columns; column++) {
                scaled[at + column] = sum > 0 ? entries[at + column] / sum : 1.0 / columns;
            }
        }
        return new Matrix(rows, columns, scaled);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Matrix matrix
                && columns == matrix.columns
                && Arrays.equals(values(), matrix.values())
                && Objects.equals(factors, matrix.factors);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values());
    }

    @Override
    public String toString() {
        return "Matrix[" + rows + " x " + columns + "]";
    }
}
