package org.groupdyn.fit;

import java.util.Arrays;
import org.groupdyn.model.Vectors;

/** The log-likelihood of held-out events, slice by slice, so that two scores can be compared in pairs. */
public record Score(double[] bySlice, double events) {
    /** The mean log probability of an event; 0 if there are none. */
    public double perEvent() {
        return events > 0 ? Vectors.sum(bySlice) / events : 0;
    }

    /** Whether this is better than {@code other} by more than two standard errors and {@code tie} nats an event. */
    public boolean beats(Score other, double tie) {
        double[] gains = Vectors.of(bySlice.length, s -> bySlice[s] - other.bySlice[s]);
        double gain = Vectors.sum(gains);
        // The spread between slices overstates the noise where a few slices gain much. An event's own gain has a
        // variance of about twice its mean, which bounds it.
        double variance = Math.min(Arrays.stream(gains).map(g -> g * g).sum(), 4 * Math.abs(gain) + 4);
        return gain > Math.max(2 * Math.sqrt(variance), tie * events);
    }
}
