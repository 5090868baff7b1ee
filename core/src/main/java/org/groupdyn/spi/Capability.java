package org.groupdyn.spi;

import java.util.EnumSet;
import java.util.Set;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Timeline;

/** Something that an algorithm says it can do. See {@link Capable}. */
public enum Capability {
    /** A likelihood that is the product of p(x, y)^count. */
    MULTINOMIAL("the multinomial form"),
    /** A likelihood that a multinomial bounds from below, as {@link Likelihood#bound} describes. */
    MULTINOMIAL_BOUND("a multinomial bound"),
    /** A likelihood that has a {@link Likelihood#gradient}. */
    GRADIENT("a gradient"),
    /** A likelihood that can be maximised from each joint state's mean slice, as one that is linear in the counts can. */
    MEAN_SLICES("fitting from mean counts"),
    /** An algorithm that works on models whose sources have habits. */
    HABITS("habits"),
    /** An algorithm that works on models in which a group's sources share one timeline. */
    SHARED_TIMELINE("a shared timeline"),
    /** An algorithm that works on models whose transitions follow the calendar. */
    CALENDAR("a calendar");

    /** Habits, a shared timeline and a calendar. */
    public static final Set<Capability> BEYOND_THE_PAPER = Set.of(HABITS, SHARED_TIMELINE, CALENDAR);

    private final String phrase;

    Capability(String phrase) {
        this.phrase = phrase;
    }

    /** The capability as it stands in a message, after "does not support". */
    public String phrase() {
        return phrase;
    }

    /** What some parameters ask of the algorithms that work on them. */
    public static Set<Capability> usedBy(Parameters parameters) {
        Set<Capability> used = EnumSet.noneOf(Capability.class);
        parameters.habits().ifPresent(any -> used.add(HABITS));
        if (parameters.timeline() == Timeline.SHARED) {
            used.add(SHARED_TIMELINE);
        }
        if (parameters.calendar() != Cycle.NONE) {
            used.add(CALENDAR);
        }
        return used;
    }
}
