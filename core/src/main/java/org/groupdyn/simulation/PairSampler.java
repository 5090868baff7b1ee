package org.groupdyn.simulation;

import java.util.HashMap;
import java.util.Map;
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
    private final LabelSampler x;
    private final LabelSampler y;
    private final Map<Integer, Sampler> lifted = new HashMap<>();

    PairSampler(Parameters parameters, int source, LabelSampler x, LabelSampler y) {
        this.parameters = parameters;
        this.source = source;
        this.x = x;
        this.y = y;
    }

    /** r * X * Y is X * Y itself, plus (r - 1) * X * Y on the source's own pairs. */
    void draw(int component, RandomGenerator random, CellTable.Visitor add) {
        if (parameters.habits().isPresent()) {
            Slice lifts = parameters.habits().get().lifts(source);
            int c = lifted.computeIfAbsent(
                            component,
                            r -> new Sampler(Vectors.of(
                                    lifts.cells() + 1,
                                    at -> at == lifts.cells()
                                            ? 1
                                            : lifts.counts()[at]
                                                    * parameters.x().get(lifts.x()[at], r)
                                                    * parameters.y().get(lifts.y()[at], r))))
                    .draw(random);
            if (c < lifts.cells()) {
                add.visit(lifts.x()[c], lifts.y()[c], 1);
                return;
            }
        }
        add.visit(x.draw(component, random), y.draw(component, random), 1);
    }
}
