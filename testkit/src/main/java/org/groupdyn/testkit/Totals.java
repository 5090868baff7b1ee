package org.groupdyn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.groupdyn.data.Slice;
import org.groupdyn.model.JointWeights;
import org.groupdyn.model.Matrix;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Evidence;

/** The paper's statistics by name: the jumps, and a, n, zeta and b of each source and joint state. */
final class Totals implements Accumulator {
    private final Map<String, Double> sums = new TreeMap<>();

    private void add(String name, double amount) {
        sums.merge(name, amount, Double::sum);
    }

    Map<String, Double> sums() {
        return sums;
    }

    /** The sum of all statistics whose names start alike. */
    double sum(String prefix) {
        return sums.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(prefix))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }

    @Override
    public void evidence(Evidence evidence) {
        JointWeights states = evidence.states();
        Slice cells = evidence.cells();
        double[] squares = evidence.squares();
        for (int m = 0; m < states.size(); m++) {
            int groups = states.components().length / states.size();
            String place = " of source " + evidence.source() + " in "
                    + Arrays.toString(Arrays.copyOfRange(states.components(), m * groups, (m + 1) * groups));
            double weight = states.weights()[m];
            add("periods" + place, weight);
            add("events" + place, weight * cells.size());
            for (int c = 0; c < cells.cells(); c++) {
                add("counts" + place + " at " + cells.x()[c] + "," + cells.y()[c], weight * cells.counts()[c]);
                add("squares" + place + " at " + cells.x()[c] + "," + cells.y()[c], weight * squares[c]);
            }
        }
    }

    @Override
    public void chain(int group, double[] first, Matrix jumps) {
        for (int from = 0; from < first.length; from++) {
            add("first of group " + group + " in " + from, first[from]);
            for (int to = 0; to < first.length; to++) {
                add("jumps of group " + group + " from " + from + " to " + to, jumps.get(from, to));
            }
        }
    }

    @Override
    public void jumpsInto(int group, int phase, Matrix jumps) {
        for (int from = 0; from < jumps.rows(); from++) {
            for (int to = 0; to < jumps.rows(); to++) {
                add("phase " + phase + " of group " + group + " from " + from + " to " + to, jumps.get(from, to));
            }
        }
    }

    @Override
    public Accumulator fork() {
        return new Totals();
    }

    @Override
    public void merge(Accumulator other) {
        ((Totals) other).sums.forEach(this::add);
    }

    /** Asserts the same statistics; those that grow with the counts are compared relative to {@code scale}. */
    void assertMatches(Totals expected, double tolerance, double scale) {
        Stream.concat(sums.keySet().stream(), expected.sums.keySet().stream())
                .distinct()
                .forEach(name -> {
                    double unit = name.matches("(events|counts|squares).*") ? scale : 1;
                    assertEquals(
                            expected.sums.getOrDefault(name, 0.0) / unit,
                            sums.getOrDefault(name, 0.0) / unit,
                            tolerance,
                            name);
                });
    }
}
