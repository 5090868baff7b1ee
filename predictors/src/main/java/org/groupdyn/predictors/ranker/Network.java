package org.groupdyn.predictors.ranker;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.groupdyn.model.Vectors;

/**
 * Scores candidates by a weighted sum of their features, plus one layer of rectified units that also see the question's
 * features. The same shape holds a gradient.
 *
 * @param weights for each feature, its weight in each unit and then in the sum; the last row weighs the units
 */
record Network(float[][] weights) {
    static final int UNITS = 31;

    private static final int OUTPUT = Features.COUNT;

    /** A network that scores everything 0. */
    static Network zero() {
        return new Network(new float[OUTPUT + 1][UNITS + 1]);
    }

    /** The same with random units, so that it can learn. */
    static Network start(RandomGenerator random) {
        Network network = zero();
        for (int f = 0; f < OUTPUT; f++) {
            for (int unit = 0; unit < UNITS; unit++) {
                network.weights[f][unit] = (float) (0.15 * random.nextGaussian());
            }
        }
        return network;
    }

    static Network of(double[] numbers) {
        Network network = zero();
        for (int at = 0; at < numbers.length; at++) {
            network.weights[at / (UNITS + 1)][at % (UNITS + 1)] = (float) numbers[at];
        }
        return network;
    }

    double[] numbers() {
        return Vectors.of((OUTPUT + 1) * (UNITS + 1), at -> weights[at / (UNITS + 1)][at % (UNITS + 1)]);
    }

    /** The softmax of the candidates' scores plus their offsets. */
    double[] probabilities(Features features, double[] offsets) {
        return probabilities(inputs(features), offsets);
    }

    /** For each candidate, the input of each unit and then the weighted sum. */
    private float[][] inputs(Features features) {
        float[] shared = addRow(features, 0, new float[UNITS + 1]);
        float[][] inputs = new float[features.candidates()][];
        Arrays.setAll(inputs, c -> addRow(features, c + 1, shared.clone()));
        return inputs;
    }

    /** Four features at a time spare most of the loads and stores of the sums. */
    private float[] addRow(Features features, int row, float[] sums) {
        byte[] numbers = features.features();
        float[] values = features.values();
        int at = features.starts()[row];
        int end = features.starts()[row + 1];
        for (; at + 4 <= end; at += 4) {
            float[] a = weights[numbers[at]];
            float[] b = weights[numbers[at + 1]];
            float[] c = weights[numbers[at + 2]];
            float[] d = weights[numbers[at + 3]];
            float va = values[at];
            float vb = values[at + 1];
            float vc = values[at + 2];
            float vd = values[at + 3];
            for (int unit = 0; unit <= UNITS; unit++) {
                sums[unit] += (va * a[unit] + vb * b[unit]) + (vc * c[unit] + vd * d[unit]);
            }
        }
        for (; at < end; at++) {
            add(sums, values[at], weights[numbers[at]]);
        }
        return sums;
    }

    private static void add(float[] sums, float factor, float[] terms) {
        for (int unit = 0; unit <= UNITS; unit++) {
            sums[unit] += factor * terms[unit];
        }
    }

    private double[] probabilities(float[][] inputs, double[] offsets) {
        float[] output = weights[OUTPUT];
        return Vectors.softmax(Vectors.of(inputs.length, c -> {
            float score = inputs[c][UNITS];
            for (int unit = 0; unit < UNITS; unit++) {
                score += output[unit] * (inputs[c][unit] + Math.abs(inputs[c][unit])) / 2;
            }
            return offsets[c] + score;
        }));
    }

    /** Adds the gradient of minus the sum of {@code targets[c] * log(probability[c])}. */
    void addGradient(Features features, double[] offsets, double[] targets, Network gradient) {
        float[][] inputs = inputs(features);
        double[] probabilities = probabilities(inputs, offsets);
        double total = Vectors.sum(targets);
        float[] shared = new float[UNITS + 1];
        for (int c = 0; c < inputs.length; c++) {
            float error = (float) (total * probabilities[c] - targets[c]);
            float[] slopes = inputs[c];
            for (int unit = 0; unit < UNITS; unit++) {
                float active = 1 - (Float.floatToRawIntBits(slopes[unit]) >>> 31);
                gradient.weights[OUTPUT][unit] += error * active * slopes[unit];
                slopes[unit] = error * active * weights[OUTPUT][unit];
            }
            slopes[UNITS] = error;
            add(shared, 1, slopes);
            gradient.addToRow(features, c + 1, slopes);
        }
        gradient.addToRow(features, 0, shared);
    }

    private void addToRow(Features features, int row, float[] slopes) {
        for (int at = features.starts()[row]; at < features.starts()[row + 1]; at++) {
            add(weights[features.features()[at]], features.values()[at], slopes);
        }
    }
}
