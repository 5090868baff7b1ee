package org.groupdyn.spi;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Derives seeds, so that a random choice depends on what it is for and never on what ran before it. */
public final class Seeds {
    private Seeds() {}

    /** The seed of item {@code index} of a job. */
    public static long derive(long seed, long index) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + index).nextLong();
    }

    /** The seed of a named job. */
    public static long derive(long seed, String purpose) {
        return derive(seed, purpose.hashCode());
    }

    /** A generator for item {@code index} of a job. */
    public static RandomGenerator random(long seed, long index) {
        return new SplittableRandom(derive(seed, index));
    }
}
