package org.groupdyn.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Vectors;

/** Draws from a distribution in constant time, by Walker's alias method. */
public final class Sampler {
    private final double[] keep;
    private final int[] alias;

    /** For weights of any positive sum. */
    public Sampler(double[] weights) {
        int size = weights.length;
        double scale = size / Vectors.sum(weights);
        keep = Vectors.of(size, i -> weights[i] * scale);
        alias = new int[size];
        Arrays.fill(alias, Vectors.argMax(weights));
        // Entries below 1 stack up from the left, and the others from the right.
        int[] stacks = new int[size];
        int small = 0;
        int large = size;
        for (int i = 0; i < size; i++) {
            stacks[keep[i] < 1 ? small++ : --large] = i;
        }
        while (small > 0 && large < size) {
            int filled = stacks[--small];
            int donor = stacks[large];
            alias[filled] = donor;
            keep[donor] -= 1 - keep[filled];
            if (keep[donor] < 1) {
                large++;
                stacks[small++] = donor;
            }
        }
    }

    /** A sampler for each column. */
    public static List<Sampler> ofColumns(Matrix matrix) {
        return IntStream.range(0, matrix.columns())
                .mapToObj(r -> new Sampler(matrix.column(r)))
                .toList();
    }

    /** An index, with a probability in proportion to its weight. */
    public int draw(RandomGenerator random) {
        double place = random.nextDouble() * keep.length;
        int i = (int) place;
        return place - i < keep[i] ? i : alias[i];
    }
}
