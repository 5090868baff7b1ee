package org.groupdyn.estep.chain;

import java.util.Arrays;
import org.groupdyn.kernel.Axis;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Vectors;
import org.jspecify.annotations.Nullable;

/** The recursion on plain probabilities, normalised in every period. It needs chains without tiny probabilities. */
final class ScaledRecursion implements Recursion {
    /** exp(-40) is below the rounding of 1. */
    private static final double UNSEEN_NATS = 40;

    private final JointChain chain;
    private final int size;
    private final int groups;
    /** A state whose emission is this far below the best cannot be saved by the past and the future together. */
    private final double hopeless;
    /** A belief after the transitions of the first 1 to J groups. */
    private final double[][] stages;

    private final double[][] pairSums;
    private double[] flow;
    private double[] spare;

    ScaledRecursion(JointChain chain) {
        this.chain = chain;
        this.size = chain.size();
        this.groups = chain.order.groups();
        this.hopeless = 2 * chain.leastLogProbability - UNSEEN_NATS - Math.log(size);
        this.stages = new double[groups][];
        this.pairSums = new double[groups][];
        for (int j = 0; j < groups; j++) {
            stages[j] = chain.newRow();
            pairSums[j] = new double[chain.axes[j].pairSums()];
        }
        this.flow = chain.newRow();
        this.spare = chain.newRow();
    }

    private double[] predict(double[] belief) {
        for (int j = 0; j < groups; j++) {
            chain.kernel.applyAxis(
                    j == 0 ? belief : stages[j - 1], chain.chains.get(j).transition(), chain.axes[j], stages[j]);
        }
        return stages[groups - 1];
    }

    @Override
    public double forward(double @Nullable [] previous, double[] row) {
        double[] predicted = previous == null ? chain.initial : predict(previous);
        double best = row[Vectors.argMax(row, 0, size)];
        if (best == Double.NEGATIVE_INFINITY) {
            return best;
        }
        double sum = 0;
        for (int l = 0; l < size; l++) {
            double below = row[l] - best;
            row[l] = below < hopeless ? 0 : below == 0 ? predicted[l] : predicted[l] * Math.exp(below);
            sum += row[l];
        }
        double scale = 1 / sum;
        for (int l = 0; l < size; l++) {
            row[l] *= scale;
        }
        return best + Math.log(sum);
    }

    @Override
    public double logProbability(double[] belief, int joint) {
        return Math.log(belief[joint]);
    }

    @Override
    public void toProbabilities(double[] belief) {}

    @Override
    public void backward(double[] belief, double[] nextPosterior) {
        double[] predicted = predict(belief);
        double[] ratios = flow;
        for (int l = 0; l < size; l++) {
            ratios[l] = nextPosterior[l] / predicted[l];
        }
        for (int j = groups - 1; j >= 0; j--) {
            chain.kernel.addPairs(j == 0 ? belief : stages[j - 1], flow, chain.axes[j], pairSums[j]);
            chain.kernel.applyAxis(flow, chain.reversed.get(j), chain.axes[j], spare);
            double[] done = spare;
            spare = flow;
            flow = done;
        }
        double[] factors = flow;
        for (int l = 0; l < size; l++) {
            belief[l] *= factors[l];
        }
    }

    @Override
    public Matrix takeJumps(int group) {
        Axis axis = chain.axes[group];
        double[] sums = pairSums[group];
        Matrix jumps = Matrix.of(axis.states(), axis.states(), (from, to) -> {
            double sum = 0;
            for (int b = 0; b < axis.after(); b++) {
                sum += sums[axis.pairAt(from, to) + b];
            }
            return sum * chain.chains.get(group).transition().get(from, to);
        });
        Arrays.fill(sums, 0);
        return jumps;
    }
}
