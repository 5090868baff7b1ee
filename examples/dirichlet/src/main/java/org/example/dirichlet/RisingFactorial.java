package org.example.dirichlet;

/**
 * The logarithm of Gamma(z + n) / Gamma(z), and its first two derivatives by log z. Each raises z to 10 by the recurrence
 * of Gamma and then takes a difference of Stirling's series, which stays accurate to about 1e-9 when z dwarfs n.
 */
final class RisingFactorial {
    private static final double LARGE = 10;

    private RisingFactorial() {}

    static double log(double z, double n) {
        if (n == 0 || n == 1) {
            return n == 0 ? 0 : Math.log(z);
        }
        double ratio = 1;
        double b = z;
        for (; b < LARGE; b++) {
            ratio *= b / (b + n);
        }
        return Math.log(ratio)
                + (b - 0.5) * Math.log1p(n / b)
                + n * (Math.log(b + n) - 1)
                + logGammaTail(b + n)
                - logGammaTail(b);
    }

    /** z (digamma(z + n) - digamma(z)), which runs from 1 for a tiny z to n for a huge one. */
    static double slope(double z, double n) {
        if (n == 0 || n == 1 || z == 0) {
            return Math.signum(n);
        }
        double sum = 0;
        double b = z;
        for (; b < LARGE; b++) {
            sum += z / b - z / (b + n);
        }
        return sum + z * (Math.log1p(n / b) + digammaTail(b + n) - digammaTail(b));
    }

    /** The slope plus z^2 (trigamma(z + n) - trigamma(z)). */
    static double curvature(double z, double n) {
        if (n == 0 || n == 1 || z == 0) {
            return 0;
        }
        double sum = slope(z, n);
        double b = z;
        for (; b < LARGE; b++) {
            sum -= (z / b) * (z / b) - (z / (b + n)) * (z / (b + n));
        }
        return sum + z * z * (trigammaTail(b + n) - trigammaTail(b) - n / b / (b + n));
    }

    private static double logGammaTail(double z) {
        double w = 1 / (z * z);
        return (1.0 / 12 - w * (1.0 / 360 - w * (1.0 / 1260 - w / 1680))) / z;
    }

    private static double digammaTail(double z) {
        double w = 1 / (z * z);
        return -0.5 / z - w * (1.0 / 12 - w * (1.0 / 120 - w * (1.0 / 252 - w / 240)));
    }

    private static double trigammaTail(double z) {
        double w = 1 / (z * z);
        return w / 2 + w / z * (1.0 / 6 - w * (1.0 / 30 - w * (1.0 / 42 - w / 30)));
    }
}
