package org.groupdyn.app.changes;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.groupdyn.app.store.History.Shift;

/**
 * Says which of a log's changes have been told before. More data moves a change's date, turns a step into a drift, and
 * spreads it over more sources and labels, and it is still the same change.
 */
final class Retelling {
    /** Two accounts of one event may date it this many periods apart. */
    private static final int SAME_TIME = 2;

    private final Shifts told;
    private final Shifts found;
    private final long lastPeriod;

    /** The told shifts that were not found again in their very series. */
    private final List<Shift> lost;

    Retelling(List<Shift> told, List<Shifts.OfChange> changes, long lastPeriod) {
        List<Shift> shifts = changes.stream().flatMap(Shifts.OfChange::all).toList();
        this.told = new Shifts(told);
        this.found = new Shifts(shifts);
        this.lastPeriod = lastPeriod;
        Set<Shift> again = new HashSet<>();
        shifts.forEach(shift -> versions(shift).filter(shift::hasSeriesOf).forEach(again::add));
        this.lost = told.stream().filter(shift -> !again.contains(shift)).toList();
    }

    /** The told shifts that a found one may be. Of several like it, only the nearest can be a told one, with its parts. */
    private Stream<Shift> versions(Shift shift) {
        return told.like(shift)
                .filter(old -> isNear(shift, old))
                .filter(old -> found.like(shift)
                        .noneMatch(other -> other.gapTo(old) < shift.gapTo(old) && !other.holds(shift)));
    }

    /** Whether a shift has lasted for longer than another lies from it, so that the two rest mostly on the same periods. */
    private boolean isNear(Shift shift, Shift other) {
        return shift.gapTo(other) <= lastPeriod - shift.start() + 1;
    }

    private static boolean coincide(Shift one, Shift other) {
        return Math.abs(one.start() - other.start()) <= SAME_TIME;
    }

    /** Whether a found shift has been told in its own series. */
    boolean isTold(Shift shift) {
        return versions(shift).findAny().isPresent();
    }

    /** Whether a found change's first row has been told, or a row near it was the first of a told change. */
    boolean isTold(Shifts.OfChange change) {
        return isTold(change.lead())
                || change.latest().stream()
                        .filter(shift -> isNear(change.lead(), shift))
                        .flatMap(this::versions)
                        .anyMatch(Shift::leads);
    }

    /** Whether it has just taken the place of a told change of its time and sources, as one label's fall can of another's rise. */
    boolean replacesTold(Shift shift) {
        return lost.stream()
                .anyMatch(old -> old.leads()
                        && coincide(shift, old)
                        && (old.source().equals(shift.source())
                                || old.source().isEmpty()
                                || shift.source().isEmpty()));
    }

    /** The shifts of a told change that count as told. One that has joined it with another date may yet be news. */
    Stream<Shift> toldWith(Shifts.OfChange change) {
        return change.all().filter(shift -> coincide(shift, change.lead()) || isTold(shift));
    }

    /** The told shifts that were not found. They are remembered, since they may be found again. */
    Stream<Shift> lost() {
        return lost.stream().map(Shift::notLeading);
    }
}
