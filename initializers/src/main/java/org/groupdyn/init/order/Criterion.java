package org.groupdyn.init.order;

import org.groupdyn.fit.Score;
import org.groupdyn.init.moves.Draft;
import org.groupdyn.model.Order;
import org.groupdyn.spi.Fitter;

/** Fits and judges candidate orders. */
interface Criterion {
    /** A fitted candidate. Its score is in nats, and higher is better. */
    record Candidate(Draft draft, double smoothing, Score score) {
        Order order() {
            return draft.order();
        }
    }

    /** A criterion whose scores are of held-out data. */
    interface HeldOut extends Criterion {
        /** The nats an event that a larger candidate must gain, beside two standard errors. */
        double tie();

        @Override
        default boolean justifies(Candidate larger, Candidate smaller) {
            return larger.score().beats(smaller.score(), tie());
        }
    }

    /** What candidates are fitted to. */
    Fitter fitter();

    Candidate fit(Draft draft, double smoothing, int iterations);

    /** Whether a larger candidate is so much better that it is worth its size. */
    boolean justifies(Candidate larger, Candidate smaller);

    /** What its scores are, as users read it. */
    String measure();
}
