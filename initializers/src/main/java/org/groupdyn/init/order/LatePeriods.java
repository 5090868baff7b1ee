package org.groupdyn.init.order;

import org.groupdyn.data.Counts;
import org.groupdyn.model.Parameters;
import org.groupdyn.spi.Fitter;

/** Compares whole models without habits by how probable they make the last periods, given those before. */
final class LatePeriods {
    /** A model after some EM on the earlier periods, and the log-likelihood of the last ones. */
    record Scored(Parameters model, double nats) {}

    private static final double SHARE = 0.3;
    private static final int ITERATIONS = 5;

    private final Fitter whole;
    private final Fitter early;

    LatePeriods(Fitter fitter) {
        Counts counts = fitter.counts();
        long cutoff = counts.lastPeriod() - (long) (SHARE * (counts.lastPeriod() - counts.firstPeriod() + 1));
        this.whole = fitter.withSmoothing(Math.max(1, fitter.prior().strength()));
        this.early = whole.on(counts.during(period -> period <= cutoff));
    }

    /** Only the chains are learnt anew, so that a state which first comes late is not lost. */
    Scored score(Parameters start) {
        Parameters fitted = whole.start(start).advance(ITERATIONS).parameters();
        Parameters trained = fitted.withChains(early.start(fitted.withChains(start.chains()))
                .advance(1)
                .parameters()
                .chains());
        return new Scored(
                fitted,
                whole.start(trained).last().logLikelihood()
                        - early.start(trained).last().logLikelihood());
    }
}
