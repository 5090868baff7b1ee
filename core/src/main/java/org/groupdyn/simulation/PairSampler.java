package org.groupdyn.simulation;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.sampling.Sampler;

/** Draws one source's pairs from a component, with the source's habits if it has any. Not thread-safe. */
final class PairSampler {
    private final Parameters parameters;
    private final int source;
    private final IntUnaryOperator x;
    private final IntUnaryOperator y;
    private final RandomGenerator random;
    private final Map<Integer, Sampler> lifted = new HashMap<>();

    PairSampler(Parameters parameters, int source, LabelSampler x, LabelSampler y, RandomGenerator random) {
        this.parameters = parameters;
        this.source = source;
        this.x = x.of(parameters.valueHabits(source), random);
        this.y = y.of(parameters.valueHabits(source), random);
        this.random = random;
    }

    /** r * X * Y is X * Y times the habits by value, plus lift * X * Y on the source's own pairs. */
    void draw(int component, CellTable.Visitor add) {
        if (parameters.habits().isPresent()) {
            Slice lifts = parameters.habits().get().lifts(source);
            int c = lifted.computeIfAbsent(
                            component,
                            r -> new Sampler(Vectors.of(
                                    lifts.cells() + 1,
                                    at -> at == lifts.cells()
                                            ? parameters.valueHabits(source).mean(parameters, r)
                                            : lifts.counts()[at]
                                                    * parameters.x().get(lifts.x()[at], r)
                                                    * parameters.y().get(lifts.y()[at], r))))
                    .draw(random);
            if (c < lifts.cells()) {
                add.visit(lifts.x()[c], lifts.y()[c], 1);
                return;
            }
        }
        add.visit(x.applyAsInt(component), y.applyAsInt(component), 1);
    }
}
