package org.groupdyn.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The numbers of a model. In joint state l, an event of source i falls on the pair (x, y) with probability {@code
 * sum_j membership[i, j] * X[x, l_j] * Y[y, l_j]}.
 *
 * @param membership the paper's C: a row for each source, a column for each group; rows sum to 1
 * @param chains one for each group
 * @param x a row for each x label, a column for each {@linkplain Order component}; columns sum to 1
 * @param y the same for y
 * @param learnt the likelihood's own parameters
 */
public record Parameters(Order order, Matrix membership, List<Chain> chains, Matrix x, Matrix y, Learnt learnt) {
    private static final double TOLERANCE = 1e-6;

    /** Checks the shapes; {@link #defect} checks the values. */
    public Parameters {
        chains = List.copyOf(chains);
        if (!Arrays.equals(
                        order.states(), chains.stream().mapToInt(Chain::states).toArray())
                || membership.columns() != order.groups()
                || x.columns() != order.components()
                || y.columns() != order.components()) {
            throw new IllegalArgumentException("the parts do not all have the order " + order);
        }
    }

    /** Parameters of the paper's model. */
    public Parameters(Order order, Matrix membership, List<Chain> chains, Matrix x, Matrix y) {
        this(order, membership, chains, x, y, Learnt.NONE);
    }

    /** Parameters whose order follows from their chains. */
    public Parameters(Matrix membership, List<Chain> chains, Matrix x, Matrix y) {
        this(Order.of(chains.stream().mapToInt(Chain::states).toArray()), membership, chains, x, y);
    }

    /** These parameters with another C. */
    public Parameters withMembership(Matrix other) {
        return new Parameters(order, other, chains, x, y, learnt);
    }

    /** These parameters with other chains. */
    public Parameters withChains(List<Chain> others) {
        return new Parameters(order, membership, others, x, y, learnt);
    }

    /** These parameters with other distributions over x and y. */
    public Parameters withStates(Matrix otherX, Matrix otherY) {
        return new Parameters(order, membership, chains, otherX, otherY, learnt);
    }

    /** These parameters with others of the likelihood's own. */
    public Parameters withLearnt(Learnt other) {
        return new Parameters(order, membership, chains, x, y, other);
    }

    /** For each component, the source's membership of its group; padded like a row of {@link #x}. */
    public double[] weights(int source) {
        double[] weights = new double[x.stride()];
        for (int r = 0; r < order.components(); r++) {
            weights[r] = membership.get(source, order.groupOf(r));
        }
        return weights;
    }

    /** The share of a source's events that each component makes, given each component's probability. Padded. */
    public double[] weights(int source, double[] stateProbabilities) {
        double[] weights = weights(source);
        for (int r = 0; r < order.components(); r++) {
            weights[r] *= stateProbabilities[r];
        }
        return weights;
    }

    /** Each component's probability in a source's first period. */
    public double[] initial() {
        return chains.stream()
                .flatMapToDouble(chain -> Arrays.stream(chain.initial()))
                .toArray();
    }

    /** Each component's probability some periods later. */
    public double[] advance(double[] stateProbabilities, long periods) {
        double[] later = new double[order.components()];
        for (int j = 0; j < order.groups(); j++) {
            double[] own = Arrays.copyOfRange(stateProbabilities, order.first(j), order.end(j));
            System.arraycopy(chains.get(j).advance(own, periods), 0, later, order.first(j), own.length);
        }
        return later;
    }

    /** The same model renumbered: {@code components} lists the old numbers in their new order, group by group. */
    public Parameters reorder(int[] components) {
        int[] groups = Arrays.stream(components).map(order::groupOf).distinct().toArray();
        List<Chain> reordered = Arrays.stream(groups)
                .mapToObj(j -> chains.get(j)
                        .reorder(Arrays.stream(components)
                                .filter(r -> order.groupOf(r) == j)
                                .map(r -> r - order.first(j))
                                .toArray()))
                .toList();
        return new Parameters(
                        membership.selectColumns(groups),
                        reordered,
                        x.selectColumns(components),
                        y.selectColumns(components))
                .withLearnt(learnt.select(Learnt.Scope.GROUP, groups).select(Learnt.Scope.STATE, components));
    }

    /** Names the first part that is no probability distribution or is otherwise unfit, if there is one. */
    public Optional<String> defect() {
        if (!learnt.suits(order, membership.rows())) {
            return Optional.of("learnt");
        }
        if (!areDistributions(membership.transposed())) {
            return Optional.of("membership");
        }
        for (Chain chain : chains) {
            if (!areDistributions(Matrix.ofColumns(chain.initial()))) {
                return Optional.of("initial");
            }
            if (!areDistributions(chain.transition().transposed())) {
                return Optional.of("transition");
            }
        }
        return !areDistributions(x) ? Optional.of("x") : !areDistributions(y) ? Optional.of("y") : Optional.empty();
    }

    private static boolean areDistributions(Matrix columns) {
        for (double value : columns.values()) {
            if (value < 0) {
                return false;
            }
        }
        for (double sum : columns.columnSums()) {
            if (!Double.isFinite(sum) || Math.abs(sum - 1) > TOLERANCE) {
                return false;
            }
        }
        return true;
    }

    /** The probability of a pair, given the {@linkplain #weights(int, double[]) share of each component}. */
    public double probability(double[] weights, int xLabel, int yLabel) {
        double p = 0;
        for (int r = 0; r < order.components(); r++) {
            p += weights[r] * x.get(xLabel, r) * y.get(yLabel, r);
        }
        return p;
    }
}
