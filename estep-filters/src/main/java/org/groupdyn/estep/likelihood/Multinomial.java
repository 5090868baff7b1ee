package org.groupdyn.estep.likelihood;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.groupdyn.data.Slice;
import org.groupdyn.kernel.HabitSums;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Capability;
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
    public Set<Capability> capabilities() {
        return Set.of(
                Capability.MULTINOMIAL,
                Capability.MULTINOMIAL_BOUND,
                Capability.GRADIENT,
                Capability.MEAN_SLICES,
                Capability.HABITS,
                Capability.SHARED_TIMELINE,
                Capability.CALENDAR,
                Capability.COLUMNS);
    }

    @Override
    public IntFunction<Emission> bind(Parameters parameters) {
        IntFunction<Emission> terms = bindTerms(parameters);
        if (parameters.habits().isEmpty()) {
            return terms;
        }
        Habits habits = parameters.habits().get();
        int states = (int) parameters.order().jointStates();
        return source -> {
            Emission own = terms.apply(source);
            return (slice, out) -> {
                own.logDensities(slice, out);
                addHabits(habits, source, slice, out, states);
            };
        };
    }

    /**
     * Turns sums of {@code count * log(p / r)} into log densities. Where events come in bursts, the log ratio of each
     * state to the source's steady distribution is divided by the size of a burst.
     */
    public static void addHabits(Habits habits, int source, Slice slice, double[] sums, int states) {
        Habits.Steady steady = habits.steady(source, slice);
        double burst = habits.shrinkage().burst();
        double usual = burst == 1 ? 0 : steady.logUsual();
        for (int l = 0; l < states; l++) {
            sums[l] = steady.logMultipliers() + usual + (sums[l] - usual) / burst;
        }
    }

    /** The densities but for the habits' multipliers. */
    private IntFunction<Emission> bindTerms(Parameters parameters) {
        if (parameters.order().groups() == 1) {
            // log p = log X + log Y: no logarithm for each cell.
            Matrix logX = logs(parameters.x());
            Matrix logY = logs(parameters.y());
            return source -> {
                double[] normalisers = HabitSums.normalisers(parameters, source, kernel);
                double[] logs = Vectors.of(logX.columns(), r -> Math.log(normalisers[r]));
                return (slice, out) -> {
                    double[] sums = new double[logX.stride()];
                    kernel.rowSums(slice, logX, logY, sums);
                    for (int r = 0; r < logs.length; r++) {
                        out[r] = sums[r] - slice.events() * logs[r];
                    }
                };
            };
        }
        return source -> {
            double[] weights = HabitSums.weights(parameters, source, kernel);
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
