package org.groupdyn.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Side;
import org.groupdyn.data.TimeGrid;

/**
 * The numbers of a model. In joint state l, an event of source i falls on the pair (x, y) with probability {@code
 * sum_j membership[i, j] * X[x, l_j] * Y[y, l_j]}. With {@link Habits}, each term is multiplied by the source's r(x, y)
 * and normalised again; {@link #pairs} gives the probabilities in both cases.
 *
 * @param membership the paper's C: a row for each source, a column for each group; rows sum to 1
 * @param chains one for each group
 * @param x a row for each x label, a column for each {@linkplain Order component}; columns sum to 1, or else it is
 *     the {@link Factors#product} of such matrices
 * @param y the same for y
 * @param learnt the likelihood's own parameters
 * @param habits if present, their static model has the same membership
 */
public record Parameters(
        Order order,
        Matrix membership,
        List<Chain> chains,
        Matrix x,
        Matrix y,
        Learnt learnt,
        Optional<Habits> habits,
        Timeline timeline) {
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
        if (chains.stream()
                        .map(chain -> chain.calendar().map(CalendarTransitions::cycle))
                        .distinct()
                        .count()
                > 1) {
            throw new IllegalArgumentException("the chains do not all follow the same calendar");
        }
    }

    /** Parameters of the paper's model. */
    public Parameters(Order order, Matrix membership, List<Chain> chains, Matrix x, Matrix y) {
        this(order, membership, chains, x, y, Learnt.NONE, Optional.empty(), Timeline.OWN);
    }

    /** Parameters whose order follows from their chains. */
    public Parameters(Matrix membership, List<Chain> chains, Matrix x, Matrix y) {
        this(Order.of(chains.stream().mapToInt(Chain::states).toArray()), membership, chains, x, y);
    }

    /** X or Y. */
    public Matrix states(Side side) {
        return side == Side.X ? x : y;
    }

    /** The states' distributions over each column: those of x, and then those of y. */
    public List<Matrix> factors() {
        return Stream.of(x, y).flatMap(side -> Factors.listOf(side).stream()).toList();
    }

    /** These parameters with another C. */
    public Parameters withMembership(Matrix other) {
        return new Parameters(order, other, chains, x, y, learnt, habits, timeline);
    }

    /** These parameters with other chains. */
    public Parameters withChains(List<Chain> others) {
        return new Parameters(order, membership, others, x, y, learnt, habits, timeline);
    }

    /** These parameters with other distributions over x and y. */
    public Parameters withStates(Matrix otherX, Matrix otherY) {
        return new Parameters(order, membership, chains, otherX, otherY, learnt, habits, timeline);
    }

    /** These parameters on axes that have further combinations of the same values, after their own. */
    public Parameters withCombinations(Axes axes) {
        Function<Side, Matrix> longer = side -> states(side)
                .factors()
                .map(own -> new Factors(side.of(axes), own.byColumn()).product())
                .orElse(states(side));
        return !axes.isCombined()
                ? this
                : withStates(longer.apply(Side.X), longer.apply(Side.Y))
                        .withHabits(habits.map(own -> new Habits(
                                own.usual().withCombinations(axes), own.strength(), own.counts(), own.shrinkage())));
    }

    /** These parameters with others of the likelihood's own. */
    public Parameters withLearnt(Learnt other) {
        return new Parameters(order, membership, chains, x, y, other, habits, timeline);
    }

    /** These parameters with other habits, or none. The membership becomes that of the habits' static model. */
    public Parameters withHabits(Optional<Habits> others) {
        Matrix own = others.map(given -> given.usual().membership()).orElse(membership);
        return new Parameters(order, own, chains, x, y, learnt, others, timeline);
    }

    /** These parameters with another timeline. */
    public Parameters withTimeline(Timeline other) {
        return new Parameters(order, membership, chains, x, y, learnt, habits, other);
    }

    /** These parameters with chains that follow a cycle. If it is a new one, every phase has the plain transition. */
    public Parameters withCalendar(Cycle cycle, TimeGrid grid) {
        return cycle == calendar()
                ? this
                : withChains(chains.stream()
                        .map(chain -> new Chain(
                                chain.initial(),
                                chain.transition(),
                                Optional.of(CalendarTransitions.of(cycle, grid, chain.transition()))
                                        .filter(any -> cycle != Cycle.NONE)))
                        .toList());
    }

    /** The cycle that the chains follow. */
    public Cycle calendar() {
        return chains.get(0).calendar().map(CalendarTransitions::cycle).orElse(Cycle.NONE);
    }

    /** A source's preferences among the values of each column, which only a model with habits can have. */
    public ValueHabits valueHabits(int source) {
        return habits.isPresent() ? habits.get().byValue(source) : ValueHabits.NONE;
    }

    /** A source's distribution over pairs. */
    public PairDistribution pairs(int source) {
        return new PairDistribution(this, source);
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

    /** Each component's probability some periods later, without regard to a calendar. */
    public double[] advance(double[] stateProbabilities, long periods) {
        return advance(stateProbabilities, (chain, own) -> chain.advance(own, periods));
    }

    /** Each component's probability some periods after the period {@code from}, by the calendar if there is one. */
    public double[] advance(double[] stateProbabilities, long from, long periods) {
        return advance(stateProbabilities, (chain, own) -> chain.advance(own, from, periods));
    }

    private double[] advance(double[] stateProbabilities, BiFunction<Chain, double[], double[]> step) {
        double[] later = new double[order.components()];
        for (int j = 0; j < order.groups(); j++) {
            double[] own = Arrays.copyOfRange(stateProbabilities, order.first(j), order.end(j));
            System.arraycopy(step.apply(chains.get(j), own), 0, later, order.first(j), own.length);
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
                .withLearnt(learnt.select(Learnt.Scope.GROUP, groups).select(Learnt.Scope.STATE, components))
                .withHabits(habits.map(own -> own.reorder(groups)))
                .withTimeline(timeline);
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
            if (!chain.calendar().stream()
                    .flatMap(own -> own.byPhase().stream())
                    .allMatch(phase -> areDistributions(phase.transposed()))) {
                return Optional.of("calendar");
            }
        }
        return !areDistributions(x) ? Optional.of("x") : !areDistributions(y) ? Optional.of("y") : Optional.empty();
    }

    private static boolean areDistributions(Matrix columns) {
        if (columns.factors().isPresent()) {
            return Factors.listOf(columns).stream().allMatch(Parameters::areDistributions);
        }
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

    /** The probability of a pair without habits, given the {@linkplain #weights(int, double[]) share of each component}. */
    public double probability(double[] weights, int xLabel, int yLabel) {
        return Matrix.product(weights, 0, x, xLabel, y, yLabel);
    }
}
