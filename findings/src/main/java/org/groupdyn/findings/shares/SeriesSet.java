package org.groupdyn.findings.shares;

import static org.groupdyn.spi.Change.Part.ANY;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.groupdyn.findings.series.Contrast;
import org.groupdyn.findings.series.IntervalScan;
import org.groupdyn.findings.series.Rates;
import org.groupdyn.findings.series.Shape;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Change;

/**
 * A subject's series: one over all sources, and one in each. A source is expected to keep its usual share, so a shift of
 * volume between sources is no change of mix.
 */
final class SeriesSet {
    private final Tally tally;
    private final List<Exposure> exposures;
    /** By place in the tally's sources. */
    private final double[] shares;

    private final double[] counts;
    private final double[] expected;

    SeriesSet(Tally tally, List<Exposure> exposures, int periods) {
        this.tally = tally;
        this.exposures = exposures;
        this.shares = new double[tally.sources().length];
        this.counts = new double[periods];
        this.expected = new double[periods];
        boolean volume = tally.subject().labels().isEmpty();
        Arrays.setAll(shares, place -> tally.events(place) / exposure(place).total());
        // All sources' volumes are measured against the same time.
        for (int place = 0; place < (volume ? 1 : shares.length); place++) {
            Exposure exposure = exposure(place);
            double share = volume ? Vectors.sum(shares) : shares[place];
            for (int t = 0; t < exposure.periods().length; t++) {
                expected[exposure.periods()[t]] += share * exposure.sizes()[t];
            }
        }
        for (int entry = 0; entry < tally.counts().length; entry++) {
            counts[tally.periods()[entry]] += tally.counts()[entry];
        }
    }

    Tally tally() {
        return tally;
    }

    Exposure exposure(int place) {
        return exposures.get(tally.sources()[place]);
    }

    double share(int place) {
        return shares[place];
    }

    /** A share's noise is binomial, but never none: a label may be all that a source has. */
    private double leastDispersion(double share) {
        return tally.subject().labels().isEmpty() ? 1 : Math.max(1 - share, 0.01);
    }

    /** The series over all sources. */
    Rates pooled() {
        int[] at = new int[counts.length];
        double[] seen = new double[at.length];
        double[] due = new double[at.length];
        int size = 0;
        for (int t = 0; t < at.length; t++) {
            if (expected[t] > 0) {
                at[size] = t;
                seen[size] = counts[t];
                due[size++] = expected[t];
            }
        }
        double events = 0;
        double share = 0;
        for (int place = 0; place < shares.length; place++) {
            double own = shares[place] * exposure(place).total();
            events += own;
            share += own * shares[place];
        }
        return new Rates(
                Arrays.copyOf(at, size),
                Arrays.copyOf(seen, size),
                Arrays.copyOf(due, size),
                leastDispersion(share / events));
    }

    /** The series in one source. */
    Rates of(int place) {
        Exposure exposure = exposure(place);
        double[] seen = new double[exposure.periods().length];
        double[] due = new double[seen.length];
        for (int t = 0, entry = tally.offsets()[place]; t < seen.length; t++) {
            if (entry < tally.offsets()[place + 1] && tally.periods()[entry] == exposure.periods()[t]) {
                seen[t] = tally.counts()[entry++];
            }
            due[t] = shares[place] * exposure.sizes()[t];
        }
        return new Rates(exposure.periods(), seen, due, leastDispersion(shares[place]));
    }

    /** The plain counts in two sets of periods, against the events or the number of the periods. {@code ANY} is all sources. */
    Contrast count(int place, IntPredicate before, IntPredicate after) {
        boolean volume = tally.subject().labels().isEmpty();
        Contrast sides = new Contrast();
        int last = place == ANY ? tally.counts().length : tally.offsets()[place + 1];
        for (int at = place == ANY ? 0 : tally.offsets()[place]; at < last; at++) {
            if (before.test(tally.periods()[at]) || after.test(tally.periods()[at])) {
                sides.add(after.test(tally.periods()[at]), tally.counts()[at], 0);
            }
        }
        for (Exposure exposure : place == ANY && !volume ? exposures : List.of(exposure(Math.max(0, place)))) {
            for (int t = 0; t < exposure.periods().length; t++) {
                if (before.test(exposure.periods()[t]) || after.test(exposure.periods()[t])) {
                    sides.add(after.test(exposure.periods()[t]), 0, volume ? 1 : exposure.sizes()[t]);
                }
            }
        }
        return sides;
    }

    /** The levels of a {@link #count}. */
    Change.Part part(int place, Contrast counted) {
        return new Change.Part(
                place == ANY ? ANY : tally.sources()[place],
                tally.subject().labels(),
                counted.level(false),
                counted.level(true));
    }

    /** What the other sources did on the two sides of a change in one source's series. */
    Contrast others(int place, Rates own, Shape shape) {
        Contrast others = new Contrast();
        for (int t = shape.from(); t < shape.to(); t++) {
            others.add(
                    shape.isAfter(t),
                    Math.max(0, counts[own.at(t)] - own.count(t)),
                    Math.max(
                            0,
                            expected[own.at(t)]
                                    - shares[place] * exposure(place).sizes()[t]));
        }
        return others;
    }

    /** Whether any interval of one source's series gains some nats. Its empty periods are merged, so it costs the others. */
    boolean gains(int place, double leastGain) {
        Exposure exposure = exposure(place);
        int first = tally.offsets()[place];
        int last = tally.offsets()[place + 1];
        double[] seen = new double[2 * (last - first) + 1];
        double[] due = new double[seen.length];
        int size = 0;
        int done = 0;
        for (int entry = first; entry <= last; entry++) {
            int t = entry < last ? exposure.placeOf(tally.periods()[entry]) : exposure.sizes().length;
            if (t > done) {
                due[size++] = exposure.before()[t] - exposure.before()[done];
            }
            if (entry < last) {
                seen[size] = tally.counts()[entry];
                due[size++] = exposure.sizes()[t];
            }
            done = t + 1;
        }
        Rates merged = new Rates(new int[0], seen, due, 1);
        return IntervalScan.best(merged, 0, size, 1, leastGain * leastDispersion(shares[place]))
                .isPresent();
    }

    /**
     * One source's series that also expects what the other sources did in each period, as far as it follows them; empty if it does not.
     *
     * @param own that series, with its seasons
     * @param pooled the series over all sources, with its seasons
     */
    Optional<Rates> againstOthers(int place, Rates own, Rates pooled) {
        double[] excess = new double[own.size()];
        double products = 0;
        double squares = 0;
        for (int t = 0, p = 0; t < excess.length; t++) {
            int period = own.at(t);
            while (pooled.at(p) < period) {
                p++;
            }
            double others = 1 - shares[place] * exposure(place).sizes()[t] / expected[period];
            double due = pooled.expected(p) * Math.max(0, others);
            excess[t] = (counts[period] - own.count(t) - due) / (due + 1);
            products += excess[t] * (own.count(t) - own.expected(t));
            squares += excess[t] * excess[t] * own.expected(t);
        }
        double slope = Math.min(1, products / squares);
        return slope > 0 ? Optional.of(own.times(t -> 1 + slope * excess[t])) : Optional.empty();
    }
}
