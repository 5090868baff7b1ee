package org.groupdyn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.model.Order;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.VolumeModel;
import org.junit.jupiter.api.Test;

/** The contract of a {@link VolumeModel}. */
public abstract class VolumeModelContract extends PluginContract<VolumeModel> {
    private static final int SOURCES = 20;
    private static final int PERIODS = 60;
    private static final int STEPS = 10;
    private static final double EVENTS = 100;

    /** Its volumes are Poisson, with one mean throughout. */
    private final Simulation planted = Harness.planted(Order.of(2), SOURCES, PERIODS + STEPS, EVENTS, 3);

    /** For subclasses. */
    protected VolumeModelContract() {}

    private VolumeModel.Fitted fit(Harness harness, int periods) {
        long end = planted.counts().firstPeriod() + periods;
        Counts known = planted.counts().during(period -> period < end);
        return harness.create(plugin()).fit(harness.apply(planted.truth(), known));
    }

    private static List<VolumeModel.Expected> coming(VolumeModel.Fitted fitted) {
        return IntStream.range(0, SOURCES)
                .boxed()
                .flatMap(source -> fitted.coming(source, STEPS).stream())
                .toList();
    }

    @Test
    public void forecastsASteadyVolumeWithIntervalsThatHoldIt() {
        List<VolumeModel.Expected> coming = coming(fit(harness(), PERIODS));
        assertEquals(SOURCES * STEPS, coming.size());
        double means = 0;
        double covered = 0;
        for (int at = 0; at < coming.size(); at++) {
            Series series = planted.counts().series().get(at / STEPS);
            double events = series.slices().get(PERIODS + at % STEPS).events();
            VolumeModel.Interval interval = coming.get(at).interval(0.8);
            means += coming.get(at).mean() / coming.size();
            covered += events >= interval.low() && events <= interval.high() ? 1.0 / coming.size() : 0;
        }
        assertEquals(EVENTS, means, EVENTS / 10);
        assertEquals(0.8, covered, 0.15, "the share of the periods in their 80% interval");
    }

    @Test
    public void hasNestedIntervalsAndRisingScoresFromOnePeriodOn() {
        for (int periods : new int[] {1, 2, 3, PERIODS}) {
            VolumeModel.Fitted fitted = fit(harness(), periods);
            assertTrue(fitted.past(0).size() <= periods, "the past goes beyond the data");
            fitted.past(0).forEach(VolumeModelContract::assertSound);
            coming(fitted).forEach(VolumeModelContract::assertSound);
        }
    }

    private static void assertSound(VolumeModel.Expected expected) {
        VolumeModel.Interval narrow = expected.interval(0.5);
        VolumeModel.Interval wide = expected.interval(0.99);
        List<Double> rising = List.of(0.0, wide.low(), narrow.low(), expected.mean(), narrow.high(), wide.high());
        assertEquals(rising.stream().sorted().toList(), rising, "0, the lows, the mean and the highs must rise");
        assertTrue(Double.isFinite(wide.high()), "an interval must be finite");
        assertTrue(expected.score(EVENTS / 10) < 0 && expected.score(10 * EVENTS) > 0, "scores must rise with events");
    }

    @Test
    public void givesTheSameOnAnyThreads() {
        assertEquals(figures(harness()), figures(harness().threads(3)));
    }

    private List<List<Object>> figures(Harness harness) {
        return coming(fit(harness, PERIODS)).stream()
                .map(one -> List.<Object>of(one.mean(), one.interval(0.9)))
                .toList();
    }
}
