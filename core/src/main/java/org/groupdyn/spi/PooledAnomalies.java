package org.groupdyn.spi;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.groupdyn.result.Rows;
import org.hipparchus.special.Erf;

/** Pools any detector's rows by period, with Stouffer's sum of the normal scores of their p-values. */
final class PooledAnomalies {
    /** Keeps a p-value of 0 or 1 from deciding its period alone. */
    private static final double LEAST_TAIL = 1e-9;

    private PooledAnomalies() {}

    /** {@code ranked} has the most unusual first, and so has the result. */
    static Stream<Rows.Anomaly> of(Stream<Rows.Anomaly> ranked, double rate) {
        return ranked
                .collect(Collectors.groupingBy(Rows.Anomaly::time, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(rows -> pooled(rows, rate))
                .sorted(Comparator.comparingDouble(Rows.Anomaly::score).reversed());
    }

    private static Rows.Anomaly pooled(List<Rows.Anomaly> rows, double rate) {
        double score = rows.stream()
                        .mapToDouble(row -> Math.max(LEAST_TAIL, Math.min(1 - LEAST_TAIL, row.pValue())))
                        .map(tail -> Math.sqrt(2) * Erf.erfcInv(2 * tail))
                        .sum()
                / Math.sqrt(rows.size());
        double pValue = Erf.erfc(score / Math.sqrt(2)) / 2;
        Rows.Anomaly worst = rows.get(0);
        return new Rows.Anomaly(
                "",
                worst.time(),
                score,
                pValue,
                pValue < rate,
                rows.stream().mapToDouble(Rows.Anomaly::surprise).sum(),
                rows.stream().mapToDouble(Rows.Anomaly::events).sum(),
                worst.source() + ": " + worst.pairs(),
                worst.kind(),
                null,
                null,
                null);
    }
}
