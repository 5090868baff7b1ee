package org.groupdyn.em;

import org.groupdyn.data.Counts;
import org.groupdyn.model.Parameters;
import org.groupdyn.spi.Accumulator;

/**
 * What one E-step over some sources found.
 *
 * @param squaredError the sum over {@code slices} observed slices of |counts / size - p|^2
 * @param sums the accumulator that it was given
 */
public record Expectation(double logLikelihood, double squaredError, long slices, Accumulator sums) {
    /** Runs an E-step into {@code sums}. */
    public static Expectation of(Algorithms algorithms, Counts counts, Parameters parameters, Accumulator sums) {
        ErrorMeter meter = new ErrorMeter(parameters, algorithms.kernel(), sums);
        double logLikelihood = algorithms.expect(counts, parameters, meter);
        return new Expectation(logLikelihood, meter.squaredError(), meter.slices(), sums);
    }

    /** Runs an E-step for its score alone. */
    public static Expectation of(Algorithms algorithms, Counts counts, Parameters parameters) {
        return of(algorithms, counts, parameters, new EstimatesOnly());
    }

    /** The paper's mean squared error. */
    public double mse() {
        return slices == 0 ? 0 : squaredError / slices;
    }
}
