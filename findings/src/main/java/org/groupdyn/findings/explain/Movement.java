package org.groupdyn.findings.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Slice;
import org.groupdyn.findings.series.Contrast;
import org.groupdyn.findings.story.Ranking;
import org.groupdyn.model.Model;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Change;

/** A few labels of one column that move the same way, with their events in two sets of slices. */
record Movement(Model model, LabelShifts side, List<Integer> labels, Tally before, Tally after) {
    private static final int MOST_LABELS = 3;
    /** A further label is named if it has this share of the first one's weight, and the sentence has room for it. */
    private static final double NEARLY = 0.25;

    private static final int MOST_LETTERS = 55;

    /** Some events, and those of them that have one of the labels. */
    record Tally(double events, double matching) {
        static final Tally NONE = new Tally(0, 0);

        double share() {
            return events > 0 ? matching / events : 0;
        }

        String inWords() {
            return Words.number(Math.rint(matching)) + " of " + Words.number(Math.rint(events));
        }

        Tally plus(Tally other) {
            return new Tally(events + other.events, matching + other.matching);
        }
    }

    /** The rise and the fall in each column, where there is one, the strongest first. */
    static List<Movement> between(
            Model model,
            List<LabelShifts> sides,
            List<Slice> before,
            List<Slice> after,
            Function<LabelShifts, LabelShifts.Relevance> relevance) {
        List<Movement> found = new ArrayList<>();
        for (LabelShifts side : sides) {
            List<LabelShifts.Shift> shifts = side.between(before, after, relevance.apply(side));
            for (boolean rose : List.of(true, false)) {
                List<LabelShifts.Shift> top = shifts.stream()
                        .filter(shift -> shift.rose() == rose)
                        .limit(MOST_LABELS)
                        .toList();
                List<Integer> labels = new ArrayList<>();
                int letters = 0;
                for (LabelShifts.Shift shift : top) {
                    letters += side.side().labels().get(shift.label()).length();
                    if (labels.isEmpty()
                            || (shift.weight() >= NEARLY * top.get(0).weight() && letters <= MOST_LETTERS)) {
                        labels.add(shift.label());
                    }
                }
                if (!labels.isEmpty()) {
                    Movement bare = new Movement(model, side, labels, Tally.NONE, Tally.NONE);
                    found.add(new Movement(model, side, labels, bare.tally(before), bare.tally(after)));
                }
            }
        }
        found.removeIf(movement -> !movement.isClear());
        found.sort(Comparator.comparingDouble(Movement::strength).reversed());
        return found;
    }

    private Tally tally(List<Slice> slices) {
        return slices.stream().map(this::tally).reduce(Tally.NONE, Tally::plus);
    }

    /** An unordered pair matches by either of its members. */
    private Tally tally(Slice slice) {
        int[] own = side.labelsOf(slice);
        int[] other = model.axes().symmetric() ? slice.y() : own;
        int a = labels.get(0);
        int b = labels.get(labels.size() / 2);
        int c = labels.get(labels.size() - 1);
        double matching = 0;
        for (int cell = 0; cell < own.length; cell++) {
            int first = side.valueOf()[own[cell]];
            int second = side.valueOf()[other[cell]];
            if (first == a || first == b || first == c || second == a || second == b || second == c) {
                matching += slice.counts()[cell];
            }
        }
        return new Tally(slice.events(), matching);
    }

    /** The size of the change times the events that show it. */
    double strength() {
        return side.side().legibility() * effectiveEvents() * LabelShifts.divergence(before.share(), after.share());
    }

    /** Whether the change is three standard errors, and more for having been picked from many labels. */
    private boolean isClear() {
        double pooled = before.plus(after).share();
        double gap = after.share() - before.share();
        double picking = 2 * StrictMath.log(side.side().labels().size()) + 4.0 * (labels.size() - 1);
        return effectiveEvents() * gap * gap > (9 + picking) * pooled * (1 - pooled);
    }

    private double effectiveEvents() {
        return before.events * after.events / (before.events + after.events);
    }

    /** The log-likelihood ratio of the two shares against one. */
    double gain() {
        return Contrast.gain(before.matching, before.events, after.matching, after.events);
    }

    List<Ranking.Topic> topics() {
        return labels.stream()
                .map(label -> Ranking.Topic.of(new Change.Label(side.column(), label)))
                .toList();
    }

    /** Such as "hour 07, 08 or 09". */
    String phrase() {
        List<String> names = labels.stream().map(side.side().labels()::get).toList();
        return Words.printable(side.side().name()) + " "
                + Words.joined(
                        (names.stream().anyMatch(Words::hasLetters)
                                        ? names.stream()
                                        : names.stream().sorted(Labels.NATURAL))
                                .map(Words::printable)
                                .map(name -> name.contains(",") ? '"' + name + '"' : name)
                                .toList(),
                        "or");
    }
}
