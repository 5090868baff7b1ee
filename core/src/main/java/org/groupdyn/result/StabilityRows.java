package org.groupdyn.result;

import org.jspecify.annotations.Nullable;

/** The rows of the tables that say how sure a model's findings are. Groups and states count from 1. */
public final class StabilityRows {
    private StabilityRows() {}

    /**
     * How well a group or a state comes out again, from 0 to 1.
     *
     * @param state null in the row of the whole group
     * @param stability the lower of {@code resampled} and {@code reseeded}
     * @param resampled in refits on resampled periods
     * @param reseeded in refits with other seeds; null if there were none
     * @param confusedWith for an unstable state, the state of its group that refits put in its place
     */
    public record Verdict(
            int group,
            @Nullable Integer state,
            double stability,
            boolean stable,
            double resampled,
            @Nullable Double reseeded,
            @Nullable Integer confusedWith) {}

    /** A source's membership of a group, with its interval. */
    public record Membership(String source, int group, double probability, double low, double high)
            implements Rows.OfSource {}

    /** The probability of a step from one state to another, with its interval. */
    public record Transition(int group, int from, int to, double probability, double low, double high) {}

    /**
     * A switch, with the first and the last period in which its new state may have begun.
     *
     * @param support the share of the refits that have this switch
     */
    public record Switch(
            String source, String time, int group, int from, int to, String earliest, String latest, double support)
            implements Rows.OfSource {}

    /**
     * How the other tables were made.
     *
     * @param model a fingerprint of the parameters that they belong to
     * @param block the periods in a block; 0 if events were resampled
     * @param level the share of the intervals that should hold the truth
     */
    public record Run(String model, int resamples, int seeds, int block, double level) {}
}
