package org.groupdyn.findings.shares;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Change.Label;

/** Which columns lie within others, as towns do within regions. It is worked out when first asked for. Not thread-safe. */
final class Nesting {
    /** Goodman and Kruskal's lambda: the share of the errors in guessing the outer value that the inner one must save. */
    private static final double LEAST_LAMBDA = 0.95;

    private final Cells cells;
    /** By inner and outer column, each inner value's outer one; none if the columns are not nested. */
    private final Map<List<Integer>, int[]> parents = new HashMap<>();

    private final Map<Subject, Subject> implied = new HashMap<>();

    Nesting(Cells cells) {
        this.cells = cells;
    }

    boolean liesWithin(int inner, int outer) {
        return parents(inner, outer).length > 0;
    }

    /** A subject with the labels of the columns within which its own lie. */
    Subject implied(Subject subject) {
        return implied.computeIfAbsent(subject, any -> {
            List<Label> labels = new ArrayList<>();
            for (int column = 0; column < cells.columns(); column++) {
                int outer = column;
                subject.labels().stream()
                        .filter(label -> label.column() == outer)
                        .findFirst()
                        .or(() -> subject.labels().stream()
                                .filter(label -> liesWithin(label.column(), outer))
                                .findFirst()
                                .map(label -> new Label(outer, parents(label.column(), outer)[label.value()])))
                        .ifPresent(labels::add);
            }
            return new Subject(labels);
        });
    }

    private int[] parents(int inner, int outer) {
        return parents.computeIfAbsent(List.of(inner, outer), any -> {
            if (cells.symmetric() || cells.size(inner) == 0 || cells.size(outer) == 0) {
                return new int[0];
            }
            int[] majority = majority(inner, outer);
            double[] totals = new double[cells.size(outer)];
            double strays = 0;
            for (int cell = 0; cell < cells.size(); cell++) {
                int value = cells.values(outer)[cell];
                totals[value] += cells.count(cell);
                strays += majority[cells.values(inner)[cell]] == value ? 0 : cells.count(cell);
            }
            double errors = Vectors.sum(totals) - totals[Vectors.argMax(totals)];
            return strays < (1 - LEAST_LAMBDA) * errors ? majority : new int[0];
        });
    }

    /** For each inner value, the outer one that has most of its events, if there is one (Boyer and Moore's vote). */
    private int[] majority(int inner, int outer) {
        int[] leaders = new int[cells.size(inner)];
        double[] leads = new double[leaders.length];
        for (int cell = 0; cell < cells.size(); cell++) {
            int own = cells.values(inner)[cell];
            int value = cells.values(outer)[cell];
            leads[own] += leaders[own] == value ? cells.count(cell) : -cells.count(cell);
            if (leads[own] < 0) {
                leads[own] = -leads[own];
                leaders[own] = value;
            }
        }
        return leaders;
    }
}
