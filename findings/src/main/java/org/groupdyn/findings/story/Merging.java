package org.groupdyn.findings.story;

import static org.groupdyn.spi.Change.Part.ANY;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.groupdyn.data.Counts;
import org.groupdyn.spi.Change;
import org.groupdyn.spi.Change.Part;

/** Makes one change of what several finders saw of one event. */
final class Merging {
    /** Dates are the same if they lie within one period, or within this share of the log. */
    private static final double SAME_TIME = 0.02;

    private final List<Change> changes;
    private final double slack;

    private Merging(List<Change> changes, long span) {
        this.changes = new ArrayList<>(changes);
        this.changes.sort(Comparator.comparingDouble(change -> -change.weight()));
        this.slack = Math.max(1, SAME_TIME * span);
    }

    static List<Change> of(List<Change> changes, Counts counts) {
        Merging merging = new Merging(changes, counts.lastPeriod() - counts.firstPeriod());
        merging.dropMixtures();
        merging.absorb(is(Change.MOVE), (move, part) -> part.hasLabel() && names(move, part.source()), true);
        merging.absorb(
                is(Change.PAIRING),
                (pairing, part) -> pairsAMover(pairing, part, counts.axes().symmetric()),
                false);
        merging.absorb(change -> !change.kind().equals(Change.VOLUME), Merging::makesVolume, true);
        merging.absorb(
                change -> true, (change, part) -> change.parts().stream().anyMatch(own -> repeats(part, own)), false);
        return merging.changes;
    }

    private static Predicate<Change> is(String kind) {
        return change -> change.kind().equals(kind);
    }

    private static boolean names(Change change, int source) {
        return change.parts().stream().anyMatch(part -> part.source() == source);
    }

    /** Pairings are judged over all sources, so a source that moves, begins or ends looks like one. */
    private void dropMixtures() {
        List<Change> ofSources = changes.stream()
                .filter(is(Change.MOVE).or(is(Change.VOLUME)))
                .filter(change -> !names(change, ANY))
                .toList();
        changes.removeIf(is(Change.PAIRING)
                .and(pairing -> ofSources.stream()
                        .anyMatch(other -> coincide(pairing, other) && other.weight() > pairing.weight() / 2)));
    }

    /** Each change of a kind takes from the changes of its time the parts that it accounts for, and may keep them. */
    private void absorb(Predicate<Change> kind, BiPredicate<Change, Part> accountsFor, boolean keeps) {
        for (int at = 0; at < changes.size(); at++) {
            for (int o = 0; o < changes.size() && kind.test(changes.get(at)); o++) {
                Change change = changes.get(at);
                Change other = changes.get(o);
                if (o == at || !coincide(change, other) || (keeps && kind.test(other))) {
                    continue;
                }
                List<Part> taken = other.parts().stream()
                        .filter(part -> accountsFor.test(change, part))
                        .toList();
                if (taken.isEmpty()) {
                    continue;
                }
                double weight = other.weight() * taken.size() / other.parts().size();
                changes.set(
                        at,
                        new Change(
                                change.kind(),
                                Stream.concat(
                                                change.parts().stream(),
                                                keeps
                                                        ? taken.stream().map(part -> part.dated(other.dates()))
                                                        : Stream.of())
                                        .toList(),
                                change.dates(),
                                Math.max(change.weight(), weight)));
                List<Part> left = new ArrayList<>(other.parts());
                left.removeAll(taken);
                if (left.isEmpty()) {
                    changes.remove(o);
                    at -= o-- < at ? 1 : 0;
                } else {
                    // Half of a renaming is none.
                    String name = other.kind().equals(Change.RENAMED) ? Change.STEP : other.kind();
                    changes.set(
                            o,
                            new Change(
                                    name,
                                    left,
                                    left.get(0).dates().orElse(other.dates()),
                                    Math.max(0, other.weight() - weight)));
                }
            }
        }
    }

    /** Whether the other change may have happened at the time of the one. The less it explains, the less sure is its date. */
    private boolean coincide(Change one, Change other) {
        Change.Dates first = one.dates();
        Change.Dates second = other.dates();
        double own = slack + Math.min(0.2, 2 / other.weight()) * (second.until() - second.since());
        if (first.isSpell() != second.isSpell() && !other.kind().equals(Change.VOLUME)) {
            return false;
        }
        // A short drift and a step in its middle coincide too.
        double longer = (double) (drifting(first) - drifting(second));
        return Math.abs(first.start() - second.start() + longer / 2) <= own && Math.abs(longer) <= 6 * own;
    }

    private static long drifting(Change.Dates dates) {
        return dates.gradual() ? dates.end().orElseThrow() - dates.start() : 0;
    }

    private static boolean pairsAMover(Change pairing, Part part, boolean symmetric) {
        return part.labels().size() == 2
                && pairing.parts().stream()
                        .flatMap(mover -> mover.labels().stream())
                        .anyMatch(mover -> part.labels().stream()
                                .anyMatch(own ->
                                        own.value() == mover.value() && (symmetric || own.column() == mover.column())));
    }

    /** Whether a volume's change is mostly that of a change's labels: the other events move less than half as much. */
    private static boolean makesVolume(Change change, Part volume) {
        if (volume.hasLabel() || !(volume.before() > 0 && volume.after() > 0)) {
            return false;
        }
        double before = 1;
        double after = 1;
        for (Part part : change.parts()) {
            if (part.hasLabel()
                    && Phrases.sameColumns(part, change.lead())
                    && (part.source() == volume.source() || part.source() == ANY)) {
                before -= part.before();
                after -= part.after();
            }
        }
        double whole = Math.log(volume.after() / volume.before());
        return (whole + Math.log(after / before)) / whole < 0.5;
    }

    private static boolean repeats(Part part, Part other) {
        return part.source() == other.source()
                && part.labels().equals(other.labels())
                && (part.after() - part.before()) * (other.after() - other.before()) > 0;
    }
}
