package org.groupdyn.predictors.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.kernel.Lanes;
import org.groupdyn.model.Blend;
import org.groupdyn.model.Blend.Predictor;
import org.groupdyn.model.Vectors;

/** Learns the weights of a mixture of fixed predictors from held-out counts, by EM. */
final class Mixing {
    /** Past frequencies without the model or recency: the baseline that a model has to beat. */
    static final Set<Predictor> PAST =
            Set.of(Predictor.SOURCE_PAIRS, Predictor.OVERALL_PAIRS, Predictor.OVERALL_INDEPENDENT);

    private static final int ITERATIONS = 60;
    /** A source needs this many held-out events for weights of its own, and the shared weights count as many. */
    private static final double ENOUGH_EVENTS = 50;
    /** In the shared weights no source counts for more events than this, so that they suit small sources too. */
    private static final double MOST_EVENTS = 1000;

    /** A source's held-out cells: their counts, and each predictor's probabilities. */
    private record Sample(double[] counts, double[][] probabilities, double events) {}

    private final Map<String, Sample> samples = new TreeMap<>();
    private final double[] even;

    private Mixing(ComponentProbabilities components, Set<Predictor> used) {
        Predictor[] all = Predictor.values();
        this.even = Vectors.normalized(Vectors.of(all.length, e -> used.contains(all[e]) ? 1 : 0));
        IntStream.range(0, components.queries().size())
                .boxed()
                .collect(Collectors.groupingBy(components::sourceOf))
                .forEach((source, own) -> {
                    double[] counts =
                            join(own, q -> components.queries().get(q).pairs().counts());
                    double[][] probabilities = Arrays.stream(all)
                            .map(one -> used.contains(one)
                                    ? join(own, q -> components.by(one)[q])
                                    : new double[0])
                            .toArray(double[][]::new);
                    samples.put(source, new Sample(counts, probabilities, Vectors.sum(counts)));
                });
    }

    private static double[] join(List<Integer> queries, IntFunction<double[]> values) {
        double[] joined = new double
                [queries.stream().mapToInt(q -> values.apply(q).length).sum()];
        int at = 0;
        for (int q : queries) {
            System.arraycopy(values.apply(q), 0, joined, at, values.apply(q).length);
            at += values.apply(q).length;
        }
        return joined;
    }

    /** Shared weights on some predictors, and weights of their own for the sources with enough events. */
    static Blend.Mix learn(ComponentProbabilities components, Set<Predictor> used, double halfLife) {
        Mixing mixing = new Mixing(components, used);
        double[] shared = fit(List.copyOf(mixing.samples.values()), MOST_EVENTS, mixing.even, 1);
        Map<String, double[]> bySource = new TreeMap<>();
        mixing.samples.forEach((source, sample) -> {
            if (sample.events >= ENOUGH_EVENTS) {
                bySource.put(source, fit(List.of(sample), sample.events, shared, ENOUGH_EVENTS));
            }
        });
        return new Blend.Mix(halfLife, shared, bySource);
    }

    private static double[] fit(List<Sample> samples, double mostEvents, double[] prior, double priorEvents) {
        double[] weights = prior;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] events = Vectors.of(prior.length, e -> priorEvents * prior[e]);
            for (Sample sample : samples) {
                addExpected(sample, weights, Math.min(1, mostEvents / sample.events), events);
            }
            weights = Vectors.normalized(events);
        }
        return weights;
    }

    private static void addExpected(Sample sample, double[] weights, double factor, double[] events) {
        double[] ratios = new double[sample.counts.length];
        for (int e = 0; e < weights.length; e++) {
            double[] own = sample.probabilities[e];
            for (int c = 0; c < own.length; c++) {
                ratios[c] += weights[e] * own[c];
            }
        }
        for (int c = 0; c < ratios.length; c++) {
            ratios[c] = Lanes.ratio(sample.counts[c], ratios[c]);
        }
        for (int e = 0; e < weights.length; e++) {
            double[] own = sample.probabilities[e];
            double sum = 0;
            for (int c = 0; c < own.length; c++) {
                sum += own[c] * ratios[c];
            }
            events[e] += factor * weights[e] * sum;
        }
    }
}
