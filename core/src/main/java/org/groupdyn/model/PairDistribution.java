package org.groupdyn.model;

/** One source's distribution over pairs, with its habits if it has any. Making one costs the source's own pairs. */
public final class PairDistribution {
    private final Parameters parameters;
    private final int source;
    private final double[] normalisers;

    PairDistribution(Parameters parameters, int source) {
        this.parameters = parameters;
        this.source = source;
        ValueHabits byValue = parameters.valueHabits(source);
        this.normalisers = Vectors.of(parameters.order().components(), r -> byValue.mean(parameters, r));
        parameters.habits().map(habits -> habits.lifts(source)).ifPresent(lifts -> {
            for (int c = 0; c < lifts.cells(); c++) {
                for (int r = 0; r < normalisers.length; r++) {
                    normalisers[r] += lifts.counts()[c]
                            * parameters.x().get(lifts.x()[c], r)
                            * parameters.y().get(lifts.y()[c], r);
                }
            }
        });
    }

    /** The sum of r * X * Y over all pairs for a component: Z, which is 1 without habits. */
    public double normaliser(int component) {
        return normalisers[component];
    }

    /** The factor of each component's X * Y, given each component's probability: c * probability / Z. Padded. */
    public double[] weights(double[] stateProbabilities) {
        double[] weights = parameters.weights(source, stateProbabilities);
        for (int r = 0; r < normalisers.length; r++) {
            weights[r] /= normalisers[r];
        }
        return weights;
    }

    /** The probability of a pair, given the {@link #weights}. */
    public double probability(double[] weights, int x, int y) {
        double plain = parameters.probability(weights, x, y);
        return parameters.habits().isPresent() ? parameters.habits().get().multiplier(source, x, y) * plain : plain;
    }
}
