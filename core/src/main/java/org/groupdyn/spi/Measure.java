package org.groupdyn.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.groupdyn.data.Counts;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Parameters;
import org.groupdyn.simulation.Simulation;

/**
 * Puts figures on predictions, for {@code evaluate}, or on fits, for {@code experiment}. Every installed measure is
 * asked, and gives the figures that apply.
 */
public interface Measure {
    /**
     * A predictor, and events that neither it nor the model has seen.
     *
     * @param training the model on the events that it was fitted to
     * @param heldOut on the same axes; it has some events
     * @param seed the same for every predictor, so that all are compared on the same samples
     */
    record Test(Predictor predictor, Predictor.State state, ModelOnData training, Counts heldOut, long seed) {
        /** The predictor's probability of each pair of each query. */
        public double[][] predict(List<Query> queries) {
            return predictor.predict(state, training, queries);
        }
    }

    /** One fit of an experiment. groupdyn implements it. */
    interface Fit {
        /** What was fitted. */
        Counts counts();

        /** The result. */
        Parameters parameters();

        /** Each slice's expected distribution under the result, without its habits: see {@link Parameters#pairs}. */
        Decomposition decomposition();

        /** The last step of the winning run. */
        Run.Step lastStep();

        /** How long the whole fit took. */
        double seconds();

        /** Other events in the slices of {@link #counts}, fresh or held out. There may be none. */
        Counts heldOut();

        /** What made the data, if it was simulated. */
        Optional<Simulation> simulation();

        /** The known class of some sources, by their labels. */
        Map<String, String> classes();

        /** The log-likelihood of the counts under some parameters, by the likelihood that was fitted. */
        double logLikelihood(Parameters parameters);

        /** The same by the multinomial, on which fits with different likelihoods can be compared. */
        double multinomialLogLikelihood(Parameters parameters);
    }

    /** The names of all its figures, in the order of their columns or rows: lower-case letters, digits and underscores. */
    List<String> names();

    /** Figures for a predictor's row of {@code evaluate}, by name. */
    default Map<String, Double> ofPredictions(Test test) {
        return Map.of();
    }

    /** Figures for a run of an experiment, by name. */
    default Map<String, Double> ofFit(Fit fit) {
        return Map.of();
    }
}
