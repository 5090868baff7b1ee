package org.groupdyn.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.groupdyn.model.Model;
import org.groupdyn.result.Profile;

/** Names groups and states by what sets them apart. */
record Naming(Model model, Profile profile) {
    /** By the sources that it leads in, or else by its labels. */
    String group(int group) {
        int[] led = profile.sourcesLedBy(group);
        if (led.length == 0 || led.length == model.axes().sources().size()) {
            return labels((side, limit) -> side.distinctiveOfGroup(group, limit));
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

    String state(int component) {
        return labels((side, limit) -> side.distinctive(component, limit));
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

    private String labels(BiFunction<Profile.Side, Integer, int[]> pick) {
        List<Profile.Side> sides = Stream.of(profile.x(), profile.y())
                .distinct()
                .filter(side -> side.labels().size() > 1)
                .toList();
        return sides.stream()
                .flatMap(side ->
                        Arrays.stream(pick.apply(side, 2 / sides.size())).mapToObj(side.labels()::get))
                .collect(Collectors.joining(" · "));
    }
}
