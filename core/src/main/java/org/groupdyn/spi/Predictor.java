package org.groupdyn.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.groupdyn.data.Counts;
import org.groupdyn.model.Blend;
import org.groupdyn.result.Rows;

/** Says which pairs a source will show. It may learn at fit time, and what it learns is stored with the model. */
public interface Predictor extends Capable {
    /**
     * What a predictor has learnt. An update keeps it as it is, though labels are added and states may be renumbered.
     *
     * @param blend weights on the model and on past frequencies, which are stored under the key {@code prediction}
     * @param numbers any other finite numbers, under names of the predictor's choice
     */
    record State(Optional<Blend> blend, Map<String, double[]> numbers) {
        /** Nothing learnt. Every predictor must work with it, as a model written by hand has no more. */
        public static final State NONE = new State(Optional.empty(), Map.of());
    }

    /**
     * What a predictor learns from.
     *
     * @param data the fitted model on its training data
     * @param fitter EM on that data, to refit the model to a part of it
     */
    record Training(ModelOnData data, Fitter fitter, long seed) {}

    /**
     * The outcome of learning.
     *
     * @param scores rows for {@code scores.csv}, if the predictor held data out
     */
    record Trained(State state, List<Rows.Evaluation> scores) {}

    /** A pair of label numbers, and its probability. */
    record Pair(int x, int y, double probability) {}

    /** Lists the likeliest pairs of the periods after the data's last. Thread-safe. */
    @FunctionalInterface
    interface Forecaster {
        /**
         * The pairs of each coming period, the likeliest first.
         *
         * @param states for each coming period in turn, the probability of each component
         */
        List<List<Pair>> likeliest(int source, List<double[]> states);

        /**
         * What a pair's probability is multiplied by to rank it. An unordered pair of two labels can happen in either
         * order, so a label with itself counts half; among the pairs of member lists it cannot happen.
         */
        static double weight(Counts counts, int x, int y) {
            return x != y || !counts.axes().symmetric() ? 1 : counts.teams().isEmpty() ? 0.5 : 0;
        }
    }

    /** Learns from a fit. */
    default Trained train(Training training) {
        return new Trained(State.NONE, List.of());
    }

    /**
     * Learns more about the coming periods, in a way that would slow a fit down. The commands that predict such periods
     * call it on their own data, and do not store the result.
     */
    default State refine(State state, Training training) {
        return state;
    }

    /**
     * The probability of each pair of each query, whose period may be observed, empty or to come. Over all pairs of a
     * source and period, the probabilities sum to 1. The queries' counts are not to be looked at.
     */
    double[][] predict(State state, ModelOnData data, List<Query> queries);

    /**
     * Prepares to list up to {@code top} pairs a period, with the probabilities of {@link #predict}. An unordered pair is
     * listed once, and ranked by its {@linkplain Forecaster#weight weight}. By default every pair is asked about, which is refused beyond four million pairs.
     *
     * @param givenX a label number: only its pairs are listed, still with their joint probability
     */
    default Forecaster forecaster(State state, ModelOnData data, int top, OptionalInt givenX) {
        return new ExhaustiveForecaster(queries -> predict(state, data, queries), data.counts(), top, givenX);
    }

    /**
     * The likeliest answers to each question, the best first. By default each of the model's labels is asked about, and
     * a source or label that the model lacks gets the commonest ones.
     *
     * @param data the model on that part of the questions' history which has its sources and labels
     */
    default List<List<Questions.Answer>> recommend(State state, ModelOnData data, Questions questions) {
        return new ExhaustiveRecommender((past, queries) -> predict(state, past, queries), data, questions).answers();
    }
}
