package org.groupdyn.em;

import org.groupdyn.model.Matrix;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Evidence;

/** An accumulator that keeps no sums, and so is its own fork. */
public class EstimatesOnly implements Accumulator {
    @Override
    public void evidence(Evidence evidence) {}

    @Override
    public void chain(int group, double[] first, Matrix jumps) {}

    @Override
    public Accumulator fork() {
        return this;
    }

    @Override
    public void merge(Accumulator other) {}
}
