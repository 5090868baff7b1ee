package org.groupdyn.app.experiment;

import static org.groupdyn.spi.Change.Part.ANY;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.groupdyn.spi.Change;

/** How well some changes tell those that were planted. */
final class ChangeScores {
    static final List<String> NAMES = List.of("changes_found", "changes_false", "date_error", "seconds");

    /** A date may be off by this share of the log, or by two periods. */
    private static final double SLACK = 0.04;

    private ChangeScores() {}

    static Map<String, Double> of(List<Change> planted, List<Change> told, int periods, double seconds) {
        double slack = Math.max(2, SLACK * periods);
        double[] errors = planted.stream()
                .map(truth -> told.stream()
                        .filter(change -> tells(change, truth, slack))
                        .mapToDouble(change -> (double)
                                Math.abs(change.dates().start() - truth.dates().start()))
                        .min())
                .flatMapToDouble(OptionalDouble::stream)
                .toArray();
        Map<String, Double> scores = new HashMap<>(Map.of("seconds", seconds));
        scores.put("changes_false", (double) told.stream()
                .filter(change -> planted.stream().noneMatch(truth -> tells(change, truth, slack)))
                .count());
        if (!planted.isEmpty()) {
            scores.put("changes_found", errors.length / (double) planted.size());
        }
        Arrays.stream(errors).average().ifPresent(error -> scores.put("date_error", error));
        return scores;
    }

    /** It names the label or the volume, in the right source or in all, and starts at the right time or within the drift. */
    private static boolean tells(Change change, Change truth, double slack) {
        Change.Dates dates = truth.dates();
        long start = change.dates().start();
        return start >= dates.start() - slack
                && start <= (dates.gradual() ? dates.end().orElseThrow() : dates.start() + slack)
                && change.parts().stream()
                        .anyMatch(part -> truth.parts().stream().anyMatch(own -> names(part, own)));
    }

    private static boolean names(Change.Part part, Change.Part own) {
        return part.labels().containsAll(own.labels())
                && part.hasLabel() == own.hasLabel()
                && (part.source() == own.source() || part.source() == ANY || own.source() == ANY);
    }
}
