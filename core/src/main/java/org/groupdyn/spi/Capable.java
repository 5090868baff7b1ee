package org.groupdyn.spi;

import java.util.Set;

/** An algorithm that declares what it can do, so that an unfit combination is refused before any work. */
public interface Capable {
    /** What this algorithm can do. One that wraps another may pass on that one's answer. */
    default Set<Capability> capabilities() {
        return Set.of();
    }

    /** What a fit with this algorithm needs of the likelihood. */
    default Set<Capability> needs() {
        return Set.of();
    }
}
