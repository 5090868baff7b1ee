package org.groupdyn.app.cli;

import java.util.Optional;
import org.groupdyn.result.Words;

/** Guesses how long a task has left, from its pace so far. Not thread-safe. */
final class TimeLeft {
    /** Before this many seconds, or this share, the pace says little. */
    private static final double LEAST_SECONDS = 5;

    private static final double LEAST_SHARE = 0.03;

    private String task = "";
    private double startedAt;
    private double firstShare;
    private double lastShare;

    /** Takes a report of progress, and gives words such as "about 3 minutes left" once they can be had. */
    Optional<String> after(String now, double share, double seconds) {
        if (!now.equals(task) || share < lastShare) {
            task = now;
            startedAt = seconds;
            firstShare = share;
        }
        lastShare = share;
        if (seconds - startedAt < LEAST_SECONDS || share - firstShare < LEAST_SHARE) {
            return Optional.empty();
        }
        return Optional.of("about " + inWords((seconds - startedAt) * (1 - share) / (share - firstShare)) + " left");
    }

    private static String inWords(double seconds) {
        if (seconds <= 55) {
            return Words.count(5 * Math.max(1, Math.ceil(seconds / 5)), "second");
        }
        return seconds < 90 * 60
                ? Words.count(Math.rint(seconds / 60), "minute")
                : Words.count(Math.rint(seconds / 3600), "hour");
    }
}
