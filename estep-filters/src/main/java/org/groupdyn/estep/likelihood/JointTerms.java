package org.groupdyn.estep.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.groupdyn.data.Slice;
import org.groupdyn.kernel.Axis;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.kernel.Strip;
import org.groupdyn.model.JointWeights;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * Sums over cells of a function of p, in all joint states at once. A cell's R terms are computed once. The last
 * groups' terms are added up in all their combinations (inner), the first groups' likewise (outer), and each joint
 * state's p is then one addition. Not thread-safe.
 */
final class JointTerms {
    private static final ThreadLocal<@Nullable JointTerms> LAST_USED = new ThreadLocal<>();

    private record Sum(Strip left, Strip right, Strip result) {}

    private final Kernel kernel;
    private final Order order;
    private final Strip terms;
    private final List<Sum> plan = new ArrayList<>();
    private final LogSums logSums;

    private JointTerms(Kernel kernel, Order order) {
        this.kernel = kernel;
        this.order = order;
        this.terms = Strip.allocate(order.components());
        int cut = cheapestCut(order);
        this.logSums = new LogSums(kernel, combine(0, cut), combine(cut, order.groups()));
    }

    /** This thread's buffers for an order. Finish with them before any call that could run other work. */
    static JointTerms of(Kernel kernel, Order order) {
        JointTerms last = LAST_USED.get();
        if (last == null || last.kernel != kernel || !last.order.equals(order)) {
            last = new JointTerms(kernel, order);
            LAST_USED.set(last);
        }
        return last;
    }

    /** The first inner group that needs the fewest vector operations for a cell. */
    private static int cheapestCut(Order order) {
        return Vectors.argMax(Vectors.of(order.groups(), cut -> {
            Axis axis = Axis.of(order, cut);
            double multiplying = axis.before() * (double) vectors(axis.states() * axis.after());
            return -(multiplying + stores(order, 0, cut) + stores(order, cut, order.groups()));
        }));
    }

    private static double stores(Order order, int from, int to) {
        double stores = 0;
        for (int j = to - 2, width = to > from ? order.states(to - 1) : 0; j >= from; width *= order.states(j--)) {
            stores += 2.0 * order.states(j) * vectors(width);
        }
        return stores;
    }

    private static int vectors(int width) {
        return Matrix.padded(width) / Matrix.LANES;
    }

    /** Plans a strip with the sums of the terms of groups {@code [from, to)} in every combination of their states. */
    private Strip combine(int from, int to) {
        if (from == to) {
            return Strip.allocate(1);
        }
        Strip first = terms.columns(order.first(from), order.states(from));
        if (from + 1 == to) {
            return first;
        }
        Strip rest = combine(from + 1, to);
        Strip result = Strip.allocate(first.width() * rest.width());
        plan.add(new Sum(first, rest, result));
        return result;
    }

    /** Writes {@code sum count * log p} for each joint state; {@code weights} are {@link Parameters#weights}. */
    void logSums(Parameters parameters, double[] weights, Slice slice, double[] out) {
        logSums.compute(slice.counts(), (from, cells) -> fill(parameters, weights, slice, from, cells), out);
    }

    /** Writes {@code sum numerator / p} for each joint state. */
    void ratioSums(Parameters parameters, double[] weights, Slice slice, double[] numerators, double[] out) {
        logSums.ratios(numerators, (from, cells) -> fill(parameters, weights, slice, from, cells), out);
    }

    private void fill(Parameters parameters, double[] weights, Slice slice, int from, int cells) {
        kernel.terms(slice, from, cells, parameters.x(), parameters.y(), weights, terms);
        for (int step = 0; step < plan.size(); step++) {
            Sum sum = plan.get(step);
            kernel.outerSum(sum.left, sum.right, cells, sum.result);
        }
    }

    /** p of one pair in the joint state whose components start at {@code components[from]}. */
    static double probability(Parameters parameters, double[] weights, int[] components, int from, int x, int y) {
        double p = 0;
        for (int at = from; at < from + parameters.order().groups(); at++) {
            int r = components[at];
            p += weights[r] * parameters.x().get(x, r) * parameters.y().get(y, r);
        }
        return p;
    }

    /** The sum over some evidence's cells and states of {@code weight * amount * f(p)}. */
    static double expected(Parameters parameters, Evidence evidence, double[] amounts, DoubleUnaryOperator f) {
        double[] weights = parameters.weights(evidence.source());
        JointWeights states = evidence.states();
        Slice cells = evidence.cells();
        double total = 0;
        for (int m = 0; m < states.size(); m++) {
            int from = m * parameters.order().groups();
            double sum = 0;
            for (int c = 0; c < amounts.length; c++) {
                sum += amounts[c]
                        * f.applyAsDouble(probability(
                                parameters, weights, states.components(), from, cells.x()[c], cells.y()[c]));
            }
            total += states.weights()[m] * sum;
        }
        return total;
    }
}
