package org.groupdyn.predictors.volume;

import org.hipparchus.special.Erf;

/** The upper tail of the standard normal, in logs so that far scores keep their order. Accurate to 1e-3 in the score. */
public final class Normal {
    /** Beyond this score the tail is taken from its asymptotic series. */
    private static final double FAR = 7;

    private static final double LOG_FAR = logAbove(FAR);

    private Normal() {}

    /** The log of the probability of a score above {@code z}. */
    public static double logAbove(double z) {
        return z < FAR
                ? Math.log(Erf.erfc(z / Math.sqrt(2)) / 2)
                : -z * z / 2 - Math.log(2 * Math.PI * z * z) / 2 - 1 / (z * z);
    }

    /** The inverse of {@link #logAbove}, but never below -7. */
    public static double scoreOfLog(double logAbove) {
        if (logAbove > LOG_FAR) {
            return Math.max(-FAR, Math.sqrt(2) * Erf.erfcInv(2 * Math.exp(Math.min(0, logAbove))));
        }
        double square = -2 * logAbove;
        for (int round = 0; round < 3; round++) {
            square = -2 * logAbove - Math.log(2 * Math.PI * square) - 2 / square;
        }
        return Math.sqrt(square);
    }

    /** The score that is exceeded with some probability. */
    public static double scoreOf(double above) {
        return scoreOfLog(Math.log(Math.max(Double.MIN_NORMAL, above)));
    }
}
