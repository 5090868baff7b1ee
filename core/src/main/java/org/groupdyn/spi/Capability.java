package org.groupdyn.spi;

import java.util.Set;

/** Something that an algorithm says it can do. See {@link Capable}. Later releases may add more. */
public enum Capability {
    /** A likelihood that is the product of p(x, y)^count. */
    MULTINOMIAL,
    /** A likelihood that a multinomial bounds from below, as {@link Likelihood#bound} describes. */
    MULTINOMIAL_BOUND,
    /** A likelihood that has a {@link Likelihood#gradient}. */
    GRADIENT,
    /** A likelihood that can be maximised from each joint state's mean slice, as one that is linear in the counts can. */
    MEAN_SLICES,
    /** An algorithm that works on models whose sources have habits. */
    HABITS,
    /** An algorithm that works on models in which a group's sources share one timeline. */
    SHARED_TIMELINE,
    /** An algorithm that works on models whose transitions follow the calendar. */
    CALENDAR,
    /** An algorithm that works on models with several columns on a side, whose states are products of {@link org.groupdyn.model.Factors}. */
    COLUMNS;

    /** Habits, a shared timeline and a calendar. */
    public static final Set<Capability> BEYOND_THE_PAPER = Set.of(HABITS, SHARED_TIMELINE, CALENDAR);

    /** Those, and several columns. */
    public static final Set<Capability> WITH_COLUMNS = Set.of(HABITS, SHARED_TIMELINE, CALENDAR, COLUMNS);
}
