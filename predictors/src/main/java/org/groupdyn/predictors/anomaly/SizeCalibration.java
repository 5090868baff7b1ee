package org.groupdyn.predictors.anomaly;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.groupdyn.model.Vectors;

/**
 * Takes the size of a period out of its score. A model's misfit adds so much for each event, so on real data both the
 * centre and the spread of a standard score grow with the root of the size. Both are fitted robustly.
 */
final class SizeCalibration {
    /** With fewer periods the model's own calibration stands. */
    private static final int LEAST_PERIODS = 20;

    private static final int ROUNDS = 12;
    private static final double MEDIAN_DEVIATION = 0.6745;
    private static final double HUBER = 1.5;

    private final double[] scores;
    private final double[] sizes;
    private double intercept;
    private double slope;
    private double baseVariance = 1;
    private double variancePerEvent;

    private SizeCalibration(double[] scores, double[] sizes) {
        this.scores = scores;
        this.sizes = sizes;
    }

    /**
     * The calibrated scores, from a fit to at most {@code sample} of them. A source with enough periods is judged against
     * its own usual misfit.
     */
    static double[] apply(double[] scores, double[] sizes, Collection<List<Integer>> periodsBySource, int sample) {
        if (scores.length < LEAST_PERIODS) {
            return scores;
        }
        SizeCalibration first = fit(scores, sizes, sample);
        double[] centred = Vectors.of(scores.length, first::residual);
        for (List<Integer> own : periodsBySource) {
            double usual = own.size() < LEAST_PERIODS
                    ? 0
                    : Vectors.median(own.stream().mapToDouble(first::standard).toArray());
            own.forEach(s -> centred[s] -= usual * Math.sqrt(first.variance(s)));
        }
        return Vectors.of(scores.length, fit(centred, sizes, sample)::standard);
    }

    private static SizeCalibration fit(double[] scores, double[] sizes, int sample) {
        int count = Math.min(sample, scores.length);
        SizeCalibration part = fit(
                Vectors.of(count, at -> scores[(int) ((long) at * scores.length / count)]),
                Vectors.of(count, at -> sizes[(int) ((long) at * sizes.length / count)]));
        SizeCalibration whole = new SizeCalibration(scores, sizes);
        whole.intercept = part.intercept;
        whole.slope = part.slope;
        whole.baseVariance = part.baseVariance;
        whole.variancePerEvent = part.variancePerEvent;
        return whole;
    }

    private static SizeCalibration fit(double[] scores, double[] sizes) {
        SizeCalibration fit = new SizeCalibration(scores, sizes);
        int[] bySize = Vectors.top(sizes, sizes.length);
        int[] large = Arrays.copyOfRange(
                bySize, 0, Math.max(LEAST_PERIODS / 2, Math.min(bySize.length / 2, largeCount(sizes, bySize))));
        int[] small = Arrays.copyOfRange(bySize, bySize.length / 2, bySize.length);
        fit.intercept = Vectors.median(scores);
        for (int round = 0; round < ROUNDS; round++) {
            fit.baseVariance = 1 + Math.max(0, fit.needed(small, s -> 1 + fit.variancePerEvent * sizes[s], s -> 1));
            fit.variancePerEvent = Math.max(0, fit.needed(large, s -> fit.baseVariance, s -> sizes[s]));
            fit.fitCentre();
        }
        return fit;
    }

    private double standard(int s) {
        return residual(s) / Math.sqrt(variance(s));
    }

    /** How many periods are at least a tenth of the size of the tenth largest. */
    private static int largeCount(double[] sizes, int[] bySize) {
        double least = sizes[bySize[LEAST_PERIODS / 2 - 1]] / 10;
        return (int) Arrays.stream(sizes).filter(size -> size >= least).count();
    }

    private double residual(int s) {
        return scores[s] - intercept - slope * Math.sqrt(sizes[s]);
    }

    private double variance(int s) {
        return baseVariance + variancePerEvent * sizes[s];
    }

    /** The coefficient c for which half of some periods lie within the median deviation of {@code rest + c * unit}. */
    private double needed(int[] periods, IntToDoubleFunction rest, IntToDoubleFunction unit) {
        return Vectors.median(Arrays.stream(periods)
                .mapToDouble(s ->
                        (Math.pow(residual(s) / MEDIAN_DEVIATION, 2) - rest.applyAsDouble(s)) / unit.applyAsDouble(s))
                .toArray());
    }

    /** One round of reweighted least squares. A slight ridge holds the slope where all sizes are alike. */
    private void fitCentre() {
        double[] weights = Vectors.of(scores.length, s -> {
            double distance = Math.abs(residual(s)) / Math.sqrt(variance(s)) / HUBER;
            return 1 / variance(s) / Math.max(1, distance * distance);
        });
        double total = Vectors.sum(weights);
        double meanRoot = Vectors.sum(Vectors.of(scores.length, s -> weights[s] * Math.sqrt(sizes[s]))) / total;
        double meanScore = Vectors.sum(Vectors.of(scores.length, s -> weights[s] * scores[s])) / total;
        double spread =
                Vectors.sum(Vectors.of(scores.length, s -> weights[s] * Math.pow(Math.sqrt(sizes[s]) - meanRoot, 2)));
        double together =
                Vectors.sum(Vectors.of(scores.length, s -> weights[s] * (Math.sqrt(sizes[s]) - meanRoot) * scores[s]));
        double ridge = 0.01 * total * meanRoot * meanRoot;
        slope = (together + ridge * meanScore / meanRoot) / (spread + ridge);
        intercept = meanScore - slope * meanRoot;
    }
}
