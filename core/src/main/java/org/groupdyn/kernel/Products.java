package org.groupdyn.kernel;

import java.util.Arrays;

/**
 * Running products of probabilities, one for each pair of an outer and an inner column, at {@code outer * stride +
 * inner}. Each is kept as a mantissa in [1, 2) and a sum of exponents, so it cannot underflow between blocks. One that
 * underflows within a block is marked, and its logarithm comes out as NaN for the caller to compute with care.
 */
public final class Products {
    private static final int EXPONENT_BIAS = 1023;

    private final double[] mantissas;
    private final long[] exponents;
    private int blocks;

    /** Empty products; {@code length} is a whole number of vectors. */
    public Products(int length) {
        mantissas = new double[length];
        exponents = new long[length];
        Arrays.fill(mantissas, 1);
    }

    /** The products without their powers of two. */
    public double[] mantissas() {
        return mantissas;
    }

    /** Sums of biased exponents. */
    public long[] exponents() {
        return exponents;
    }

    /** Counts one more biased exponent in every sum. */
    public void countBlock() {
        blocks++;
    }

    /** What to subtract from the converted sums, with one further biased exponent in them. Restarts the count. */
    public double takeBias() {
        double bias = 0x1p52 + (double) EXPONENT_BIAS * (blocks + 1);
        blocks = 0;
        return bias;
    }
}
