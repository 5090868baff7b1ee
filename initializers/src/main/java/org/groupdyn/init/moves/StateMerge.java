package org.groupdyn.init.moves;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;

/** Two components, and about how many nats are lost by making them one. {@code a} is the heavier. */
public record StateMerge(int a, int b, double loss) {
    /** All pairs, cheapest first; {@code events} are each component's. */
    public static List<StateMerge> ranked(Decomposition parts, double[] events) {
        List<Matrix> factors = Stream.of(parts.x(), parts.y())
                .flatMap(side -> Factors.listOf(side).stream())
                .map(Matrix::transposed)
                .toList();
        List<StateMerge> merges = new ArrayList<>();
        for (int a = 0; a < parts.rank(); a++) {
            for (int b = 0; b < a; b++) {
                // Ward's cost in the Hellinger distance: near the loss of likelihood, without a logarithm per label.
                double mass = events[a] * events[b] / (events[a] + events[b] + 1);
                double distance = factors.size();
                for (Matrix factor : factors) {
                    distance -= affinity(factor, a, b);
                }
                double loss = 4 * mass * distance;
                merges.add(events[a] > events[b] ? new StateMerge(a, b, loss) : new StateMerge(b, a, loss));
            }
        }
        merges.sort(Comparator.comparingDouble(StateMerge::loss));
        return merges;
    }

    private static double affinity(Matrix rows, int a, int b) {
        double sum = 0;
        for (int k = 0; k < rows.columns(); k++) {
            sum += Math.sqrt(rows.get(a, k) * rows.get(b, k));
        }
        return sum;
    }

    /** The log-likelihood lost by fitting one distribution to two sets of counts. */
    static double loss(double[] one, double[] two) {
        double loss = 0;
        double first = 0;
        double second = 0;
        for (int k = 0; k < one.length; k++) {
            loss += pooling(one[k], two[k]);
            first += one[k];
            second += two[k];
        }
        return loss - pooling(first, second);
    }

    private static double pooling(double a, double b) {
        return a > 0 && b > 0 ? a * Math.log(a / (a + b)) + b * Math.log(b / (a + b)) : 0;
    }

    public boolean isWithinGroup(Draft draft) {
        return draft.groupOf()[a] == draft.groupOf()[b];
    }
}
