package org.groupdyn.report;

import static org.groupdyn.json.JsonWriter.object;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.groupdyn.model.Model;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Profile;
import org.groupdyn.result.Words;

/** The labels of one column that the page can show and search, with their probability in each state. */
final class LabelData {
    private static final int LISTED = 5;
    private static final int CHANGES = 3;
    private static final int STEPS = 10;
    private static final double LEAST_EVENTS = 10;
    /** The most probabilities, and the most letters of labels, that the search gets. The columns share them evenly. */
    private static final int MOST_VALUES = 60_000;

    private static final int MOST_LETTERS = 200_000;
    /** A label is active in a group that makes this share of its events. */
    private static final double ACTIVE = 0.1;

    private final Model model;
    private final Profile profile;
    private final Profile.Side side;
    /** The place in the page of each label that is in it. */
    private final Map<Integer, Integer> places = new LinkedHashMap<>();

    LabelData(Model model, Profile profile, Profile.Side side) {
        this.model = model;
        this.profile = profile;
        this.side = side;
    }

    Map<String, Object> toJson(int maxLabels, List<String> leftOut) {
        int components = model.order().components();
        int groups = model.order().groups();
        int total = side.labels().size();
        int columns = model.axes().columns().size();
        int letters = 0;
        for (int k : Vectors.top(
                Vectors.of(total, side::overall), Math.min(maxLabels, MOST_VALUES / columns / (components + groups)))) {
            letters += side.labels().get(k).length();
            if (letters <= MOST_LETTERS / columns) {
                places.put(k, places.size());
            }
        }
        List<?> states = IntStream.range(0, components)
                .mapToObj(r -> object(
                        "ranked", ranked(r),
                        "distinctive", place(side.distinctive(r, LISTED)),
                        "rising", place(side.rising(r, CHANGES)),
                        "falling", place(side.falling(r, CHANGES))))
                .toList();
        if (places.size() < total) {
            leftOut.add("The search covers the " + Words.number(places.size()) + " commonest of " + Words.number(total)
                    + " " + side.name() + " labels; model.json has all.");
        }
        return object(
                "column", side.name(),
                "total", total,
                "names", places.keySet().stream().map(side.labels()::get).toList(),
                "overall", places.keySet().stream().map(side::overall).toList(),
                "usual",
                        places.keySet().stream()
                                .map(k -> Vectors.of(groups, j -> usual(k, j)))
                                .toList(),
                "probabilities",
                        places.keySet().stream().map(side.states()::row).toList(),
                "states", states,
                "active", active());
    }

    /** What a state is compared with: its group's usual share, or that of all events if it is alone. */
    private double usual(int label, int group) {
        return model.order().states(group) > 1 ? side.usual(label, group) : side.overall(label);
    }

    /**
     * A state's top labels at each step of the slider, by the relevance of Sievert and Shirley's LDAvis: log p - w log
     * usual, where w runs from 0 (common) to 1 (distinctive). A label with a handful of events is never distinctive.
     */
    private List<int[]> ranked(int component) {
        int group = model.order().groupOf(component);
        int[] likeliest = side.likeliest(component, LISTED);
        double events =
                model.basis().map(basis -> basis.stateEvents()[component]).orElse(1e4);
        double least = Math.min(LEAST_EVENTS / events, side.states().get(likeliest[likeliest.length - 1], component));
        int[] labels = IntStream.range(0, side.labels().size())
                .filter(k -> side.states().get(k, component) >= least)
                .toArray();
        double[] own =
                Vectors.of(labels.length, at -> StrictMath.log(side.states().get(labels[at], component)));
        double[] usual = Vectors.of(labels.length, at -> StrictMath.log(usual(labels[at], group) + Double.MIN_NORMAL));
        return IntStream.rangeClosed(0, STEPS)
                .mapToObj(step -> place(Arrays.stream(Vectors.top(
                                Vectors.of(labels.length, at -> own[at] - usual[at] * step / STEPS), LISTED))
                        .map(at -> labels[at])
                        .toArray()))
                .toList();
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
