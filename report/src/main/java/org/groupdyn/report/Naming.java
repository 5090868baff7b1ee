package org.groupdyn.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.result.Profile;

/** Names groups and states by what sets them apart. */
record Naming(Model model, Profile profile) {
    /** By the sources that it leads in, or else by its labels. */
    String group(int group) {
        int[] led = profile.sourcesLedBy(group);
        if (led.length == 0 || led.length == model.axes().sources().size()) {
            return labels(2, (side, limit) -> side.distinctiveOfGroup(group, limit));
        }
        // A second source is named unless it is a speck beside the first.
        double[] events = model.sourceEvents();
        int named = led.length > 1 && events[led[1]] > events[led[0]] / 20 ? 2 : 1;
        return Arrays.stream(led)
                        .limit(named)
                        .mapToObj(model.axes().sources()::get)
                        .collect(Collectors.joining(", "))
                + (led.length > named ? ", …" : "");
    }

    /** With more labels where a state before it in the group would have the same name. */
    String state(int component) {
        Order order = model.order();
        IntFunction<String> brief = r -> labels(2, (side, limit) -> side.distinctive(r, limit));
        boolean taken = IntStream.range(order.first(order.groupOf(component)), component)
                .mapToObj(brief)
                .anyMatch(brief.apply(component)::equals);
        return labels(taken ? 4 : 2, (side, limit) -> side.distinctive(component, limit));
    }

    /** The labels that are typical of a group, as a phrase. */
    String typical(int group) {
        BiFunction<String, Profile.Side, String> phrase = (role, side) -> model.columnName(role) + " ("
                + Arrays.stream(side.distinctiveOfGroup(group, 3))
                        .mapToObj(side.labels()::get)
                        .collect(Collectors.joining(", "))
                + ")";
        return phrase.apply("x", profile.x())
                + (model.axes().symmetric() ? "" : " and " + phrase.apply("y", profile.y()));
    }

    private String labels(int count, BiFunction<Profile.Side, Integer, int[]> pick) {
        List<Profile.Side> sides = Stream.of(profile.x(), profile.y())
                .distinct()
                .filter(side -> side.labels().size() > 1)
                .toList();
        return sides.stream()
                .map(side -> Arrays.stream(pick.apply(side, count / sides.size()))
                        .mapToObj(side.labels()::get)
                        .collect(Collectors.joining(", ")))
                .collect(Collectors.joining(" → "));
    }
}
