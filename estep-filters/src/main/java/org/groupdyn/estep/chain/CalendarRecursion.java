package org.groupdyn.estep.chain;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Vectors;
import org.jspecify.annotations.Nullable;

/** The recursion of chains that follow a calendar: one plain recursion for each phase, all of one kind. */
final class CalendarRecursion implements Recursion {
    private final JointChain chain;
    private final Recursion plain;
    private final Map<Integer, Recursion> byPhase = new TreeMap<>();

    CalendarRecursion(JointChain chain, Recursion plain) {
        this.chain = chain;
        this.plain = plain;
    }

    @Override
    public Recursion into(long period) {
        return byPhase.computeIfAbsent(
                chain.phase(period), phase -> chain.into(period).recursion());
    }

    @Override
    public double forward(double @Nullable [] previous, double[] row) {
        return plain.forward(previous, row);
    }

    @Override
    public double logProbability(double[] belief, int joint) {
        return plain.logProbability(belief, joint);
    }

    @Override
    public void toProbabilities(double[] belief) {
        plain.toProbabilities(belief);
    }

    @Override
    public void backward(double[] belief, double[] nextPosterior) {
        plain.backward(belief, nextPosterior);
    }

    @Override
    public Matrix takeJumps(int group, ObjIntConsumer<Matrix> ofPhase) {
        Matrix all = plain.takeJumps(group);
        double[] sums = all.values().clone();
        byPhase.forEach((phase, recursion) -> {
            Matrix jumps = recursion.takeJumps(group);
            ofPhase.accept(jumps, phase);
            Vectors.add(sums, jumps.values());
        });
        return Matrix.wrap(all.rows(), all.columns(), sums);
    }

    @Override
    public Matrix takeJumps(int group) {
        return takeJumps(group, (jumps, phase) -> {});
    }
}
