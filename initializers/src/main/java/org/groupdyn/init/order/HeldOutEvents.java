package org.groupdyn.init.order;

import org.groupdyn.fit.Validation;
import org.groupdyn.init.moves.Draft;
import org.groupdyn.spi.Fitter;

/** Judges an order by the multinomial probability of events that the fit has not seen. */
record HeldOutEvents(Validation validation, double tie) implements Criterion.HeldOut {
    @Override
    public Fitter fitter() {
        return validation.training();
    }

    @Override
    public Candidate fit(Draft draft, double smoothing, int iterations) {
        Validation.Checked checked = validation.fit(draft.toParameters(fitter().counts()), smoothing, iterations);
        return new Candidate(Draft.of(checked.decomposition(), draft.order()), checked.smoothing(), checked.score());
    }

    @Override
    public String measure() {
        return "held-out nats per event";
    }
}
