package org.groupdyn.result;

import java.util.List;

/** One of the CSV files of a fit, and the type of its rows. */
public record Table<R extends Record>(String fileName, Class<R> type) {
    public static final Table<Rows.Membership> SOURCES = new Table<>("sources.csv", Rows.Membership.class);
    public static final Table<Rows.State> STATES = new Table<>("states.csv", Rows.State.class);
    public static final Table<Rows.Volume> VOLUMES = new Table<>("volumes.csv", Rows.Volume.class);
    public static final Table<Rows.Iteration> TRACE = new Table<>("trace.csv", Rows.Iteration.class);
    public static final Table<Rows.Trial> ORDERS = new Table<>("orders.csv", Rows.Trial.class);
    public static final Table<Rows.Switch> SWITCHES = new Table<>("switches.csv", Rows.Switch.class);
    public static final Table<Rows.Anomaly> ANOMALIES = new Table<>("anomalies.csv", Rows.Anomaly.class);
    public static final Table<Rows.Forecast> FORECAST = new Table<>("forecast.csv", Rows.Forecast.class);
    public static final Table<Rows.Evaluation> SCORES = new Table<>("scores.csv", Rows.Evaluation.class);
    public static final Table<Rows.Message> MESSAGES = new Table<>("messages.csv", Rows.Message.class);

    public static List<Table<?>> all() {
        return List.of(SOURCES, STATES, VOLUMES, TRACE, ORDERS, SWITCHES, ANOMALIES, FORECAST, SCORES, MESSAGES);
    }
}
