package org.groupdyn.findings.explain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.findings.story.Phrases;
import org.groupdyn.findings.story.Story;
import org.groupdyn.model.Model;
import org.groupdyn.result.Naming;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Change;
import org.jspecify.annotations.Nullable;

/** The model's findings, which have no date: what comes and goes, and what tells the groups apart. */
record Patterns(Timelines timelines, List<LabelShifts> sides, Naming naming, Story story) {
    /** A state comes and goes if a timeline that has it enters it this often, on average. */
    private static final double LEAST_VISITS = 2.5;
    /** Fewer spells than this are better told by their dates. */
    private static final int LEAST_SPELLS = 4;

    private Model model() {
        return timelines.model();
    }

    /** What differs in a state that keeps coming back, unless the calendar or a lasting change accounts for it. */
    Optional<Candidate> recurring(int group) {
        int[] sources = timelines.witnesses(group);
        return IntStream.range(0, model().order().states(group))
                .filter(state ->
                        naming.phases(model().order().first(group) + state).isEmpty())
                .filter(state -> comesAndGoes(spells(group, sources, state), timelines.isShared() ? 1 : sources.length))
                .boxed()
                .max(Comparator.comparingDouble(state -> departure(group, state)))
                .flatMap(state -> lead(
                                sources,
                                (source, period) -> timelines.state(source, group, period) == state,
                                side -> (label, rose) -> rose
                                                && side.side()
                                                                .factor(
                                                                        label,
                                                                        model().order()
                                                                                        .first(group)
                                                                                + state)
                                                        > 1
                                        ? 1
                                        : 0)
                        .filter(lead -> !changedForGood(lead, sources))
                        .map(lead -> {
                            List<Integer> spells = spells(group, sources, state);
                            double length = spells.stream()
                                    .mapToInt(periods -> periods)
                                    .average()
                                    .orElse(0);
                            String text = (sources.length == timelines.active().length
                                            ? ""
                                            : "in " + named(sources, group) + ", ")
                                    + "spells come and go in which " + shares(lead) + " otherwise";
                            String more = " There were " + Words.number(spells.size()) + " such spells, of "
                                    + Words.span(length, model()) + " on average.";
                            return candidate(
                                    "recurring",
                                    text,
                                    more,
                                    lead,
                                    List.of("otherwise", "in these spells"),
                                    group,
                                    state + 1);
                        }));
    }

    /** Whether a lasting change in the busiest of some sources is about a movement's first label. */
    private boolean changedForGood(Movement lead, int[] sources) {
        // The finders may have seen a summary of the log, which numbers things otherwise.
        Axes axes = story.counts().axes();
        int source = axes.sources().indexOf(model().axes().sources().get(sources[0]));
        int label = axes.columns()
                .get(lead.side().column())
                .values()
                .indexOf(lead.side().side().labels().get(lead.labels().get(0)));
        return story.changes().stream()
                .filter(change -> !change.dates().isSpell())
                .flatMap(change -> change.parts().stream())
                .anyMatch(part -> (part.source() == Change.Part.ANY || part.source() == source)
                        && part.labels().contains(new Change.Label(lead.side().column(), label)));
    }

    private String named(int[] sources, int group) {
        String names = new Phrases(model().axes(), story.phrases().vocabulary())
                .sources(Arrays.stream(sources).boxed().toList());
        return sources.length > 1 ? names + " (group " + (group + 1) + ")" : names;
    }

    /** One long spell with a few stray periods at its border is an era. */
    private static boolean comesAndGoes(List<Integer> spells, int timelines) {
        IntSummaryStatistics lengths =
                spells.stream().mapToInt(periods -> periods).summaryStatistics();
        return lengths.getCount() >= Math.max(LEAST_SPELLS, LEAST_VISITS * timelines)
                && 2L * lengths.getMax() <= lengths.getSum();
    }

    /** The length of each spell in a state in some sources. */
    private List<Integer> spells(int group, int[] sources, int state) {
        BitSet wanted = new BitSet();
        Arrays.stream(sources).forEach(wanted::set);
        return timelines.paths(group).stream()
                .filter(path -> wanted.get(path.sources()[0]))
                .flatMap(path -> {
                    int[] starts = IntStream.concat(IntStream.of(0), Arrays.stream(path.switches()))
                            .toArray();
                    return IntStream.range(0, starts.length)
                            .filter(run -> path.states()[starts[run]] == state)
                            .mapToObj(run ->
                                    (run + 1 < starts.length ? starts[run + 1] : path.states().length) - starts[run]);
                })
                .toList();
    }

    /** How far a state is from its group's mean, by the events that it makes. */
    private double departure(int group, int state) {
        int component = model().order().first(group) + state;
        return timelines.profile().stateShare(component)
                * sides.stream()
                        .mapToDouble(side -> side.side().departure(component))
                        .sum();
    }

    /** The group whose sources differ most from all others. One source is no group, and neither is a stretch of time. */
    Optional<Candidate> groups() {
        int groups = model().order().groups();
        int[] all = timelines.active();
        return IntStream.range(0, groups)
                .filter(j -> timelines.sourcesOf(j).length > 1 && timelines.sourcesOf(j).length < all.length)
                .boxed()
                .flatMap(j -> {
                    int[] own = timelines.sourcesOf(j);
                    BitSet led = new BitSet();
                    Arrays.stream(own).forEach(led::set);
                    return lead(all, (source, period) -> led.get(source), side -> (label, rose) -> rose ? 1 : 0)
                            .filter(any -> areContemporaries(led))
                            .map(lead -> {
                                String text = "the " + Words.sources(model()) + " are mixes of " + groups
                                        + " groups. In "
                                        + named(own, j) + ", " + shares(lead)
                                        + " elsewhere";
                                return candidate(
                                        "groups",
                                        text,
                                        "",
                                        lead,
                                        List.of("elsewhere", "where group " + (j + 1) + " leads"),
                                        j,
                                        null);
                            })
                            .stream();
                })
                .max(Comparator.comparingDouble(Candidate::weight));
    }

    /** Whether some sources and the others have their events in the same periods, for the most part. */
    private boolean areContemporaries(BitSet some) {
        Map<Long, double[]> events = new TreeMap<>();
        double[] totals = new double[2];
        for (Series series : timelines.counts().series()) {
            int side = some.get(series.source()) ? 1 : 0;
            totals[side] += series.events();
            series.slices()
                    .forEach(slice ->
                            events.computeIfAbsent(slice.period(), any -> new double[2])[side] += slice.events());
        }
        return events.values().stream()
                        .mapToDouble(both -> Math.min(both[0] / totals[0], both[1] / totals[1]))
                        .sum()
                > 0.5;
    }

    /** The strongest movement from the other slices of some sources to the chosen ones. */
    private Optional<Movement> lead(
            int[] sources, Timelines.Selection chosen, Function<LabelShifts, LabelShifts.Relevance> relevance) {
        List<Slice> others = timelines.slices(sources, (source, period) -> !chosen.has(source, period));
        return Movement.between(model(), sides, others, timelines.slices(sources, chosen), relevance).stream()
                .findFirst();
    }

    private static String shares(Movement lead) {
        double share = lead.after().share();
        double other = lead.before().share();
        return Phrases.percent(share, other) + " of the events have " + lead.phrase() + ", against "
                + Phrases.percent(other, share);
    }

    private static Candidate candidate(
            String kind,
            String text,
            String more,
            Movement lead,
            List<String> parts,
            int group,
            @Nullable Integer state) {
        return new Candidate(
                new ReportRows.Finding(
                        0,
                        kind,
                        Words.sentence(text),
                        "That is " + lead.after().inWords() + " events, against "
                                + lead.before().inWords() + "." + more,
                        null,
                        null,
                        group + 1,
                        null,
                        state),
                List.of(
                        new ReportRows.Evidence(
                                0,
                                parts.get(0),
                                null,
                                lead.before().events(),
                                lead.before().matching()),
                        new ReportRows.Evidence(
                                0,
                                parts.get(1),
                                null,
                                lead.after().events(),
                                lead.after().matching())),
                lead.gain(),
                lead.topics());
    }
}
