package org.groupdyn.findings.story;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.groupdyn.spi.Change;

/**
 * The one rule of importance. A thing counts for as much of the log as it explains, but the k-th about the same source,
 * label or volume counts for a k-th of that, so that none of these fills the top.
 */
public final class Ranking {
    /** What a thing can be about. */
    public record Topic(String kind, int number) {
        public static Topic of(Change.Label label) {
            return new Topic("column " + label.column(), label.value());
        }
    }

    private record Scored<T>(T thing, double score) {}

    private Ranking() {}

    /** The things in order of importance. */
    public static <T> List<T> of(Collection<T> things, ToDoubleFunction<T> weight, Function<T, List<Topic>> topics) {
        List<T> heaviest = new ArrayList<>(things);
        heaviest.sort(Comparator.comparingDouble(weight).reversed());
        Map<Topic, Integer> told = new HashMap<>();
        List<Scored<T>> scored = new ArrayList<>();
        for (T thing : heaviest) {
            int times = 1;
            for (Topic topic : topics.apply(thing)) {
                times = Math.max(times, told.merge(topic, 1, Integer::sum));
            }
            scored.add(new Scored<>(thing, weight.applyAsDouble(thing) / times));
        }
        return scored.stream()
                .sorted(Comparator.comparingDouble(one -> -one.score))
                .map(Scored::thing)
                .toList();
    }

    /** The source of a part, and its labels or else the volume. */
    public static List<Topic> topics(Change.Part part) {
        List<Topic> topics =
                new ArrayList<>(part.labels().stream().map(Topic::of).toList());
        if (part.source() != Change.Part.ANY) {
            topics.add(new Topic("source", part.source()));
        }
        if (!part.hasLabel() && !Double.isNaN(part.before())) {
            topics.add(new Topic("volume", 0));
        }
        return topics;
    }
}
