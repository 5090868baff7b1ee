package org.groupdyn.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.groupdyn.Event;
import org.groupdyn.model.Vectors;

/**
 * A small log with two groups of two states, whose truth is known. A group's states differ only a little, and periods
 * have few events, so that the time of a switch is uncertain. The events are drawn here, apart from the product's code.
 */
final class PlantedLog {
    static final int GROUPS = 2;
    static final int STATES = 2;
    static final int SOURCES = 5;
    private static final int LABELS = 6;
    private static final int PAIRS = LABELS * LABELS;
    private static final int STATIC_ITERATIONS = 3000;

    /** The standard deviation of the logarithm of a habit. */
    private static final double HABIT_SPREAD = 0.4;

    final int periods;

    /** The chance that an event comes from a group, by source and group. */
    final double[][] weights = new double[SOURCES][];

    /** The same in the paper's model. With habits, memberships are those of the static model, here on endless data. */
    final double[][] membership;

    /** The chance of a switch, by group and the state that is left. */
    final double[][] leaving = new double[GROUPS][];

    /** By source, group and period. */
    final int[][][] paths = new int[SOURCES][GROUPS][];

    final List<Event> events = new ArrayList<>();

    /** The events that each source should have of each pair. */
    private final double[][] expected = new double[SOURCES][PAIRS];

    private final RandomGenerator random;

    /** A log of the paper's model, or else one with habits and a shared timeline. */
    PlantedLog(boolean paper, RandomGenerator random) {
        this.random = random;
        this.periods = paper ? 100 : 250;
        double[][][] states = new double[GROUPS][][];
        for (int j = 0; j < GROUPS; j++) {
            states[j] = states(j, paper ? 0.45 : 0.3);
            leaving[j] = Vectors.of(STATES, q -> random.nextDouble(0.02, 0.06));
        }
        for (int i = 0; i < SOURCES; i++) {
            double share = 0.15 + 0.7 * (i + random.nextDouble()) / SOURCES;
            weights[i] = new double[] {share, 1 - share};
            for (int j = 0; j < GROUPS; j++) {
                paths[i][j] = paper || i == 0 ? path(leaving[j]) : paths[0][j];
            }
            double[] habits = Vectors.of(PAIRS, cell -> paper ? 1 : Math.exp(HABIT_SPREAD * random.nextGaussian()));
            drawEvents(i, states, habits, paper ? 14 : 6);
        }
        this.membership = paper ? weights : staticMembership();
    }

    /** A group's states over the pairs. They have the same x, and raise and lower alternate y labels by a log factor. */
    private double[][] states(int group, double change) {
        double[] x = Vectors.of(LABELS, k -> random.nextDouble(0.5, 1.5) * (k * GROUPS / LABELS == group ? 1 : 0.15));
        double[] y = Vectors.of(LABELS, n -> random.nextDouble(0.5, 1.5) * (n * GROUPS / LABELS == group ? 1 : 0.3));
        double[][] states = new double[STATES][];
        for (int q = 0; q < STATES; q++) {
            int rising = q;
            states[q] = Vectors.of(
                    PAIRS,
                    cell -> x[cell / LABELS] * y[cell % LABELS] * Math.exp(cell % 2 == rising ? change : -change));
        }
        return states;
    }

    private int[] path(double[] leave) {
        int[] path = new int[periods];
        path[0] = random.nextInt(STATES);
        for (int t = 1; t < periods; t++) {
            path[t] = random.nextDouble() < leave[path[t - 1]] ? 1 - path[t - 1] : path[t - 1];
        }
        return path;
    }

    private void drawEvents(int source, double[][][] states, double[] habits, int perPeriod) {
        for (int t = 0; t < periods; t++) {
            double[] mixture = new double[PAIRS];
            for (int j = 0; j < GROUPS; j++) {
                double[] state = states[j][paths[source][j][t]];
                double[] own = Vectors.normalized(Vectors.of(PAIRS, cell -> habits[cell] * state[cell]));
                double weight = weights[source][j];
                Vectors.add(mixture, Vectors.of(PAIRS, cell -> weight * own[cell]));
            }
            Vectors.add(expected[source], mixture);
            for (int event = 0; event < perPeriod; event++) {
                int cell = Vectors.draw(mixture, random);
                events.add(new Event(
                        Integer.toString(source), Integer.toString(t), "x" + cell / LABELS, "y" + cell % LABELS, 1));
            }
        }
    }

    /** Plain EM for the model without time, on the expected counts. */
    private double[][] staticMembership() {
        double[][] c = weights;
        double[][] x = {Vectors.of(LABELS, k -> 1), Vectors.of(LABELS, k -> 1)};
        double[][] y = x;
        for (int iteration = 0; iteration < STATIC_ITERATIONS; iteration++) {
            double[][] cSums = new double[SOURCES][GROUPS];
            double[][] xSums = new double[GROUPS][LABELS];
            double[][] ySums = new double[GROUPS][LABELS];
            for (int at = 0; at < SOURCES * PAIRS; at++) {
                int i = at / PAIRS;
                int k = at % PAIRS / LABELS;
                int n = at % LABELS;
                double p = c[i][0] * x[0][k] * y[0][n] + c[i][1] * x[1][k] * y[1][n];
                for (int j = 0; j < GROUPS; j++) {
                    double part = expected[i][at % PAIRS] * c[i][j] * x[j][k] * y[j][n] / p;
                    cSums[i][j] += part;
                    xSums[j][k] += part;
                    ySums[j][n] += part;
                }
            }
            c = normalized(cSums);
            x = normalized(xSums);
            y = normalized(ySums);
        }
        return c;
    }

    private static double[][] normalized(double[][] rows) {
        return Arrays.stream(rows).map(Vectors::normalized).toArray(double[][]::new);
    }
}
