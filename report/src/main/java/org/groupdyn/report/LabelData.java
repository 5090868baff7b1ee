package org.groupdyn.report;

import static org.groupdyn.report.PageJson.object;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.groupdyn.model.Model;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Profile;
import org.groupdyn.result.Words;

/** The x or the y labels that the page can show and search, with their probability in each state. */
final class LabelData {
    private static final int LISTED = 6;
    /** The most probabilities to put in the page for one side. */
    private static final int MOST_VALUES = 100_000;
    /** A label is active in a group that makes this share of its events. */
    private static final double ACTIVE = 0.1;

    private final Model model;
    private final Profile profile;
    private final Profile.Side side;
    private final String column;
    /** The place in the page of each label that is in it. */
    private final Map<Integer, Integer> places = new LinkedHashMap<>();

    LabelData(Model model, Profile profile, String role) {
        this.model = model;
        this.profile = profile;
        this.side = role.equals("x") ? profile.x() : profile.y();
        this.column = model.columnName(role);
    }

    Map<String, Object> toJson(int maxLabels, List<String> leftOut) {
        int components = model.order().components();
        int total = side.labels().size();
        int[] unused =
                place(Vectors.top(Vectors.of(total, side::overall), Math.min(maxLabels, MOST_VALUES / components)));
        List<int[]> likeliest = IntStream.range(0, components)
                .mapToObj(r -> place(side.likeliest(r, LISTED)))
                .toList();
        List<int[]> distinctive = IntStream.range(0, components)
                .mapToObj(r -> place(side.distinctive(r, LISTED)))
                .toList();
        if (places.size() < total) {
            leftOut.add("The search covers the " + Words.number(places.size()) + " commonest of " + Words.number(total)
                    + " " + column + " labels; model.json has all.");
        }
        return object(
                "column",
                column,
                "total",
                total,
                "names",
                places.keySet().stream().map(side.labels()::get).toList(),
                "overall",
                places.keySet().stream().map(side::overall).toList(),
                "probabilities",
                places.keySet().stream().map(side.states()::row).toList(),
                "likeliest",
                likeliest,
                "distinctive",
                distinctive,
                "active",
                active());
    }

    private int[] place(int[] labels) {
        return Arrays.stream(labels)
                .map(label -> places.computeIfAbsent(label, any -> places.size()))
                .toArray();
    }

    /** How many labels are active in each group alone, and last in several. */
    private int[] active() {
        int groups = model.order().groups();
        int[] counts = new int[groups + 1];
        double[] shares = Vectors.of(groups, profile::groupShare);
        for (int k = 0; k < side.labels().size(); k++) {
            int label = k;
            int[] in = IntStream.range(0, groups)
                    .filter(j -> shares[j] * side.inGroup(label, j) >= ACTIVE * side.overall(label))
                    .toArray();
            counts[in.length == 1 ? in[0] : groups]++;
        }
        return counts;
    }
}
