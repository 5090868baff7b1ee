package org.groupdyn.findings.story;

import static org.groupdyn.spi.Change.Part.ANY;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Change;
import org.groupdyn.spi.Change.Part;

/** A change in one sentence, without its capital and its full stop. Figures are those of its first part. */
final class ChangeText {
    private final Change change;
    private final Part lead;
    private final Phrases phrases;

    private ChangeText(Change change, Phrases phrases) {
        this.change = change;
        this.lead = change.lead();
        this.phrases = phrases;
    }

    static String of(Change change, Phrases phrases) {
        return new ChangeText(change, phrases).text();
    }

    private String text() {
        if (change.kind().equals(Change.PAIRING)) {
            return pairing();
        } else if (change.kind().equals(Change.MOVE)) {
            return move() + others(part -> false, "; in " + phrases.sources(List.of(lead.source())) + ", ");
        } else if (Double.isNaN(lead.before() + lead.after())) {
            return phrases.among(sources()) + "there was a change of the kind '" + change.kind() + "'"
                    + (lead.hasLabel() ? " in " + phrases.labels(lead) : "") + " " + when();
        } else if (!lead.hasLabel()) {
            return volume();
        }
        Part former = former(change);
        return phrases.among(sources())
                + (former.equals(lead) ? share() : renamed(former))
                + others(part -> isLike(part, lead) || isLike(part, former), "; at the same time ");
    }

    /** The part with a renamed label's old name; for any other change, the first part. */
    static Part former(Change change) {
        return change.parts().stream()
                .filter(part -> change.kind().equals(Change.RENAMED) && part.hasLabel() && !isLike(part, change.lead()))
                .findFirst()
                .orElse(change.lead());
    }

    /** Whether two parts have the same labels, which move the same way. */
    static boolean isLike(Part part, Part other) {
        return part.labels().equals(other.labels()) && rose(part) == rose(other);
    }

    /** Whether a part has its change's shape, and dates within a period of it; of a drift, within a fifth of its length. */
    static boolean isAtItsTime(Part part, Change change) {
        Change.Dates whole = change.dates();
        Change.Dates own = part.dates().orElse(whole);
        long end = whole.end().orElse(whole.start());
        long slack = Math.max(1, whole.gradual() ? (end - whole.start()) / 5 : 0);
        return own.isSpell() == whole.isSpell()
                && own.gradual() == whole.gradual()
                && Math.abs(own.start() - whole.start()) <= slack
                && Math.abs(own.end().orElse(own.start()) - end) <= slack;
    }

    private static boolean rose(Part part) {
        return part.after() > part.before();
    }

    private static String verb(Part part) {
        return rose(part) ? "rose" : "fell";
    }

    /** The sources in which the lead's labels moved as it did. */
    private List<Integer> sources() {
        return change.parts().stream()
                .filter(part -> part.equals(lead) || (isLike(part, lead) && isAtItsTime(part, change)))
                .map(Part::source)
                .toList();
    }

    /** Says whose the figures are, where the sentence has several sources. */
    private String whose() {
        return sources().size() > 1 ? " (in " + phrases.sources(List.of(lead.source())) + ")" : "";
    }

    private String when() {
        Change.Dates dates = change.dates();
        if (dates.end().isEmpty()) {
            return phrases.during(dates.start());
        }
        return (dates.gradual() ? "between " : "from ")
                + phrases.time(dates.start())
                + (dates.gradual() ? " and " : " to ")
                + phrases.time(dates.end().getAsLong());
    }

    private String share() {
        String labels = phrases.labels(lead);
        String before = Phrases.percent(lead.before(), lead.after());
        String after = Phrases.percent(lead.after(), lead.before());
        if (change.dates().isSpell()) {
            return labels + " had " + after + " of the events" + whose() + " " + when() + ", against " + before
                    + " before";
        } else if (change.kind().equals(Change.NEW) && lead.before() == 0) {
            return labels + " appeared " + when() + ", with " + after + " of the events" + whose();
        } else if (change.kind().equals(Change.GONE) && lead.after() == 0) {
            return labels + " vanished " + when() + ", from " + before + " of the events" + whose();
        }
        return labels + " " + course(before, after) + " of the events" + whose() + " " + when();
    }

    private String course(String before, String after) {
        return verb(lead) + (change.dates().gradual() ? " gradually" : "") + " from " + before + " to " + after;
    }

    private String renamed(Part former) {
        return phrases.labels(lead) + " took the place of " + phrases.labels(former, false) + " " + when() + ", with "
                + Phrases.percent(lead.after(), 0) + " of the events" + whose();
    }

    private String volume() {
        String before = Phrases.number(lead.before(), lead.after());
        String after = Phrases.number(lead.after(), lead.before());
        String unit = " events " + phrases.perPeriod() + whose();
        String opening = phrases.among(sources());
        List<Integer> opposite = change.parts().stream()
                .filter(part -> !isLike(part, lead) && part.source() != ANY && isAtItsTime(part, change))
                .map(Part::source)
                .toList();
        String rest =
                opposite.isEmpty() ? "" : "; it " + (rose(lead) ? "fell" : "rose") + " in " + phrases.sources(opposite);
        if (change.dates().isSpell()) {
            return opening + "the volume was " + after + unit + " " + when() + ", against " + before + " before" + rest;
        } else if (change.dates().end().isEmpty() && lead.before() * lead.after() == 0) {
            return opening
                    + (rose(lead)
                            ? "events began " + when() + ", with " + after
                            : "events ceased " + when() + ", from " + before)
                    + unit
                    + rest;
        }
        return opening + "the volume " + course(before, after) + unit + " " + when() + rest;
    }

    private String move() {
        List<Integer> movers = change.parts().stream()
                .filter(part -> !part.hasLabel() && Double.isNaN(part.before()))
                .map(Part::source)
                .toList();
        Change.Peers peers = lead.peers();
        return phrases.sources(movers.isEmpty() ? List.of(lead.source()) : movers) + " changed sides " + when()
                + (peers.left().isEmpty() ? "" : ", away from " + phrases.sources(peers.left()))
                + (peers.joined().isEmpty() ? "" : ", toward " + phrases.sources(peers.joined()));
    }

    private String pairing() {
        List<Change.Label> members =
                change.parts().stream().flatMap(part -> part.labels().stream()).toList();
        List<String> names = members.stream()
                .map(label -> Phrases.quoted(label.name(phrases.axes())))
                .toList();
        return "who goes with whom changed " + when() + ": "
                + (members.isEmpty()
                        ? "some"
                        : Words.printable(phrases.column(members.get(0))) + " " + Phrases.few(names))
                + " took up with others";
    }

    /** What else moved in the lead's source or sources, apart from what has been told. */
    private String others(Predicate<Part> told, String opening) {
        List<String> clauses = new ArrayList<>();
        for (boolean rising : List.of(true, false)) {
            List<String> labels = new ArrayList<>();
            Part last = new Part(ANY, List.of(), rising ? 1 : 0, rising ? 0 : 1);
            for (Part part : change.parts()) {
                boolean here = (part.source() == lead.source() || part.source() == ANY || lead.source() == ANY)
                        && isAtItsTime(part, change);
                if (here
                        && !told.test(part)
                        && !Double.isNaN(part.before())
                        && rose(part) == rising
                        && !isLike(part, last)) {
                    labels.add(
                            part.hasLabel()
                                    ? phrases.labels(part, labels.isEmpty() || !Phrases.sameColumns(part, last))
                                    : "the volume");
                    last = part;
                }
            }
            if (!labels.isEmpty()) {
                clauses.add(Phrases.few(labels) + (rising ? " rose" : " fell"));
            }
        }
        return clauses.isEmpty() ? "" : opening + String.join(", and ", clauses);
    }
}
