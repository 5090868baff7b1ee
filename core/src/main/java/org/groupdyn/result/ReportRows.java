package org.groupdyn.result;

import org.jspecify.annotations.Nullable;

/** The rows of the tables that explain a model to a reader. Groups and states count from 1. */
public final class ReportRows {
    private ReportRows() {}

    /** A fact about a source, from the user. */
    public record Attribute(String source, String attribute, String value) implements Rows.OfSource {}

    /**
     * One source and label of a change. Its figures are counted in the data.
     *
     * @param change the rank of the change, from 1
     * @param source null if the change is in all sources
     * @param column with {@code label}, the data's column and its value; null for a volume
     * @param column2 with {@code label2}, the second value of a pair
     * @param end the last period of a spell or a drift; null if the change lasts
     * @param before with {@code after}, the share of the source's events, or the events in a period
     */
    public record Change(
            int change,
            String kind,
            @Nullable String source,
            @Nullable String column,
            @Nullable String label,
            @Csv.OneWord @Nullable String column2,
            @Csv.OneWord @Nullable String label2,
            String start,
            @Nullable String end,
            @Nullable Double before,
            @Nullable Double after,
            String text) {}

    /**
     * A finding in plain sentences. Its figures are counted in the data, and not taken from the model.
     *
     * @param kind such as change, drift, volume, calendar, recurring, groups, unusual, steady or more
     * @param source the busiest source that it is about; null if it is about a shared timeline or no source
     * @param from with {@code to}, the states that it rests on
     */
    public record Finding(
            int rank,
            String kind,
            String text,
            String evidence,
            @Nullable String source,
            @Nullable String time,
            @Nullable Integer group,
            @Nullable Integer from,
            @Nullable Integer to) {}

    /**
     * The counts behind a finding.
     *
     * @param part for a change, a drift or a volume, {@code before}, {@code after} or {@code other}; else which events these are, in words
     * @param time null unless the finding is one of those
     * @param matching those of the events that have one of the finding's labels; for a volume, {@code events} counts
     *     periods and this their events
     */
    public record Evidence(
            int finding, String part, @Nullable String time, double events, double matching) {}

    /**
     * The counts behind a change's first row, as in {@link Evidence}.
     *
     * @param time the first of the periods that the row stands for, which in a long log are several
     */
    public record ChangeCount(int change, String part, String time, double events, double matching) {}

    /**
     * A common label's events in all sources.
     *
     * @param column with {@code label}, null for all events; every time has such a row
     * @param time as in {@link ChangeCount}
     */
    public record LabelCount(
            @Nullable String column, @Nullable String label, String time, double events) {}

    /**
     * A source or a member that changed sides.
     *
     * @param source null for a member, which is the {@code label} in a {@code column}
     * @param end the last period of a spell or a drift; null if the move lasts
     * @param returns whether it goes back after the end
     * @param left with {@code joined}, the sources that it was most like, or the partners that it lost and gained most, in words
     * @param fromGroup with {@code toGroup}, the group that leads in those sources; null unless the two differ
     */
    public record Move(
            int change,
            @Nullable String source,
            @Nullable String column,
            @Nullable String label,
            String start,
            @Nullable String end,
            boolean returns,
            @Nullable String left,
            @Nullable String joined,
            @Nullable Integer fromGroup,
            @Nullable Integer toGroup) {}

    /**
     * A label's share of the events before a switch and after it.
     *
     * @param source null on a shared timeline
     * @param sources how many sources were counted: one, all, or those that the group leads in
     * @param since the first period before; {@code until} is the last one after
     * @param side {@code x} or {@code y}
     * @param column the label's column; null if the model has one column a side
     */
    public record Shift(
            @Nullable String source,
            String time,
            int group,
            int from,
            int to,
            String since,
            String until,
            int sources,
            double eventsBefore,
            double eventsAfter,
            String side,
            String label,
            double before,
            double after,
            @Csv.IfCombined @Nullable String column) {
        /** A row of a model with one column a side. */
        public Shift(
                @Nullable String source,
                String time,
                int group,
                int from,
                int to,
                String since,
                String until,
                int sources,
                double eventsBefore,
                double eventsAfter,
                String side,
                String label,
                double before,
                double after) {
            this(
                    source,
                    time,
                    group,
                    from,
                    to,
                    since,
                    until,
                    sources,
                    eventsBefore,
                    eventsAfter,
                    side,
                    label,
                    before,
                    after,
                    null);
        }
    }

    /** A pair that sets a state apart, with its events in that state's periods and their share of all events there. */
    public record StatePair(int group, int state, String x, String y, double events, double share) {}

    /**
     * How badly its groups describe a source.
     *
     * @param misfit the share of its events that are beyond what the groups and chance explain
     * @param x with {@code y}, the label or pair with the largest excess; null on a side that plays no part
     * @param xColumn with {@code yColumn}, the columns of those values; null if the model has one column a side
     */
    public record Misfit(
            String source,
            double events,
            double misfit,
            boolean flagged,
            @Nullable String x,
            @Nullable String y,
            double seen,
            double expected,
            @Csv.IfCombined @Nullable String xColumn,
            @Csv.IfCombined @Nullable String yColumn)
            implements Rows.OfSource {
        /** A row of a model with one column a side. */
        public Misfit(
                String source,
                double events,
                double misfit,
                boolean flagged,
                @Nullable String x,
                @Nullable String y,
                double seen,
                double expected) {
            this(source, events, misfit, flagged, x, y, seen, expected, null, null);
        }
    }
}
