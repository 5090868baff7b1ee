package org.groupdyn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.groupdyn.data.Counts;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.Measure;
import org.groupdyn.spi.Predictor;
import org.groupdyn.spi.Run;
import org.junit.jupiter.api.Test;

/** The contract of a {@link Measure}. */
public abstract class MeasureContract extends PluginContract<Measure> {
    private final Simulation planted = Harness.planted(Order.of(2, 3), 3, 12, 100, 4);
    private final Counts fresh = planted.redraw(planted.counts(), new SplittableRandom(1));

    /** For subclasses. */
    protected MeasureContract() {}

    /** The figures of predictions within the data and ahead, of a fit of simulated data, and of a fit of given data. */
    private List<Map<String, Double>> figures(Harness harness) {
        Measure measure = harness.create(plugin());
        Fitter fitter = harness.fitter(planted.counts(), 1);
        Run run = fitter.start(planted.truth()).advance(2);
        long last = planted.counts().lastPeriod();
        return List.of(
                measure.ofPredictions(new Measure.Test(
                        harness.get(Predictor.class),
                        Predictor.State.NONE,
                        harness.apply(run.parameters(), planted.counts()),
                        fresh,
                        1)),
                measure.ofPredictions(new Measure.Test(
                        harness.get(Predictor.class),
                        Predictor.State.NONE,
                        harness.apply(run.parameters(), planted.counts().during(period -> period < last)),
                        planted.counts().during(period -> period == last),
                        1)),
                measure.ofFit(
                        new ShortFit(fitter, run.parameters(), run.last(), 0.5, fresh, Optional.of(planted), Map.of())),
                measure.ofFit(new ShortFit(
                        fitter,
                        run.parameters(),
                        run.last(),
                        0.5,
                        fresh,
                        Optional.empty(),
                        Map.of(fresh.axes().sources().get(0), "a class"))));
    }

    @Test
    public void hasPlainNamesOfItsOwn() {
        List<String> names = algorithm().names();
        assertEquals(names.size(), Set.copyOf(names).size(), "a name stands twice");
        names.forEach(name -> assertTrue(name.matches("[a-z][a-z0-9_]*"), name));
        Harness.installed()
                .filter(other -> other.kind() == Kind.MEASURE && !other.id().equals(plugin().id()))
                .forEach(other -> assertTrue(
                        Collections.disjoint(
                                names,
                                harness().create(Measure.class, other.id()).names()),
                        "a name is taken by " + other.id()));
    }

    @Test
    public void givesSomeFiguresAndOnlyThoseThatItNames() {
        List<Map<String, Double>> all = figures(harness());
        assertFalse(all.stream().allMatch(Map::isEmpty), "it measures nothing");
        for (Map<String, Double> figures : all) {
            assertTrue(algorithm().names().containsAll(figures.keySet()), figures::toString);
            assertFalse(figures.containsValue(Double.NaN), figures::toString);
        }
    }

    @Test
    public void givesTheSameOnAnyThreads() {
        assertEquals(figures(harness()), figures(harness().threads(3)));
    }

    private record ShortFit(
            Fitter fitter,
            Parameters parameters,
            Run.Step lastStep,
            double seconds,
            Counts heldOut,
            Optional<Simulation> simulation,
            Map<String, String> classes)
            implements Measure.Fit {
        @Override
        public Counts counts() {
            return fitter.counts();
        }

        @Override
        public Decomposition decomposition() {
            return fitter.decompose(parameters);
        }

        @Override
        public double logLikelihood(Parameters at) {
            return fitter.start(at).last().logLikelihood();
        }

        @Override
        public double multinomialLogLikelihood(Parameters at) {
            return Harness.defaults().fitter(counts(), 0).start(at).last().logLikelihood();
        }
    }
}
