package org.groupdyn.result;

import java.util.List;

/** One of the CSV files of a fit, and the type of its rows. */
public record Table<R extends Record>(String fileName, Class<R> type) {
    /** The membership matrix C. */
    public static final Table<Rows.Membership> SOURCES = new Table<>("sources.csv", Rows.Membership.class);
    /** The likeliest states. */
    public static final Table<Rows.State> STATES = new Table<>("states.csv", Rows.State.class);
    /** The events of each source and period. */
    public static final Table<Rows.Volume> VOLUMES = new Table<>("volumes.csv", Rows.Volume.class);
    /** The iterations of the winning run. */
    public static final Table<Rows.Iteration> TRACE = new Table<>("trace.csv", Rows.Iteration.class);
    /** The orders that were tried. */
    public static final Table<Rows.Trial> ORDERS = new Table<>("orders.csv", Rows.Trial.class);
    /** The changes of state. */
    public static final Table<Rows.Switch> SWITCHES = new Table<>("switches.csv", Rows.Switch.class);
    /** The most unusual periods. */
    public static final Table<Rows.Anomaly> ANOMALIES = new Table<>("anomalies.csv", Rows.Anomaly.class);
    /** The coming periods of the busiest sources. */
    public static final Table<Rows.Forecast> FORECAST = new Table<>("forecast.csv", Rows.Forecast.class);
    /** How predictions did on held-out data. */
    public static final Table<Rows.Evaluation> SCORES = new Table<>("scores.csv", Rows.Evaluation.class);
    /** The notes and warnings. */
    public static final Table<Rows.Message> MESSAGES = new Table<>("messages.csv", Rows.Message.class);

    /** The changes, the most important first. */
    public static final Table<ReportRows.Change> CHANGES = new Table<>("changes.csv", ReportRows.Change.class);

    /** Those changes of an update that no earlier fit or update had told. A fit has none. */
    public static final Table<ReportRows.Change> NEW_CHANGES = new Table<>("new_changes.csv", ReportRows.Change.class);

    /** The findings in plain sentences. */
    public static final Table<ReportRows.Finding> FINDINGS = new Table<>("findings.csv", ReportRows.Finding.class);

    /** The counts behind the findings. */
    public static final Table<ReportRows.Evidence> EVIDENCE =
            new Table<>("finding_counts.csv", ReportRows.Evidence.class);

    /** The counts behind the first changes. */
    public static final Table<ReportRows.ChangeCount> CHANGE_COUNTS =
            new Table<>("change_counts.csv", ReportRows.ChangeCount.class);

    /** The events of the commonest labels over time. */
    public static final Table<ReportRows.LabelCount> LABEL_COUNTS =
            new Table<>("label_counts.csv", ReportRows.LabelCount.class);

    /** Who changed sides. */
    public static final Table<ReportRows.Move> MOVES = new Table<>("moves.csv", ReportRows.Move.class);

    /** What rose and what fell at the switches. */
    public static final Table<ReportRows.Shift> SHIFTS = new Table<>("switch_shifts.csv", ReportRows.Shift.class);

    /** The pairs that set the states apart. */
    public static final Table<ReportRows.StatePair> STATE_PAIRS =
            new Table<>("state_pairs.csv", ReportRows.StatePair.class);

    /** How badly its groups describe each source. */
    public static final Table<ReportRows.Misfit> MISFITS = new Table<>("source_misfits.csv", ReportRows.Misfit.class);

    /** The user's facts about the sources. */
    public static final Table<ReportRows.Attribute> ATTRIBUTES =
            new Table<>("source_attributes.csv", ReportRows.Attribute.class);

    /** How well each group and state comes out again. */
    public static final Table<StabilityRows.Verdict> STABILITY =
            new Table<>("stability.csv", StabilityRows.Verdict.class);

    /** The memberships with their intervals. */
    public static final Table<StabilityRows.Membership> MEMBERSHIP_INTERVALS =
            new Table<>("membership_intervals.csv", StabilityRows.Membership.class);

    /** The transitions with their intervals. */
    public static final Table<StabilityRows.Transition> TRANSITION_INTERVALS =
            new Table<>("transition_intervals.csv", StabilityRows.Transition.class);

    /** The switches with the intervals of their times. */
    public static final Table<StabilityRows.Switch> SWITCH_INTERVALS =
            new Table<>("switch_intervals.csv", StabilityRows.Switch.class);

    /** How stability was measured, and of which model. */
    public static final Table<StabilityRows.Run> STABILITY_RUN =
            new Table<>("stability_run.csv", StabilityRows.Run.class);

    /** The tables that a measurement of stability adds to those of a fit. */
    public static List<Table<?>> ofStability() {
        return List.of(STABILITY, MEMBERSHIP_INTERVALS, TRANSITION_INTERVALS, SWITCH_INTERVALS, STABILITY_RUN);
    }

    /** Every table that a fit writes. */
    public static List<Table<?>> all() {
        return List.of(
                SOURCES,
                STATES,
                VOLUMES,
                TRACE,
                ORDERS,
                SWITCHES,
                ANOMALIES,
                FORECAST,
                SCORES,
                MESSAGES,
                CHANGES,
                NEW_CHANGES,
                FINDINGS,
                EVIDENCE,
                CHANGE_COUNTS,
                LABEL_COUNTS,
                MOVES,
                SHIFTS,
                STATE_PAIRS,
                MISFITS,
                ATTRIBUTES);
    }
}
