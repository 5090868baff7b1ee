package org.groupdyn.findings.story;

import static org.groupdyn.spi.Change.Part.ANY;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Change;
import org.groupdyn.text.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * What happened in a log: the changes of all finders, merged and ranked.
 *
 * @param changes those that were asked for, the most important first
 * @param found how many there are in all
 */
public record Story(Counts counts, Phrases phrases, Search search, List<Change> changes, int found) {
    /** Fewer periods leave no room for two levels and their noise. */
    public static final int LEAST_PERIODS = 6;

    /**
     * How the changes were looked for.
     *
     * @param finders how many finders ran
     */
    public record Search(int finders, double falseAlarms, int periods) {}

    /** The story of the changes that start or end from a period on. */
    public static Story of(List<Change> found, Search search, Counts counts, Vocabulary vocabulary, long since) {
        List<Change> merged = Merging.of(found, counts);
        List<Change> asked = merged.stream()
                .filter(change -> change.dates().end().orElse(change.dates().start()) >= since)
                .toList();
        return new Story(
                counts,
                new Phrases(counts.axes(), vocabulary),
                search,
                Ranking.of(asked, Change::weight, change -> Ranking.topics(change.lead())),
                merged.size());
    }

    /** The story of some changes that needed no search, in their order. */
    public static Story known(List<Change> changes, Counts counts) {
        Phrases phrases =
                new Phrases(counts.axes(), new Vocabulary(counts.axes().time(), Map.of()));
        return new Story(counts, phrases, new Search(0, 0, 0), changes, changes.size());
    }

    /** A change in one sentence. */
    public String text(Change change) {
        return Words.sentence(ChangeText.of(change, phrases));
    }

    /** The rows of the first changes; with 0, of all. */
    public List<ReportRows.Change> rows(int top, Optional<ModelLinks> links) {
        List<ReportRows.Change> rows = new ArrayList<>();
        for (int rank = 1; rank <= changes.size() && (top == 0 || rank <= top); rank++) {
            Change change = changes.get(rank - 1);
            String text = Words.sentence(ChangeText.of(change, phrases)
                    + links.map(known -> known.clause(change)).orElse(""));
            for (Change.Part part : change.parts()) {
                rows.add(row(rank, change, part, text));
            }
        }
        return rows;
    }

    private ReportRows.Change row(int rank, Change change, Change.Part part, String text) {
        Axes axes = phrases.axes();
        List<String> values = part.labels().stream()
                .flatMap(label -> Stream.of(phrases.column(label), label.name(axes)))
                .toList();
        boolean counted = !Double.isNaN(part.before() + part.after());
        Change.Dates dates = part.dates().orElse(change.dates());
        return new ReportRows.Change(
                rank,
                kindOf(part, change),
                part.source() == ANY ? null : axes.sources().get(part.source()),
                cell(values, 0),
                cell(values, 1),
                cell(values, 2),
                cell(values, 3),
                axes.time().label(dates.start()),
                dates.end().isPresent() ? axes.time().label(dates.end().getAsLong()) : null,
                counted ? part.before() : null,
                counted ? part.after() : null,
                text);
    }

    /** A part that only goes with a change is told as what it is itself. */
    private static String kindOf(Change.Part part, Change change) {
        boolean leads = ChangeText.isLike(part, change.lead()) || ChangeText.isLike(part, ChangeText.former(change));
        if (Double.isNaN(part.before())
                || (leads
                        && (ChangeText.isAtItsTime(part, change)
                                || change.kind().equals(Change.RENAMED)))) {
            return change.kind();
        } else if (!part.hasLabel()) {
            return Change.VOLUME;
        }
        Change.Dates dates = part.dates().orElse(change.dates());
        if (dates.end().isPresent()) {
            return dates.gradual() ? Change.DRIFT : Change.SPELL;
        }
        return leads ? change.kind() : part.before() == 0 ? Change.NEW : part.after() == 0 ? Change.GONE : Change.STEP;
    }

    private static @Nullable String cell(List<String> values, int at) {
        return at < values.size() ? values.get(at) : null;
    }
}
