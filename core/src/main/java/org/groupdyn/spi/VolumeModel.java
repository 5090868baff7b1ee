package org.groupdyn.spi;

import java.util.List;

/**
 * Says how many events a source has in a period. It learns from the data that it is handed, and nothing of it is stored.
 * Take the volumes from {@link ModelOnData#allCounts}, which has the events with unknown labels too.
 */
public interface VolumeModel {
    /** The counts from {@code low} to {@code high}, both included. */
    record Interval(double low, double high) {}

    /** The distribution of one source's events in one period. */
    interface Expected {
        /** The mean. */
        double mean();

        /** An interval that holds the mean, and the events with a probability near {@code level}. */
        Interval interval(double level);

        /** How many standard normal deviations some events are too many or, if negative, too few. */
        double score(double events);
    }

    /** What has been learnt from some data. Only sources that have events are asked about. Thread-safe. */
    interface Fitted {
        /** Each of the {@code steps} periods after the data's last. */
        List<Expected> coming(int source, int steps);

        /**
         * Each period from the source's first on, as the other periods suggest it. The list may end early, and anomalies
         * of volume are found only as far as it goes.
         */
        default List<Expected> past(int source) {
            return List.of();
        }

        /** The share of a period that the data seems to cover. It is below 1 where a log starts or ends in mid-period. */
        default double filled(long period) {
            return 1;
        }
    }

    /** Learns from data that has events and a time. */
    Fitted fit(ModelOnData data);

    /** The same for a forecast, knowing the changes of volume that a finder has dated in {@link ModelOnData#allCounts}. */
    default Fitted fit(ModelOnData data, List<Change> changes) {
        return fit(data);
    }
}
