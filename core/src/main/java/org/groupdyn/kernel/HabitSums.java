package org.groupdyn.kernel;

import java.util.Arrays;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;

/** The sums over a source's habits that EM needs, on the kernel. Each costs the source's own pairs. */
public final class HabitSums {
    private static final int BLOCK = 256;

    private HabitSums() {}

    /** Z of each component: the sum of r * X * Y over all pairs. It is 1 without habits, and in the padding. */
    public static double[] normalisers(Parameters parameters, int source, Kernel kernel) {
        double[] sums = new double[parameters.x().stride()];
        parameters
                .habits()
                .ifPresent(habits -> kernel.rowProducts(habits.lifts(source), parameters.x(), parameters.y(), sums));
        return Vectors.of(sums.length, r -> r < parameters.order().components() ? 1 + sums[r] : 1);
    }

    /** The factor c / Z of each component's X * Y. Without habits these are {@link Parameters#weights(int)}. */
    public static double[] weights(Parameters parameters, int source, Kernel kernel) {
        double[] weights = parameters.weights(source);
        if (parameters.habits().isPresent()) {
            double[] normalisers = normalisers(parameters, source, kernel);
            Arrays.setAll(weights, r -> weights[r] / normalisers[r]);
        }
        return weights;
    }

    /** Adds {@code weights[r] * (r - 1) * X * Y} of each of a source's pairs to the sums of its two labels. */
    public static void addLifted(Parameters parameters, int source, double[] weights, Kernel kernel, Kernel.Sums sums) {
        Slice lifts = parameters.habits().orElseThrow().lifts(source);
        int stride = parameters.x().stride();
        double[] scales = new double[Math.min(BLOCK, lifts.cells())];
        Strip terms = new Strip(
                new double[scales.length * stride],
                0,
                stride,
                parameters.order().components());
        for (int from = 0; from < lifts.cells(); from += BLOCK) {
            int cells = Math.min(BLOCK, lifts.cells() - from);
            System.arraycopy(lifts.counts(), from, scales, 0, cells);
            kernel.terms(lifts, from, cells, parameters.x(), parameters.y(), weights, terms);
            kernel.addParts(lifts, from, cells, terms, scales, sums);
        }
    }

    /** For each two components, the sum over a source's pairs of (r^2 - 1) times the product of their X * Y. */
    public static Matrix liftedOverlaps(Parameters parameters, int source, Kernel kernel) {
        Slice lifts = parameters.habits().orElseThrow().lifts(source);
        int components = parameters.order().components();
        int stride = parameters.x().stride();
        double[] ones = Vectors.of(stride, r -> r < components ? 1 : 0);
        double[] overlaps = new double[components * stride];
        double[] values = new double[Math.min(BLOCK, lifts.cells()) * stride];
        for (int from = 0; from < lifts.cells(); from += BLOCK) {
            int cells = Math.min(BLOCK, lifts.cells() - from);
            kernel.terms(
                    lifts, from, cells, parameters.x(), parameters.y(), ones, new Strip(values, 0, stride, components));
            for (int c = 0; c < cells; c++) {
                double lift = lifts.counts()[from + c];
                double root = Math.sqrt(lift * (lift + 2));
                for (int r = 0; r < components; r++) {
                    values[c * stride + r] *= root;
                }
            }
            Arrays.fill(values, cells * stride, values.length, 0);
            Matrix terms = Matrix.wrap(values.length / stride, components, values);
            Vectors.add(overlaps, kernel.gram(terms, terms).values());
        }
        return Matrix.wrap(components, components, overlaps);
    }
}
