package org.groupdyn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Engine;
import org.junit.jupiter.api.Test;

/** The contract of an {@link Engine}. */
public abstract class EngineContract extends PluginContract<Engine> {
    /** For subclasses. */
    protected EngineContract() {}

    @Test
    public void matchesALoopOverTheSourcesOnAnyNumberOfThreads() {
        Cases.Case problem = Cases.unfitted(1, 30, 25, false);
        Axes axes = problem.counts().axes();
        List<Series> series = new ArrayList<>(problem.counts().series());
        series.set(4, new Series(4, List.of()));
        Counts counts = new Counts(axes, series);
        EStep.Inference inference = harness().get(EStep.class).bind(problem.parameters());
        Totals expected = new Totals();
        double sum = series.stream()
                .filter(one -> !one.isEmpty())
                .mapToDouble(one -> inference.expect(one, expected))
                .sum();
        Totals found = new Totals();
        Totals threaded = new Totals();

        double logLikelihood = algorithm().expect(counts, problem.parameters(), inference, found);

        assertEquals(sum, logLikelihood, 1e-9 * Math.abs(sum));
        found.assertMatches(expected, 1e-9, counts.events());
        assertEquals(
                logLikelihood,
                harness().threads(3).create(plugin()).expect(counts, problem.parameters(), inference, threaded));
        assertEquals(found.sums(), threaded.sums());
    }
}
