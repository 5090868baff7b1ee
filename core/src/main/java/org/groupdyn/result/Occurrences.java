package org.groupdyn.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.groupdyn.data.Labels;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Model;
import org.groupdyn.model.Timeline;
import org.groupdyn.model.Vectors;

/** When each state is the likeliest one, in words. */
final class Occurrences {
    private static final int MOST_SPELLS = 3;
    /** On own timelines, a state's time is when it has this share of its highest weight. */
    private static final double MOSTLY = 0.5;

    private final Model model;
    private final Labels times;
    /** By component and period: the weight of the sources that are in it. */
    private final double[][] weights;

    private final int[] phases;

    Occurrences(Result result) {
        model = result.model();
        long first = model.basis().map(Basis::firstPeriod).orElse(0L);
        long last = model.basis().map(Basis::lastPeriod).orElse(-1L);
        times = Labels.of(LongStream.rangeClosed(first, last)
                .mapToObj(model.axes().time()::label)
                .toList());
        phases = LongStream.rangeClosed(first, last)
                .mapToInt(period ->
                        model.parameters().calendar().phase(model.axes().time(), period))
                .toArray();
        weights = new double[model.order().components()][times.size()];
        double[] events = model.sourceEvents();
        for (Rows.State row : result.rows(Table.STATES)) {
            int j = row.group() - 1;
            int i = model.order().states(j) > 1 ? model.axes().sources().indexOf(row.source()) : -1;
            int t = i >= 0 ? times.indexOf(row.time()) : -1;
            if (t >= 0) {
                weights[model.order().first(j) + row.state() - 1][t] +=
                        events[i] * model.parameters().membership().get(i, j) + Double.MIN_NORMAL;
            }
        }
    }

    /** The phases that have half their even share of a state that keeps coming back; none if that is every phase. */
    BitSet phases(int component) {
        Cycle cycle = model.parameters().calendar();
        double[] sums = new double[cycle.phases()];
        BitSet all = new BitSet();
        for (int t = 0; t < phases.length; t++) {
            sums[phases[t]] += weights[component][t];
            all.set(phases[t]);
        }
        double even = Vectors.sum(sums) / all.cardinality();
        BitSet usual = new BitSet();
        all.stream().filter(phase -> sums[phase] > even / 2).forEach(usual::set);
        return usual.equals(all) || (isOneTimeline() && spells(component).size() < MOST_SPELLS) ? new BitSet() : usual;
    }

    /** Such as "on Saturdays and Sundays, 5 Oct 2019 to 15 Mar 2020"; empty if there is nothing to say. */
    String when(int component) {
        List<int[]> spells = spells(component);
        if (spells.isEmpty()) {
            return "";
        }
        BitSet usual = phases(component);
        int from = spells.get(0)[0];
        int to = spells.get(spells.size() - 1)[1];
        boolean throughout = to - from > 2 * times.size() / 3;
        if (!usual.isEmpty()) {
            return Words.phases(model.parameters().calendar(), usual) + (throughout ? "" : ", " + span(from, to));
        } else if (spells.size() > MOST_SPELLS || (throughout && spells.size() == 1 && !isOneTimeline())) {
            return throughout ? "at various times" : (isOneTimeline() ? "on and off, " : "mostly ") + span(from, to);
        }
        return (isOneTimeline() ? "" : "mostly ")
                + Words.joined(
                        spells.stream().map(spell -> span(spell[0], spell[1])).toList(), "and");
    }

    /** The length of a state's one spell. Empty if it has more, or if the states of the first periods are not at hand. */
    Optional<String> onlySpell(int component) {
        List<int[]> spells = spells(component);
        if (!isOneTimeline() || spells.size() != 1 || Arrays.stream(weights).allMatch(own -> own[0] == 0)) {
            return Optional.empty();
        }
        int[] spell = spells.get(0);
        boolean cutOff = spell[0] == 0 || spell[1] == times.size() - 1;
        return Optional.of((cutOff ? "lasts at least " : "lasts ") + Words.span(spell[1] - spell[0] + 1, model));
    }

    private boolean isOneTimeline() {
        return model.parameters().timeline() == Timeline.SHARED
                || model.axes().sources().size() == 1;
    }

    /** The first and the last period of each run in which a state holds. */
    private List<int[]> spells(int component) {
        List<int[]> spells = new ArrayList<>();
        double least = isOneTimeline()
                ? 0
                : MOSTLY * Arrays.stream(weights[component]).max().orElse(0);
        IntStream.range(0, times.size())
                .filter(t -> weights[component][t] > least)
                .forEach(t -> {
                    if (t > 0 && weights[component][t - 1] > least) {
                        spells.get(spells.size() - 1)[1] = t;
                    } else {
                        spells.add(new int[] {t, t});
                    }
                });
        return spells;
    }

    /** With short months, and without a year that is said twice. */
    private String span(int from, int to) {
        return (Words.date(model, times.get(from)) + (to > from ? " to " + Words.date(model, times.get(to)) : ""))
                .replaceAll("(\\p{Lu}\\p{Ll}{2})\\p{Ll}+", "$1")
                .replaceFirst("(?<=\\p{Lu}\\p{Ll}{2})( \\d{4})( to .*\\1)$", "$2");
    }
}
