package org.groupdyn.model;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Each source's steady preferences. They are its own counts n over all periods, smoothed toward the static model's
 * probability b by {@code strength} pseudo-events. In the model they multiply each pair by
 *
 * <pre>r(x, y) = 1 + n(x, y) / (strength * b(x, y))</pre>
 *
 * so they cost only the pairs that the source has had. With several columns on a side, the multiplier of the source's {@link
 * ValueHabits} takes the place of the 1. EM leaves habits and memberships as they are. Immutable.
 */
public final class Habits {
    /**
     * How far states may depart from the usual, and how much an event says about them.
     *
     * @param x for each group, the pseudo-events that hold each x label of its states at its usual rate. With
     *     several columns, the groups' numbers for each column follow one another
     * @param y the same for y
     * @param burst how many events count as one witness of the state; 1 if they are independent
     * @param values for each column, the strength of the sources' {@link ValueHabits}; empty if they have none
     */
    public record Shrinkage(double[] x, double[] y, double burst, double[] values) {
        /** Without habits by value. */
        public Shrinkage(double[] x, double[] y, double burst) {
            this(x, y, burst, new double[0]);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Shrinkage that
                    && Arrays.equals(x, that.x)
                    && Arrays.equals(y, that.y)
                    && burst == that.burst
                    && Arrays.equals(values, that.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(x);
        }
    }

    /** What a source's pairs add to their r, as a list and as a table. */
    private record Lifts(Slice list, CellTable table, ValueHabits byValue, Map<Slice, Steady> bySlice) {}

    /**
     * What the habits say of a slice. Never write to it.
     *
     * @param multiplied each count times its r
     * @param logMultipliers the sum of count * log r
     * @param logUsual the sum of count * log(b * strength / (strength + the source's events))
     */
    public record Steady(double[] multiplied, double logMultipliers, double logUsual) {}

    /** A source's normalisers, and the states that they are of. */
    private record Normalisers(WeakReference<Matrix> x, WeakReference<Matrix> y, double[] values) {}

    /** Smaller slices cost less to work out than to look up. */
    private static final int LEAST_KEPT_CELLS = 8;

    private final Parameters usual;
    private final double strength;
    private final List<Slice> counts;
    private final Shrinkage shrinkage;
    private final AtomicReferenceArray<@Nullable Lifts> lifts;
    private final AtomicReferenceArray<@Nullable Normalisers> normalisers;

    /**
     * Habits from counts.
     *
     * @param usual the static model: one state for each group, without zeros
     * @param counts for each source, its events of all periods
     */
    public Habits(Parameters usual, double strength, List<Slice> counts, Shrinkage shrinkage) {
        int groups = usual.order().groups();
        if (usual.order().components() != groups
                || counts.size() != usual.membership().rows()
                || shrinkage.x.length != groups * Factors.listOf(usual.x()).size()
                || shrinkage.y.length != groups * Factors.listOf(usual.y()).size()
                || (shrinkage.values.length != 0
                        && shrinkage.values.length != usual.factors().size())) {
            throw new IllegalArgumentException(
                    "habits need a static model, counts for each source and a shrinkage for each group");
        }
        this.usual = usual;
        this.strength = strength;
        this.counts = List.copyOf(counts);
        this.shrinkage = shrinkage;
        this.lifts = new AtomicReferenceArray<>(counts.size());
        this.normalisers = new AtomicReferenceArray<>(counts.size());
    }

    /** The static model, from which states depart. */
    public Parameters usual() {
        return usual;
    }

    /** How many pseudo-events of the static model each source gets. */
    public double strength() {
        return strength;
    }

    /** For each source, the events that its habits were learnt from. */
    public List<Slice> counts() {
        return counts;
    }

    /** How far states may depart from the usual. */
    public Shrinkage shrinkage() {
        return shrinkage;
    }

    /** The {@linkplain Shrinkage shrinkage} of one of a side's columns in a group. */
    public double shrinkage(Side side, int column, int group) {
        return (side == Side.X ? shrinkage.x : shrinkage.y)
                [column * usual.order().groups() + group];
    }

    /** The habits of other events, on the same axes. */
    public Habits withCounts(Counts others) {
        return new Habits(usual, strength, others.pooled().slices(), shrinkage);
    }

    /** These habits with every event taken as a witness of its own, which gives the plain multinomial likelihood. */
    public Habits withoutBursts() {
        return shrinkage.burst == 1
                ? this
                : new Habits(usual, strength, counts, new Shrinkage(shrinkage.x, shrinkage.y, 1, shrinkage.values));
    }

    /** The pairs that a source has had, with n / (strength * b) in place of their counts. */
    public Slice lifts(int source) {
        return liftsOf(source).list;
    }

    /** The multiplier r of a pair in a source. */
    public double multiplier(int source, int x, int y) {
        Lifts own = liftsOf(source);
        return own.byValue.multiplier(x, y) + own.table.get(x, y);
    }

    /** A source's preferences among the values of each column. */
    public ValueHabits byValue(int source) {
        return shrinkage.values.length == 0 ? ValueHabits.NONE : liftsOf(source).byValue;
    }

    /**
     * A source's normalisers under some states, which {@code sum} works out. Every part of an iteration asks for them, so
     * those of the latest states are kept. Never write to them.
     */
    public double[] remembered(int source, Parameters states, Supplier<double[]> sum) {
        Normalisers known = normalisers.get(source);
        if (known == null || !known.x.refersTo(states.x()) || !known.y.refersTo(states.y())) {
            known = new Normalisers(new WeakReference<>(states.x()), new WeakReference<>(states.y()), sum.get());
            normalisers.set(source, known);
        }
        return known.values;
    }

    /** What the habits say of a slice. EM asks in every iteration, so the answer is kept for as long as the slice lives. */
    public Steady steady(int source, Slice slice) {
        return slice.cells() < LEAST_KEPT_CELLS
                ? workOut(source, slice)
                : liftsOf(source).bySlice.computeIfAbsent(slice, any -> workOut(source, slice));
    }

    private Steady workOut(int source, Slice slice) {
        double[] multipliers = multipliers(source, slice);
        double[] counts = slice.counts();
        return new Steady(
                Vectors.of(counts.length, c -> multipliers[c] * counts[c]),
                Vectors.weightedLogSum(counts, multipliers),
                Vectors.weightedLogSum(counts, usualProbabilities(source, slice))
                        + slice.events() * Math.log(usualShare(source)));
    }

    /** The multiplier r of each of a slice's pairs. */
    private double[] multipliers(int source, Slice slice) {

        double[] multipliers = new double[slice.cells()];
        for (int c = 0; c < multipliers.length; c++) {
            multipliers[c] = multiplier(source, slice.x()[c], slice.y()[c]);
        }
        return multipliers;
    }

    /** The static model's probability b of each of a slice's pairs. */
    public double[] usualProbabilities(int source, Slice slice) {
        double[] weights = usual.weights(source);
        double[] probabilities = new double[slice.cells()];
        for (int c = 0; c < probabilities.length; c++) {
            probabilities[c] = usual.probability(weights, slice.x()[c], slice.y()[c]);
        }
        return probabilities;
    }

    /** The share of a source's steady distribution that is the static model's. That distribution is this times r * b. */
    private double usualShare(int source) {
        return strength / (strength + counts.get(source).events());
    }

    private Lifts liftsOf(int source) {
        Lifts known = lifts.get(source);
        if (known == null) {
            Slice own = counts.get(source);
            double[] b = usualProbabilities(source, own);
            Slice list = Slice.of(0, own.x(), own.y(), Vectors.of(b.length, c -> own.counts()[c] / (strength * b[c])));
            known = new Lifts(
                    list,
                    new CellTable(),
                    ValueHabits.of(usual, source, own, shrinkage.values),
                    Collections.synchronizedMap(new WeakHashMap<>()));
            known.table.add(list, 1);
            lifts.set(source, known);
        }
        return known;
    }

    /** The same with the given groups in the given order. */
    Habits reorder(int[] groups) {
        UnaryOperator<double[]> moved = values -> IntStream.iterate(
                        0,
                        from -> from < values.length,
                        from -> from + usual.order().groups())
                .flatMap(from -> Arrays.stream(groups).map(j -> from + j))
                .mapToDouble(at -> values[at])
                .toArray();
        return new Habits(
                usual.reorder(groups),
                strength,
                counts,
                new Shrinkage(moved.apply(shrinkage.x), moved.apply(shrinkage.y), shrinkage.burst, shrinkage.values));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Habits that
                && usual.equals(that.usual)
                && strength == that.strength
                && shrinkage.equals(that.shrinkage)
                && IntStream.range(0, counts.size()).allMatch(i -> areEqual(counts.get(i), that.counts.get(i)));
    }

    private static boolean areEqual(Slice one, Slice other) {
        return Arrays.equals(one.x(), other.x())
                && Arrays.equals(one.y(), other.y())
                && Arrays.equals(one.counts(), other.counts());
    }

    @Override
    public int hashCode() {
        return usual.hashCode();
    }
}
