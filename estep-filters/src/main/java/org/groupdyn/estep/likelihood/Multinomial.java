package org.groupdyn.estep.likelihood;

import java.util.List;
import java.util.function.IntFunction;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Evidence;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Shares;

/** The product of p(x, y)^count over a slice's cells, without the multinomial coefficient. */
public final class Multinomial implements Likelihood.Differentiable {
    public static final class Provider extends Plugin<Likelihood> {
        public Provider() {
            super(
                    SPI_VERSION,
                    Likelihood.class,
                    "multinomial",
                    "The exact distribution of the counts; needs only the observed cells.");
        }

        @Override
        public Likelihood create(Context context) {
            return new Multinomial(context.collaborator(Kernel.class));
        }
    }

    private final Kernel kernel;

    public Multinomial(Kernel kernel) {
        this.kernel = kernel;
    }

    @Override
    public boolean isMultinomial() {
        return true;
    }

    @Override
    public IntFunction<Emission> bind(Parameters parameters) {
        if (parameters.order().groups() == 1) {
            // log p = log X + log Y: no logarithm for each cell.
            Matrix logX = logs(parameters.x());
            Matrix logY = logs(parameters.y());
            return source -> (slice, out) -> {
                double[] sums = new double[logX.stride()];
                kernel.rowSums(slice, logX, logY, sums);
                System.arraycopy(sums, 0, out, 0, logX.columns());
            };
        }
        return source -> {
            double[] weights = parameters.weights(source);
            return (slice, out) -> JointTerms.of(kernel, parameters.order()).logSums(parameters, weights, slice, out);
        };
    }

    private static Matrix logs(Matrix matrix) {
        return Matrix.of(matrix.rows(), matrix.columns(), (k, r) -> Math.log(matrix.get(k, r)));
    }

    @Override
    public double expected(Parameters parameters, int source, List<Evidence> evidence) {
        double sum = 0;
        for (Evidence one : evidence) {
            sum += JointTerms.expected(parameters, one, one.cells().counts(), Math::log);
        }
        return sum;
    }

    @Override
    public void addGradient(
            Parameters parameters, int source, List<Evidence> evidence, boolean symmetric, Shares gradient) {
        evidence.forEach(one -> gradient.add(source, one.cells(), one.cells().counts(), one.states()));
    }
}
