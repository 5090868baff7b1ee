package org.groupdyn.findings.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.groupdyn.data.Counts;
import org.groupdyn.findings.shares.Rhythm;
import org.groupdyn.findings.story.ModelLinks;
import org.groupdyn.findings.story.Ranking;
import org.groupdyn.findings.story.Story;
import org.groupdyn.result.Findings;
import org.groupdyn.result.Naming;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Result;
import org.groupdyn.result.Table;
import org.groupdyn.result.Words;

/** Adds the tables that need the counts, so that a report can be drawn again without them. */
public final class Explanation {
    private static final int MOST_FINDINGS = 5;

    private Explanation() {}

    /**
     * A result that has its states and anomalies, with the changes, findings, shifts, state pairs and misfits too.
     *
     * @param top how many changes to list; 0 is all
     */
    public static Result addTo(Result result, Counts counts, Story story, int top) {
        Timelines timelines = new Timelines(result.model(), counts, result.rows(Table.STATES));
        List<LabelShifts> sides = LabelShifts.ofColumns(timelines);
        ModelLinks links = new ModelLinks(
                result.model(), result.rows(Table.SWITCHES), story.counts().axes());
        List<Rhythm> rhythms = Rhythm.find(story.counts(), story.search().falseAlarms());
        List<Candidate> dated = story.changes().stream()
                .limit(MOST_FINDINGS)
                .map(change -> ChangeFindings.of(change, story, links))
                .toList();
        List<Candidate> candidates = new ArrayList<>(dated);
        rhythms.forEach(rhythm -> candidates.add(CalendarFindings.of(rhythm, story.phrases())));
        Patterns patterns = new Patterns(timelines, sides, new Naming(result), story);
        timelines.moving().forEach(group -> patterns.recurring(group).ifPresent(candidates::add));
        patterns.groups().ifPresent(candidates::add);
        unusual(result).ifPresent(candidates::add);
        List<Candidate> chosen = Ranking.of(candidates, Candidate::weight, Candidate::topics).stream()
                .limit(MOST_FINDINGS)
                .sorted(Comparator.comparing(one -> !dated.contains(one)))
                .toList();

        List<ReportRows.Finding> findings = new ArrayList<>();
        List<ReportRows.Evidence> evidence = new ArrayList<>();
        for (Candidate candidate : chosen) {
            findings.add(candidate.finding());
            candidate
                    .evidence()
                    .forEach(row -> evidence.add(new ReportRows.Evidence(
                            findings.size(), row.part(), row.time(), row.events(), row.matching())));
        }
        if (story.found() == 0) {
            NoChange.of(result, story, !rhythms.isEmpty()).ifPresent(findings::add);
        }
        int further = story.changes().size()
                - (int) chosen.stream().filter(dated::contains).count();
        if (further > 0) {
            findings.add(
                    more(further, top > 0 && story.changes().size() > top ? "the first " + Words.number(top) : "all"));
        }
        Courses courses = new Courses(story);
        return result.with(Table.CHANGES, story.rows(top, Optional.of(links)))
                .with(Table.FINDINGS, Findings.ranked(findings))
                .with(Table.EVIDENCE, evidence)
                .with(Table.CHANGE_COUNTS, courses.ofChanges(top))
                .with(Table.LABEL_COUNTS, courses.ofLabels())
                .with(Table.MOVES, Moves.of(story, links, top))
                .with(Table.SHIFTS, new SwitchShifts(timelines, sides).rows())
                .with(Table.STATE_PAIRS, StatePairs.of(timelines))
                .with(Table.MISFITS, Misfits.of(timelines));
    }

    /** A score of z standard deviations is worth z²/2 nats. */
    private static Optional<Candidate> unusual(Result result) {
        return Findings.unusual(result).map(finding -> {
            double score = result.rows(Table.ANOMALIES).get(0).score();
            return new Candidate(finding, List.of(), score * score / 2, List.of());
        });
    }

    private static ReportRows.Finding more(int further, String listed) {
        return new ReportRows.Finding(
                0,
                "more",
                (further == 1 ? "There is " : "There are ") + Words.count(further, "further change") + ".",
                Table.CHANGES.fileName() + " lists " + listed + ", the most important first.",
                null,
                null,
                null,
                null,
                null);
    }
}
