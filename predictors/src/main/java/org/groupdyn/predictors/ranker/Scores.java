package org.groupdyn.predictors.ranker;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.groupdyn.model.Vectors;

/** The probability of every answer to one question. It holds until the history moves on. */
final class Scores {
    private final Candidates candidates;
    private final Popularity popularity;
    /** By place. */
    private final double[] probabilities;

    Scores(Network network, Candidates candidates) {
        this.candidates = candidates;
        this.popularity = candidates.history.popularity();
        double[] guesses = candidates.guesses();
        int[] places = IntStream.range(0, candidates.size() + (candidates.restShare() > 0 ? 1 : 0))
                .toArray();
        this.probabilities = places.length == 0
                ? new double[0]
                : network.probabilities(
                        Features.of(candidates, guesses, places),
                        Vectors.of(places.length, place -> Math.log(guesses[place])));
    }

    double probability(int node) {
        int place = candidates.place(node);
        if (place == Candidates.BARRED) {
            return 0;
        }
        return probabilities[place] * (place < candidates.size() ? 1 : popularity.share(node) / candidates.restShare());
    }

    /** Up to so many nodes, the likeliest first. */
    int[] top(long limit) {
        int[] nodes = IntStream.concat(
                        IntStream.range(0, candidates.size()).map(candidates::node),
                        Arrays.stream(popularity.top(limit + candidates.taken()))
                                .filter(node -> candidates.place(node) == candidates.size())
                                .limit(limit))
                .toArray();
        double[] own = Vectors.of(nodes.length, at -> probability(nodes[at]));
        return Arrays.stream(Vectors.top(own, (int) Math.min(limit, nodes.length)))
                .map(at -> nodes[at])
                .toArray();
    }
}
