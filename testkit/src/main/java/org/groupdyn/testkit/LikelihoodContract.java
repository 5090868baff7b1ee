package org.groupdyn.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Slice;
import org.groupdyn.kernel.impl.Kernels;
import org.groupdyn.model.JointWeights;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Evidence;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Seeds;
import org.groupdyn.spi.Shares;
import org.junit.jupiter.api.Test;

/** The contract of a {@link Likelihood}. */
public abstract class LikelihoodContract extends PluginContract<Likelihood> {
    /** For subclasses. */
    protected LikelihoodContract() {}

    private double[] densities(Parameters parameters, int source, Slice slice) {
        double[] densities = new double[(int) parameters.order().jointStates()];
        algorithm().bind(parameters).apply(source).logDensities(slice, densities);
        return densities;
    }

    @Test
    public void aStatesOwnExpectedCountsAreLikeliestInIt() {
        Parameters parameters =
                Cases.unfitted(1, 2, 2, false).parameters().withMembership(Matrix.ofRows(new double[] {0.4, 0.6}));
        List<int[]> states = Enumeration.jointStates(parameters.order());
        for (int l = 0; l < states.size(); l++) {
            double[][] p = Enumeration.cells(parameters, 0, states.get(l));
            CellTable cells = new CellTable();
            for (int k = 0; k < p.length; k++) {
                for (int n = 0; n < p[k].length; n++) {
                    cells.add(k, n, Math.rint(1e5 * p[k][n]));
                }
            }
            assertEquals(l, Vectors.argMax(densities(parameters, 0, cells.toSlice(0))));
        }
    }

    @Test
    public void isNeverNaNAndIgnoresTheOrderOfCells() {
        for (long seed = 0; seed < 20; seed++) {
            Cases.Case tiny = Cases.tiny(seed, seed % 3 == 0 ? 0.37 : 1, seed % 2 == 0);
            for (Slice slice : tiny.counts().series().get(0).slices()) {
                IntUnaryOperator back = c -> slice.cells() - 1 - c;
                Slice reversed = Slice.of(
                        slice.period(),
                        IntStream.range(0, slice.cells())
                                .map(c -> slice.x()[back.applyAsInt(c)])
                                .toArray(),
                        IntStream.range(0, slice.cells())
                                .map(c -> slice.y()[back.applyAsInt(c)])
                                .toArray(),
                        Vectors.of(slice.cells(), c -> slice.counts()[back.applyAsInt(c)]));
                double[] densities = densities(tiny.parameters(), 0, slice);
                assertTrue(
                        Arrays.stream(densities).allMatch(log -> log < Double.POSITIVE_INFINITY),
                        Arrays.toString(densities));
                assertArrayEquals(densities, densities(tiny.parameters(), 0, reversed), 1e-6);
            }
        }
    }

    @Test
    public void isMultinomialOnlyIfItIs() {
        Cases.Case tiny = Cases.tiny(1, 1, false);
        Slice slice = tiny.counts().slices().get(0);
        double[] densities = densities(tiny.parameters(), 0, slice);
        List<int[]> states = Enumeration.jointStates(tiny.parameters().order());
        boolean matches = IntStream.range(0, densities.length)
                .allMatch(l -> Math.abs(densities[l]
                                - Enumeration.MULTINOMIAL.of(
                                        slice, Enumeration.cells(tiny.parameters(), 0, states.get(l))))
                        < 1e-9);
        assertTrue(matches || !algorithm().isMultinomial());
    }

    /** Along random directions within the simplexes, against differences of the log densities themselves. */
    @Test
    public void aGradientMatchesFiniteDifferences() {
        if (!(algorithm() instanceof Likelihood.Differentiable likelihood)) {
            return;
        }
        for (long seed = 0; seed < 10; seed++) {
            Cases.Case tiny = Cases.tiny(seed, 1, false);
            Parameters at = tiny.parameters();
            RandomGenerator random = Seeds.random(seed, 9);
            double[] weights = Vectors.dirichlet((int) at.order().jointStates(), 1, random);
            List<Slice> slices = Stream.concat(
                            tiny.counts().series().get(0).slices().stream(), Stream.of(Slice.empty(9, 5)))
                    .toList();
            List<Evidence> evidence = slices.stream()
                    .map(slice ->
                            new Evidence(0, slice, new JointWeights(at.order().jointComponents(), weights)))
                    .toList();
            Shares gradient = new Shares(at, Kernels.scalar());
            likelihood.addGradient(at, 0, evidence, false, gradient);
            Matrix dx = direction(at.x(), random);
            Matrix dy = direction(at.y(), random);
            Matrix dc = direction(at.membership().transposed(), random).transposed();
            DoubleFunction<Parameters> moved = step -> at.withMembership(move(at.membership(), dc, step))
                    .withStates(move(at.x(), dx, step), move(at.y(), dy, step));
            ToDoubleFunction<Parameters> direct = parameters -> slices.stream()
                    .map(slice -> densities(parameters, 0, slice))
                    .mapToDouble(logs -> Vectors.sum(Vectors.of(logs.length, l -> weights[l] * logs[l])))
                    .sum();
            double slope = dot(gradient.x(), dx) + dot(gradient.y(), dy) + dot(gradient.membership(), dc);
            double h = 1e-5;
            double tolerance = 1e-5 * (1 + Math.abs(slope));
            assertEquals(
                    (direct.applyAsDouble(moved.apply(h)) - direct.applyAsDouble(moved.apply(-h))) / (2 * h),
                    slope,
                    tolerance,
                    "the gradient");
            assertEquals(
                    slope,
                    (likelihood.expected(moved.apply(h), 0, evidence)
                                    - likelihood.expected(moved.apply(-h), 0, evidence))
                            / (2 * h),
                    tolerance,
                    "expected");
        }
    }

    /** Relative changes that keep each column's sum. */
    private static Matrix direction(Matrix columns, RandomGenerator random) {
        Matrix noise = Matrix.of(columns.rows(), columns.columns(), (k, r) -> random.nextGaussian());
        double[] means = Matrix.of(columns.rows(), columns.columns(), (k, r) -> noise.get(k, r) * columns.get(k, r))
                .columnSums();
        return Matrix.of(columns.rows(), columns.columns(), (k, r) -> noise.get(k, r) - means[r]);
    }

    private static Matrix move(Matrix from, Matrix direction, double step) {
        return Matrix.of(from.rows(), from.columns(), (k, r) -> from.get(k, r) * (1 + step * direction.get(k, r)));
    }

    private static double dot(Matrix one, Matrix other) {
        return Vectors.sum(Vectors.of(one.values().length, at -> one.values()[at] * other.values()[at]));
    }
}
