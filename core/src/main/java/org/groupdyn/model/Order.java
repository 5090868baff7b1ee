package org.groupdyn.model;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How many groups there are (the paper's J) and how many states each has (Q_j).
 *
 * <p>The states of all groups, numbered in one row from 0, are the <em>components</em>. A <em>joint state</em> picks
 * one state in every group; joint states are numbered with the last group running fastest.
 */
public final class Order {
    private final int[] first;
    private final int[] groupOf;

    private Order(int[] states) {
        if (states.length == 0 || Arrays.stream(states).anyMatch(count -> count < 1)) {
            throw new IllegalArgumentException("not a list of positive state counts: " + Arrays.toString(states));
        }
        first = new int[states.length + 1];
        groupOf = new int[Arrays.stream(states).sum()];
        for (int j = 0; j < states.length; j++) {
            first[j + 1] = first[j] + states[j];
            Arrays.fill(groupOf, first[j], first[j + 1], j);
        }
    }

    /** One count of states for each group. */
    public static Order of(int... states) {
        return new Order(states);
    }

    /** Groups with the same number of states. */
    public static Order uniform(int groups, int states) {
        return of(IntStream.range(0, groups).map(j -> states).toArray());
    }

    /** The number of groups, J. */
    public int groups() {
        return first.length - 1;
    }

    /** The number of states of a group, Q_j. */
    public int states(int group) {
        return first[group + 1] - first[group];
    }

    /** The count of states of each group. */
    public int[] states() {
        return IntStream.range(0, groups()).map(this::states).toArray();
    }

    /** The component of a group's first state. */
    public int first(int group) {
        return first[group];
    }

    /** The component after a group's last state. */
    public int end(int group) {
        return first[group + 1];
    }

    /** The number of states in all groups, R. */
    public int components() {
        return groupOf.length;
    }

    /** The group that a component belongs to. */
    public int groupOf(int component) {
        return groupOf[component];
    }

    /** The product of the state counts, Q. It can exceed any integer type. */
    public double jointStates() {
        double product = 1;
        for (int j = 0; j < groups(); j++) {
            product *= states(j);
        }
        return product;
    }

    /** The component of each group in each joint state, at {@code jointState * groups() + group}. */
    public int[] jointComponents() {
        int joint = Math.toIntExact((long) jointStates());
        int[] components = new int[Math.multiplyExact(joint, groups())];
        for (int l = 0; l < joint; l++) {
            for (int j = groups() - 1, rest = l; j >= 0; rest /= states(j--)) {
                components[l * groups() + j] = first[j] + rest % states(j);
            }
        }
        return components;
    }

    /** The components with the heaviest group first, and the heaviest state first within each group. */
    public int[] ranking(double[] weights) {
        IntFunction<double[]> own = j -> Arrays.copyOfRange(weights, first(j), end(j));
        return Arrays.stream(Vectors.top(Vectors.of(groups(), j -> Vectors.sum(own.apply(j))), groups()))
                .flatMap(
                        j -> Arrays.stream(Vectors.top(own.apply(j), states(j))).map(q -> first(j) + q))
                .toArray();
    }

    /** The same state counts, largest first: orders that differ only in the groups' numbering become equal. */
    public Order sorted() {
        return of(Arrays.stream(states()).map(n -> -n).sorted().map(n -> -n).toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Order order && Arrays.equals(first, order.first);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(first);
    }

    /** As {@code --states} spells it, such as {@code 2,3}. */
    @Override
    public String toString() {
        return Arrays.stream(states()).mapToObj(Integer::toString).collect(Collectors.joining(","));
    }
}
