package org.groupdyn.estep.chain;

import org.groupdyn.kernel.Axis;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The recursion on log probabilities. With zeros in a chain, a state that is thousands of nats behind can be the only
 * way on, so none may be rounded to 0.
 */
final class LogRecursion implements Recursion {
    private final JointChain chain;
    private final int size;
    private final double[][] stages;
    private final double[][][] jumps;

    LogRecursion(JointChain chain) {
        this.chain = chain;
        this.size = chain.size();
        this.stages = chain.chains.stream().map(one -> chain.newRow()).toArray(double[][]::new);
        this.jumps = chain.chains.stream()
                .map(one -> new double[one.states()][one.states()])
                .toArray(double[][][]::new);
    }

    private double[] predict(double[] belief) {
        for (int j = 0; j < stages.length; j++) {
            chain.applyLogs(
                    j == 0 ? belief : stages[j - 1], j, stages[j], ways -> Vectors.logSumExp(ways, ways.length));
        }
        return stages[stages.length - 1];
    }

    /**
     * Adds {@code prior} to a row of log emissions and shifts the row so that its largest value is 0.
     *
     * @return the shift
     */
    static double combine(double[] prior, double[] row, int size) {
        int best = 0;
        for (int l = 1; l < size; l++) {
            if (prior[l] + row[l] > prior[best] + row[best]) {
                best = l;
            }
        }
        // Emissions can be so large that they would round the prior away, so they are shifted first.
        double emission = row[best];
        for (int l = 0; l < size; l++) {
            row[l] = (row[l] - emission) + (prior[l] - prior[best]);
        }
        return emission + prior[best];
    }

    @Override
    public double forward(double @Nullable [] previous, double[] row) {
        double shift = combine(previous == null ? chain.logInitial : predict(previous), row, size);
        if (shift == Double.NEGATIVE_INFINITY) {
            return shift;
        }
        double logSum = Vectors.logSumExp(row, size);
        for (int l = 0; l < size; l++) {
            row[l] -= logSum;
        }
        return shift + logSum;
    }

    @Override
    public double logProbability(double[] belief, int joint) {
        return belief[joint];
    }

    @Override
    public void toProbabilities(double[] belief) {
        for (int l = 0; l < size; l++) {
            belief[l] = Math.exp(belief[l]);
        }
    }

    @Override
    public void backward(double[] belief, double[] nextPosterior) {
        predict(belief);
        double[] mass = nextPosterior;
        for (int j = stages.length - 1; j >= 0; j--) {
            mass = flowBack(j == 0 ? belief : stages[j - 1], j, mass);
        }
        System.arraycopy(mass, 0, belief, 0, size);
    }

    /** Sends each state's mass back along one group's transition, in proportion to the ways that led to it. */
    private double[] flowBack(double[] before, int group, double[] mass) {
        Axis axis = chain.axes[group];
        double[] earlier = new double[size];
        double[] ways = new double[axis.states()];
        for (int l = 0; l < size; l++) {
            if (mass[l] > 0) {
                int first = chain.waysInto(before, group, l, ways);
                double[] shares = Vectors.softmax(ways);
                for (int from = 0; from < shares.length; from++) {
                    earlier[first + from * axis.after()] += mass[l] * shares[from];
                    jumps[group][from][chain.state(l, group)] += mass[l] * shares[from];
                }
            }
        }
        return earlier;
    }

    @Override
    public Matrix takeJumps(int group) {
        Matrix taken = Matrix.ofRows(jumps[group]);
        jumps[group] = new double[taken.rows()][taken.rows()];
        return taken;
    }
}
