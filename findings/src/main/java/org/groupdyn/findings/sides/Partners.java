package org.groupdyn.findings.sides;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.data.Side;
import org.groupdyn.model.Vectors;

/**
 * Whom each member goes with in the two halves before a date and the two after it, in the leading dimensions of a
 * correspondence analysis. A member has changed sides if its halves agree on each side of the date, and not across it.
 */
final class Partners {
    static final int PARTS = 4;

    private static final int DIMENSIONS = 12;
    private static final int ITERATIONS = 5;
    /** A label takes part if it has this many events in each part. */
    private static final double LEAST_EVENTS = 5;
    /** The cosine at which two profiles share half of their variance. */
    private static final double AGREEMENT = Math.sqrt(0.5);

    /** A member, and the nats by which its partners differ. */
    record Mover(int label, double gain) {}

    /** The events of pairs in the parts. */
    static final class Cells {
        private final int[] x;
        private final int[] y;
        private final int[] parts;
        private final double[] counts;
        private final int xLabels;
        private final int yLabels;
        private int size;

        Cells(int most, int xLabels, int yLabels) {
            this.xLabels = xLabels;
            this.yLabels = yLabels;
            x = new int[most];
            y = new int[most];
            parts = new int[most];
            counts = new double[most];
        }

        void add(int first, int second, int part, double count) {
            x[size] = first;
            y[size] = second;
            parts[size] = part;
            counts[size++] = count;
        }
    }

    /** Its x labels are the members, and its y labels their partners. */
    private final Cells cells;
    /** The label of each member who takes part. */
    private final int[] labels;

    /** By member and part, and by partner and part. */
    private final double[] memberEvents;

    private final double[] partnerEvents;
    private final double[] events = new double[PARTS];
    private final double[] partnerScales;
    private final double[] values;

    private Partners(Cells all, int[] member, int[] partner, int members, int partners) {
        labels = steady(member, all, members);
        int[] steadyPartners = steady(partner, all, partners);
        int[] rows = places(labels, members);
        int[] columns = places(steadyPartners, partners);
        Cells kept = new Cells(all.size, labels.length, steadyPartners.length);
        memberEvents = new double[labels.length * PARTS];
        partnerEvents = new double[steadyPartners.length * PARTS];
        for (int c = 0; c < all.size; c++) {
            int row = rows[member[c]];
            int column = columns[partner[c]];
            if (row >= 0 && column >= 0) {
                kept.add(row, column, all.parts[c], all.counts[c]);
                memberEvents[row * PARTS + all.parts[c]] += all.counts[c];
                partnerEvents[column * PARTS + all.parts[c]] += all.counts[c];
                events[all.parts[c]] += all.counts[c];
            }
        }
        cells = kept;
        partnerScales = Vectors.of(
                partnerEvents.length,
                at -> partnerEvents[at] > 0 ? Math.sqrt(events[at % PARTS] / partnerEvents[at]) : 0);
        values = Vectors.of(
                kept.size,
                c -> kept.counts[c]
                        * partnerScales[kept.y[c] * PARTS + kept.parts[c]]
                        / Math.sqrt(memberEvents[kept.x[c] * PARTS + kept.parts[c]]));
    }

    /** The labels that take part. */
    private static int[] steady(int[] labels, Cells cells, int size) {
        double[] sums = new double[size * PARTS];
        for (int c = 0; c < cells.size; c++) {
            sums[labels[c] * PARTS + cells.parts[c]] += cells.counts[c];
        }
        return IntStream.range(0, size)
                .filter(label -> Math.min(
                                Math.min(sums[label * PARTS], sums[label * PARTS + 1]),
                                Math.min(sums[label * PARTS + 2], sums[label * PARTS + 3]))
                        >= LEAST_EVENTS)
                .toArray();
    }

    /** Each label's place among some, or -1. */
    private static int[] places(int[] some, int size) {
        int[] places = new int[size];
        Arrays.fill(places, -1);
        for (int at = 0; at < some.length; at++) {
            places[some[at]] = at;
        }
        return places;
    }

    /** The members of one side who changed sides, the clearest first. None, if as many change between the halves. */
    static List<Mover> movers(Cells cells, Side side, RandomGenerator random) {
        Partners table = side == Side.X
                ? new Partners(cells, cells.x, cells.y, cells.xLabels, cells.yLabels)
                : new Partners(cells, cells.y, cells.x, cells.yLabels, cells.xLabels);
        double[] profiles = table.profiles(Subspace.leading(
                table.partnerEvents.length / PARTS,
                DIMENSIONS,
                ITERATIONS,
                axes -> table.transposedTimes(table.profiles(axes)),
                random));
        shrink(profiles);
        List<Mover> movers = new ArrayList<>();
        int turnover = 0;
        for (int member = 0; member < table.labels.length; member++) {
            int row = member * PARTS;
            double before = cosine(profiles, row, row + 1);
            double after = cosine(profiles, row + 2, row + 3);
            double across = (cosine(profiles, row, row + 2)
                            + cosine(profiles, row, row + 3)
                            + cosine(profiles, row + 1, row + 2)
                            + cosine(profiles, row + 1, row + 3))
                    / 4;
            if (Math.min(before, after) > AGREEMENT && across < AGREEMENT * Math.sqrt(before * after)) {
                double signal = dot(profiles, row, row + 1) + dot(profiles, row + 2, row + 3);
                movers.add(new Mover(table.labels[member], signal * (1 - across / Math.sqrt(before * after)) / 2));
            } else if (Math.max(before, after) > AGREEMENT
                    && Math.min(before, after) < AGREEMENT * Math.max(before, after)) {
                turnover++;
            }
        }
        if (movers.size() <= turnover) {
            return List.of();
        }
        movers.sort(Comparator.comparingDouble(mover -> -mover.gain));
        return movers;
    }

    /** Scales each dimension by how well the halves agree on it, so that those of mere noise count for little. */
    private static void shrink(double[] profiles) {
        for (int j = 0; j < DIMENSIONS; j++) {
            double products = 0;
            double squares = 0;
            for (int at = j; at < profiles.length; at += 2 * DIMENSIONS) {
                products += 2 * profiles[at] * profiles[at + DIMENSIONS];
                squares += profiles[at] * profiles[at] + profiles[at + DIMENSIONS] * profiles[at + DIMENSIONS];
            }
            for (int at = j; at < profiles.length; at += DIMENSIONS) {
                profiles[at] *= products > 0 ? products / squares : 0;
            }
        }
    }

    /** The standardized residuals of each member in each part, on some axes of the partners. */
    private double[] profiles(double[] axes) {
        double[] profiles = new double[memberEvents.length * DIMENSIONS];
        for (int c = 0; c < cells.size; c++) {
            add(profiles, cells.x[c] * PARTS + cells.parts[c], values[c], axes, cells.y[c]);
        }
        double[] means = new double[PARTS * DIMENSIONS];
        for (int at = 0; at < partnerScales.length; at++) {
            if (partnerScales[at] > 0) {
                add(means, at % PARTS, 1 / partnerScales[at], axes, at / PARTS);
            }
        }
        for (int row = 0; row < memberEvents.length; row++) {
            if (memberEvents[row] > 0) {
                add(profiles, row, -Math.sqrt(memberEvents[row]), means, row % PARTS);
            }
        }
        return profiles;
    }

    /** Profiles sum to 0 within a part, so the expected counts add nothing here. */
    private double[] transposedTimes(double[] profiles) {
        double[] axes = new double[partnerScales.length / PARTS * DIMENSIONS];
        for (int c = 0; c < cells.size; c++) {
            add(axes, cells.y[c], values[c], profiles, cells.x[c] * PARTS + cells.parts[c]);
        }
        return axes;
    }

    private static void add(double[] sums, int row, double factor, double[] terms, int termRow) {
        for (int j = 0; j < DIMENSIONS; j++) {
            sums[row * DIMENSIONS + j] += factor * terms[termRow * DIMENSIONS + j];
        }
    }

    private static double dot(double[] rows, int one, int other) {
        double sum = 0;
        for (int j = 0; j < DIMENSIONS; j++) {
            sum += rows[one * DIMENSIONS + j] * rows[other * DIMENSIONS + j];
        }
        return sum;
    }

    /** NaN for a member without partners. */
    private static double cosine(double[] rows, int one, int other) {
        return dot(rows, one, other) / Math.sqrt(dot(rows, one, one) * dot(rows, other, other));
    }
}
