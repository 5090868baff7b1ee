package org.groupdyn.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.hipparchus.random.RandomDataGenerator;

/** Small operations on arrays of weights. */
public final class Vectors {
    private Vectors() {}

    /** The sum, in order of index. */
    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** A copy that sums to 1; uniform if all weights are 0. */
    public static double[] normalized(double[] weights) {
        double sum = sum(weights);
        double[] shares = new double[weights.length];
        for (int i = 0; i < shares.length; i++) {
            shares[i] = sum > 0 ? weights[i] / sum : 1.0 / shares.length;
        }
        return shares;
    }

    /** A vector filled in order of index. */
    public static double[] of(int length, IntToDoubleFunction entries) {
        double[] values = new double[length];
        Arrays.setAll(values, entries);
        return values;
    }

    /** Adds {@code terms} to {@code sums}, entry by entry. */
    public static void add(double[] sums, double[] terms) {
        for (int i = 0; i < terms.length; i++) {
            sums[i] += terms[i];
        }
    }

    /** The first index of the largest value in {@code [from, to)}. */
    public static int argMax(double[] values, int from, int to) {
        int best = from;
        for (int i = from + 1; i < to; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }

    /** The first index of the largest value. */
    public static int argMax(double[] values) {
        return argMax(values, 0, values.length);
    }

    /** The indices of the {@code limit} largest values, largest first; ties keep their order. */
    public static int[] top(double[] values, int limit) {
        int size = Math.max(0, Math.min(limit, values.length));
        int[] heap = new int[size];
        Arrays.setAll(heap, i -> i);
        for (int at = size / 2 - 1; at >= 0; at--) {
            sink(values, heap, at, size);
        }
        for (int i = size; size > 0 && i < values.length; i++) {
            if (values[i] > values[heap[0]]) {
                heap[0] = i;
                sink(values, heap, 0, size);
            }
        }
        for (int end = size - 1; end > 0; end--) {
            int worst = heap[0];
            heap[0] = heap[end];
            heap[end] = worst;
            sink(values, heap, 0, end);
        }
        return heap;
    }

    /** Restores a heap of indices whose root is the one to be listed last. */
    private static void sink(double[] values, int[] heap, int from, int size) {
        int sinking = heap[from];
        int at = from;
        for (int child = 2 * at + 1; child < size; at = child, child = 2 * at + 1) {
            child += child + 1 < size && isLater(values, heap[child + 1], heap[child]) ? 1 : 0;
            if (!isLater(values, heap[child], sinking)) {
                break;
            }
            heap[at] = heap[child];
        }
        heap[at] = sinking;
    }

    private static boolean isLater(double[] values, int one, int other) {
        return values[one] < values[other] || (values[one] == values[other] && one > other);
    }

    /** The middle value, or the mean of the middle two. */
    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    /** log(sum(exp(values))) over the first {@code length} values, without overflow. */
    public static double logSumExp(double[] values, int length) {
        double max = values[argMax(values, 0, length)];
        if (max == Double.NEGATIVE_INFINITY) {
            return max;
        }
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += Math.exp(values[i] - max);
        }
        return max + Math.log(sum);
    }

    /** The distribution with the given log weights. */
    public static double[] softmax(double[] logs) {
        double max = logs[argMax(logs)];
        return normalized(of(logs.length, i -> Math.exp(logs[i] - max)));
    }

    /** The sum of {@code weights[i] * log(values[i])}, with one logarithm for many values of equal weight. */
    public static double weightedLogSum(double[] weights, double[] values) {
        double sum = 0;
        double product = 1;
        for (int i = 0; i < weights.length; i++) {
            product *= values[i];
            if (product < 1e-150 || product > 1e150 || i + 1 == weights.length || weights[i + 1] != weights[i]) {
                sum += weights[i] * Math.log(product);
                product = 1;
            }
        }
        return sum;
    }

    /** An index drawn from a distribution. */
    public static int draw(double[] distribution, RandomGenerator random) {
        double left = random.nextDouble();
        for (int i = 0; i < distribution.length; i++) {
            left -= distribution[i];
            if (left < 0) {
                return i;
            }
        }
        return argMax(distribution);
    }

    /** A draw from the symmetric Dirichlet distribution; concentration 1 is uniform over the simplex. */
    public static double[] dirichlet(int length, double concentration, RandomGenerator random) {
        if (concentration == 1) {
            return normalized(of(length, i -> random.nextExponential()));
        }
        RandomDataGenerator gammas = new RandomDataGenerator(random.nextLong());
        return normalized(of(length, i -> gammas.nextGamma(concentration, 1)));
    }
}
