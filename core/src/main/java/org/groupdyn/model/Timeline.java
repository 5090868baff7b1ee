package org.groupdyn.model;

import java.util.Locale;

/** Whose states a group's chain describes. */
public enum Timeline {
    /** Each source runs a chain of its own, from its first period to its last. This is the paper's model. */
    OWN,
    /** All sources are in the same state. The chain runs from the data's first period to its last. */
    SHARED;

    /** As {@code --timeline} spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
