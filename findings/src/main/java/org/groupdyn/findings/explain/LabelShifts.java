package org.groupdyn.findings.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Order;
import org.groupdyn.result.Profile;

/** Finds the labels of one column whose share differs between two sets of slices. It costs their cells. Not thread-safe. */
final class LabelShifts {
    /** A difference counts from this many standard errors. Slices are the unit, so one burst is not enough. */
    private static final double LEAST_ERRORS = 2;

    /** A label's share in the two sets, and how much its change matters. */
    record Shift(int label, double before, double after, double weight) {
        boolean rose() {
            return after > before;
        }
    }

    /** How far a label's rise or fall is of interest, from 0 to 1. */
    interface Relevance {
        Relevance ANY = (label, rose) -> 1;

        double of(int label, boolean rose);
    }

    /** One set's sums over its slices: of each label's count c, of c * c and of c * n, where n is the slice's size. */
    private static final class Sums {
        final double[] counts;
        final double[] squares;
        final double[] products;
        double events;
        double squaredEvents;

        Sums(int labels) {
            counts = new double[labels];
            squares = new double[labels];
            products = new double[labels];
        }

        double share(int label) {
            return counts[label] / events;
        }

        /** The variance of the share as a ratio of sums, but no less than independent events would give. */
        double variance(int label, double pooled) {
            double p = share(label);
            double spread = squares[label] - 2 * p * products[label] + p * p * squaredEvents;
            return Math.max(spread / events, pooled * (1 - pooled)) / events;
        }

        void clear(List<Integer> labels) {
            for (int label : labels) {
                counts[label] = 0;
                squares[label] = 0;
                products[label] = 0;
            }
            events = 0;
            squaredEvents = 0;
        }
    }

    private final Timelines timelines;
    private final int column;
    private final int[] valueOf;
    private final Profile.Side side;
    private final Sums first;
    private final Sums second;
    private final double[] inSlice;
    private final List<Integer> touched = new ArrayList<>();

    private LabelShifts(Timelines timelines, int column) {
        this.timelines = timelines;
        this.column = column;
        this.valueOf = timelines.model().axes().columns().get(column).valueOf();
        this.side = timelines.profile().columns().get(column);
        this.first = new Sums(side.labels().size());
        this.second = new Sums(side.labels().size());
        this.inSlice = new double[side.labels().size()];
    }

    /** One for each of the {@link Profile#columns}. */
    static List<LabelShifts> ofColumns(Timelines timelines) {
        return IntStream.range(0, timelines.profile().columns().size())
                .mapToObj(column -> new LabelShifts(timelines, column))
                .toList();
    }

    int column() {
        return column;
    }

    Profile.Side side() {
        return side;
    }

    /** The labels of its side in a slice's cells. */
    int[] labelsOf(Slice slice) {
        return side.role().equals("x") ? slice.x() : slice.y();
    }

    /** This column's value in each label of its side. */
    int[] valueOf() {
        return valueOf;
    }

    /** The changes that a change's group makes: those that its two states agree with, by the group's part in the label. */
    Relevance causedBy(StateSwitch change) {
        Order order = timelines.model().order();
        int base = order.first(change.group());
        double[] membership = timelines.membership(change.sources());
        return (label, rose) -> {
            double from = side.states().get(label, base + change.from());
            double to = side.states().get(label, base + change.to());
            double all = IntStream.range(0, order.groups())
                    .mapToDouble(j -> membership[j] * side.inGroup(label, j))
                    .sum();
            return all > 0 && to != from && (to > from) == rose
                    ? membership[change.group()] * side.inGroup(label, change.group()) / all
                    : 0;
        };
    }

    /** The labels whose share differs clearly, the weightiest first. */
    List<Shift> between(List<Slice> before, List<Slice> after, Relevance relevance) {
        before.forEach(slice -> add(slice, first));
        after.forEach(slice -> add(slice, second));
        List<Shift> shifts = new ArrayList<>();
        for (int label : touched) {
            double p = first.share(label);
            double q = second.share(label);
            double pooled = (first.counts[label] + second.counts[label]) / (first.events + second.events);
            double error = Math.sqrt(first.variance(label, pooled) + second.variance(label, pooled));
            if (Math.abs(q - p) > LEAST_ERRORS * error) {
                shifts.add(new Shift(label, p, q, divergence(p, q) * relevance.of(label, q > p)));
            }
        }
        first.clear(touched);
        second.clear(touched);
        touched.clear();
        shifts.removeIf(shift -> shift.weight <= 0);
        shifts.sort(Comparator.comparingDouble(Shift::weight).reversed());
        return shifts;
    }

    /** How much a change of share matters. Pearson's measure would put first every rare label that starts or stops. */
    static double divergence(double share, double other) {
        return (share - other) * (share - other) / Math.sqrt(share + other);
    }

    private void add(Slice slice, Sums sums) {
        int[] labels = labelsOf(slice);
        for (int c = 0; c < labels.length; c++) {
            inSlice[valueOf[labels[c]]] += slice.counts()[c];
        }
        for (int whole : labels) {
            int label = valueOf[whole];
            double count = inSlice[label];
            if (count > 0) {
                if (first.counts[label] == 0 && second.counts[label] == 0) {
                    touched.add(label);
                }
                sums.counts[label] += count;
                sums.squares[label] += count * count;
                sums.products[label] += count * slice.size();
                inSlice[label] = 0;
            }
        }
        sums.events += slice.size();
        sums.squaredEvents += slice.size() * slice.size();
    }
}
