package org.groupdyn.kernel;

import java.util.Arrays;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.ValueHabits;
import org.groupdyn.model.Vectors;

/** The sums over a source's habits that EM needs, on the kernel. Each costs the source's own pairs. */
public final class HabitSums {
    private HabitSums() {}

    /** Z of each component: the sum of r * X * Y over all pairs. It is 1 without habits, and in the padding. */
    public static double[] normalisers(Parameters parameters, int source, Kernel kernel) {
        return parameters
                .habits()
                .map(habits -> habits.remembered(source, parameters, () -> sum(parameters, habits, source, kernel))
                        .clone())
                .orElseGet(() -> Vectors.of(parameters.x().stride(), r -> 1));
    }

    private static double[] sum(Parameters parameters, Habits habits, int source, Kernel kernel) {
        double[] sums = new double[parameters.x().stride()];
        kernel.rowProducts(habits.lifts(source), parameters.x(), parameters.y(), sums);
        ValueHabits byValue = habits.byValue(source);
        return Vectors.of(
                sums.length, r -> r < parameters.order().components() ? byValue.mean(parameters, r) + sums[r] : 1);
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
}
