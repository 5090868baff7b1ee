package org.groupdyn.predictors.anomaly;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Words;

/** What both detectors say of a period's counts. */
final class Slices {
    private static final int PAIRS = 3;

    private Slices() {}

    /** The log of the multinomial coefficient. An unordered pair is one cell, with the probability of both orders. */
    static double logOrderings(Axes axes, Slice slice) {
        double log = PoissonSurprise.logFactorial(slice.size());
        for (int c = 0; c < slice.cells(); c++) {
            double count = slice.counts()[c];
            boolean mirrored = axes.symmetric() && slice.x()[c] != slice.y()[c];
            log -= mirrored
                    ? PoissonSurprise.logFactorial(2 * count) / 2 - count * Math.log(2)
                    : PoissonSurprise.logFactorial(count);
        }
        return log;
    }

    /** The pairs whose counts are furthest from their probabilities, in words. */
    static String oddPairs(Axes axes, Slice slice, double[] probabilities) {
        double[] factors = Vectors.of(
                slice.cells(),
                c -> !axes.symmetric() || slice.x()[c] == slice.y()[c] ? 1 : slice.x()[c] < slice.y()[c] ? 2 : 0);
        double[] means = Vectors.of(slice.cells(), c -> slice.size() * probabilities[c]);
        double[] deviances = Vectors.of(slice.cells(), c -> {
            double count = slice.counts()[c];
            return factors[c] == 0 ? 0 : factors[c] * (count * Math.log(count / means[c]) - count + means[c]);
        });
        return Arrays.stream(Vectors.top(deviances, PAIRS))
                .filter(c -> factors[c] > 0)
                .mapToObj(c -> axes.x().get(slice.x()[c]) + (axes.symmetric() ? " & " : " -> ")
                        + axes.y().get(slice.y()[c]) + " (" + Words.number(factors[c] * slice.counts()[c]) + " seen, "
                        + Words.number(factors[c] * means[c]) + " expected)")
                .collect(Collectors.joining("; "));
    }
}
