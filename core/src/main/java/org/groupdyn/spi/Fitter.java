package org.groupdyn.spi;

import java.util.List;
import org.groupdyn.data.Counts;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;

/** EM on some counts with the run's own algorithms. Initializers, refiners and order selectors are handed one. */
public interface Fitter {
    /** What it fits. */
    Counts counts();

    /** The prior that its runs use. */
    Prior prior();

    /** The same algorithms and prior strengths on other counts over the same sources. */
    Fitter on(Counts other);

    /** The same with another prior. */
    Fitter withPrior(Prior other);

    /** The same with another {@linkplain Prior#strength strength}. */
    default Fitter withSmoothing(double strength) {
        return withPrior(prior().withStrength(strength));
    }

    /** The same, but its runs may leave each {@link Run.Step#mse} at 0. With habits, that saves a third of their work. */
    default Fitter withoutMse() {
        return this;
    }

    /** Evaluates a start, ready to {@linkplain Run#advance advance}. */
    Run start(Parameters start);

    /** Takes up a run again from its parameters and its trace, as if it had never stopped. */
    Run resume(Parameters parameters, List<Run.Step> trace);

    /** Each slice's expected distribution under some parameters, given the counts. */
    Decomposition decompose(Parameters parameters);

    /** About how much work one iteration is; a billion is near a second on one core. */
    double work(Order order);
}
