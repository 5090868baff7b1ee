package org.groupdyn.predictors.ranker;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.groupdyn.model.Vectors;
import org.groupdyn.predictors.ranker.Lessons.Lesson;

/** Fits a network to lessons by Adam (Kingma and Ba, 2015), with a step that falls to 0 and a Gaussian prior on the weights. */
final class Descent {
    private static final int PASSES = 5;
    private static final int BATCH = 32;
    private static final double FIRST_STEP = 0.01;
    private static final double SLOPE_MEMORY = 0.9;
    private static final double SIZE_MEMORY = 0.99;
    /** One over the prior's variance. */
    private static final double PRECISION = 5;

    private final Network network;
    private final Network gradient = Network.zero();
    private final Network slopes = Network.zero();
    private final Network sizes = Network.zero();

    private Descent(Network network) {
        this.network = network;
    }

    static Network fit(List<Lesson> lessons, long seed) {
        Random random = new Random(seed);
        Descent descent = new Descent(Network.start(random));
        List<Lesson> order = new ArrayList<>(lessons);
        int batch = Math.max(1, Math.min(BATCH, order.size() / BATCH));
        int batches = order.size() / batch;
        double answers = lessons.stream()
                .mapToDouble(lesson -> Vectors.sum(lesson.targets()))
                .sum();
        for (int step = 0; step < PASSES * batches; step++) {
            if (step % batches == 0) {
                Collections.shuffle(order, random);
            }
            for (Lesson lesson : order.subList(step % batches * batch, (step % batches + 1) * batch)) {
                descent.network.addGradient(lesson.features(), lesson.offsets(), lesson.targets(), descent.gradient);
            }
            // The prior is weighed against the lessons, as the answers of one are no independent witnesses.
            descent.move(
                    step + 1,
                    FIRST_STEP * (1 - step / (double) (PASSES * batches)),
                    PRECISION / batches * answers / order.size());
        }
        return descent.network;
    }

    private void move(int step, double length, double decay) {
        double unbiased = length * Math.sqrt(1 - Math.pow(SIZE_MEMORY, step)) / (1 - Math.pow(SLOPE_MEMORY, step));
        for (int row = 0; row < network.weights().length; row++) {
            float[] weight = network.weights()[row];
            float[] fresh = gradient.weights()[row];
            float[] slope = slopes.weights()[row];
            float[] size = sizes.weights()[row];
            for (int at = 0; at < weight.length; at++) {
                double now = fresh[at] + decay * weight[at];
                slope[at] = flushed(SLOPE_MEMORY * slope[at] + (1 - SLOPE_MEMORY) * now);
                size[at] = flushed(SIZE_MEMORY * size[at] + (1 - SIZE_MEMORY) * now * now);
                weight[at] = flushed(weight[at] - unbiased * slope[at] / (Math.sqrt(size[at]) + 1e-3));
                fresh[at] = 0;
            }
        }
    }

    /** Weights that die away would reach the subnormal numbers, on which processors are very slow. */
    private static float flushed(double value) {
        return Math.abs(value) < 1e-10 ? 0 : (float) value;
    }
}
