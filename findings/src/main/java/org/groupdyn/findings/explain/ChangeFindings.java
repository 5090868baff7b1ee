package org.groupdyn.findings.explain;

import static org.groupdyn.spi.Change.Part.ANY;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.findings.series.Periods;
import org.groupdyn.findings.story.ModelLinks;
import org.groupdyn.findings.story.Ranking;
import org.groupdyn.findings.story.Story;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Change;

/** A change as a finding, with the counts of its first part in each period. */
final class ChangeFindings {
    private ChangeFindings() {}

    static Candidate of(Change change, Story story, ModelLinks links) {
        Change.Part lead = change.lead();
        Change.Dates dates = change.dates();
        Counts counts = story.counts();
        boolean counted = !Double.isNaN(lead.before() + lead.after());
        Map<Long, Movement.Tally> tallies = counted ? tallies(counts, lead) : Map.of();
        List<ReportRows.Evidence> evidence = new ArrayList<>();
        tallies.forEach((period, tally) -> evidence.add(new ReportRows.Evidence(
                0, part(dates, period), counts.axes().time().label(period), tally.events(), tally.matching())));
        Optional<Rows.Switch> behind = links.switchOf(change);
        return new Candidate(
                new ReportRows.Finding(
                        0,
                        counted && !lead.hasLabel() ? "volume" : dates.gradual() ? "drift" : "change",
                        story.text(change),
                        counted
                                ? "That is " + inWords(tallies, dates::isAfter, lead, story) + ", against "
                                        + inWords(tallies, dates::isBefore, lead, story) + " before."
                                : "The log was compared from " + story.phrases().time(dates.since()) + " to "
                                        + story.phrases().time(dates.until()) + ".",
                        lead.source() == ANY ? null : counts.axes().sources().get(lead.source()),
                        counts.axes().time().label(dates.start()),
                        behind.map(Rows.Switch::group).orElse(null),
                        behind.map(Rows.Switch::from).orElse(null),
                        behind.map(Rows.Switch::to).orElse(null)),
                evidence,
                change.weight(),
                Ranking.topics(lead));
    }

    /** What a period counts for. */
    static String part(Change.Dates dates, long period) {
        return dates.isAfter(period) ? "after" : dates.isBefore(period) ? "before" : "other";
    }

    /** For a volume, each period stands as one event, and its events as the matching ones. */
    private static Map<Long, Movement.Tally> tallies(Counts counts, Change.Part part) {
        Map<Long, Movement.Tally> tallies = new TreeMap<>();
        if (!part.hasLabel()) {
            Periods periods = new Periods(counts);
            for (int t = 0; t < periods.size(); t++) {
                tallies.put(periods.get(t), new Movement.Tally(1, 0));
            }
        }

        for (Series series :
                part.source() == ANY ? counts.series() : List.of(counts.series().get(part.source()))) {
            for (Slice slice : series.slices()) {
                if (slice.cells() > 0) {
                    tallies.merge(
                            slice.period(),
                            new Movement.Tally(
                                    part.hasLabel() ? slice.events() : 0, part.eventsIn(slice, counts.axes())),
                            Movement.Tally::plus);
                }
            }
        }
        return tallies;
    }

    private static String inWords(
            Map<Long, Movement.Tally> tallies, LongPredicate periods, Change.Part part, Story story) {
        List<Movement.Tally> own = tallies.entrySet().stream()
                .filter(entry -> periods.test(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        Movement.Tally sum = own.stream().reduce(Movement.Tally.NONE, Movement.Tally::plus);
        return (part.hasLabel() ? sum.inWords() + " events" : Words.count(Math.rint(sum.matching()), "event")) + " in "
                + Words.count(own.size(), story.phrases().vocabulary().period());
    }
}
