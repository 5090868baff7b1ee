package org.groupdyn.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.data.Combination;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Side;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.ValueHabits;
import org.groupdyn.sampling.Sampler;

/** Draws one side's labels, column by column. A combination that the labels lack is numbered after them. Not thread-safe. */
final class LabelSampler {
    private final Side side;
    private final Labels known;
    private final Matrix states;
    private final List<List<Sampler>> plain;
    private final Map<String, Integer> added = new LinkedHashMap<>();

    LabelSampler(Side side, Labels known, Matrix states) {
        this.side = side;
        this.states = states;
        this.plain = samplers(Factors.listOf(states));
        this.known = known;
    }

    private static List<List<Sampler>> samplers(List<Matrix> factors) {
        return factors.stream().map(Sampler::ofColumns).toList();
    }

    /** Draws a label from a component, for a source with some habits. */
    IntUnaryOperator of(ValueHabits habits, RandomGenerator random) {
        List<List<Sampler>> own = habits.isEmpty() ? plain : samplers(habits.applyTo(side, states));
        return component -> draw(own, component, random);
    }

    private int draw(List<List<Sampler>> byColumn, int component, RandomGenerator random) {
        if (!known.isCombined()) {
            return byColumn.get(0).get(component).draw(random);
        }
        String name = Combination.join(IntStream.range(0, byColumn.size())
                .mapToObj(c -> known.columns()
                        .get(c)
                        .values()
                        .get(byColumn.get(c).get(component).draw(random)))
                .toList());
        int label = known.indexOf(name);
        return label >= 0 ? label : added.computeIfAbsent(name, any -> known.size() + added.size());
    }

    /** The labels, with those that have been added. */
    Labels labels() {
        return added.isEmpty() ? known : known.plus(known.withNames(added.keySet()));
    }
}
