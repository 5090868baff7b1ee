package org.groupdyn.init.order;

import org.groupdyn.fit.Score;
import org.groupdyn.init.moves.Draft;
import org.groupdyn.model.Order;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.OrderSelector;

/** Fits and judges candidate orders. */
interface Criterion {
    /** A fitted candidate. Its score is in nats, and higher is better. */
    record Candidate(Draft draft, double smoothing, Score score) {
        Order order() {
            return draft.order();
        }
    }

    /** What candidates are fitted to. */
    Fitter fitter();

    Candidate fit(Draft draft, double smoothing, int iterations);

    /** Whether a larger candidate is so much better that it is worth its size. */
    boolean justifies(Candidate larger, Candidate smaller);

    /** A candidate as users read it. */
    OrderSelector.Trial report(Candidate candidate);
}
