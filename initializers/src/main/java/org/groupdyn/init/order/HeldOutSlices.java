package org.groupdyn.init.order;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.fit.Score;
import org.groupdyn.init.moves.Draft;
import org.groupdyn.model.Parameters;
import org.groupdyn.spi.Decoder;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Seeds;
import org.groupdyn.spi.Workers;

/**
 * Judges an order by the run's own likelihood, on whole slices that the fit has not seen. Held-out events would not do:
 * under an over-dispersed likelihood they share their slice's noise with the events that were fitted.
 */
final class HeldOutSlices implements Criterion.HeldOut {
    private final Counts whole;
    private final Fitter training;
    private final EStep decoding;
    private final Workers workers;
    private final double tie;
    private final boolean[] held;

    /** {@code decoding} is an E-step with a decoder. */
    HeldOutSlices(Fitter fitter, double share, double tie, EStep decoding, Workers workers, long seed) {
        this.whole = fitter.counts();
        this.decoding = decoding;
        this.workers = workers;
        this.tie = tie;
        this.held = new boolean[whole.slices().size()];
        RandomGenerator random = Seeds.random(seed, 0);
        List<Series> kept = new ArrayList<>();
        for (Series series : whole.series()) {
            List<Slice> slices = new ArrayList<>();
            for (Slice slice : series.slices()) {
                boolean out = random.nextDouble() < share;
                held[whole.firstSlice(series.source()) + slices.size()] = out;
                slices.add(out ? Slice.empty(slice.period(), 0) : slice);
            }
            kept.add(new Series(series.source(), slices));
        }
        this.training = fitter.on(new Counts(whole.axes(), kept));
    }

    @Override
    public Fitter fitter() {
        return training;
    }

    @Override
    public Candidate fit(Draft draft, double smoothing, int iterations) {
        Fitter smoothed = training.withSmoothing(Math.max(1, smoothing));
        Parameters fitted = smoothed.start(draft.toParameters(training.counts()))
                .advance(iterations)
                .parameters();
        return new Candidate(Draft.of(training.decompose(fitted), draft.order()), smoothing, score(fitted));
    }

    /** The log density of each held-out slice, given its source's slices before it. */
    private Score score(Parameters fitted) {
        Decoder decoder = decoding.decoder(fitted).orElseThrow();
        double[] densities = new double[held.length];
        workers.forEach(whole.series().size(), i -> {
            Decoder.Tracker tracker = decoder.track(i);
            List<Slice> slices = whole.series().get(i).slices();
            for (int s = 0; s < slices.size(); s++) {
                for (long gap = s == 0
                                ? slices.get(s).period()
                                : slices.get(s - 1).period() + 1;
                        gap < slices.get(s).period();
                        gap++) {
                    tracker.step(Slice.empty(gap, 0));
                }
                double density = tracker.step(slices.get(s));
                densities[whole.firstSlice(i) + s] = held[whole.firstSlice(i) + s] ? density : 0;
            }
        });
        return new Score(densities, whole.events() - training.counts().events());
    }

    @Override
    public double tie() {
        return tie;
    }

    @Override
    public String measure() {
        return "nats per event of held-out slices";
    }
}
