package org.groupdyn.app.changes;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.groupdyn.app.store.History.Label;
import org.groupdyn.app.store.History.Shift;
import org.groupdyn.findings.story.Story;
import org.groupdyn.result.ReportRows;
import org.groupdyn.spi.Change;

/** Some shifts, by their series. They name sources and labels by text, so those of different logs compare. */
final class Shifts {
    private static final Label NO_LABEL = new Label("", "");

    private final Map<Label, Map<String, List<Shift>>> byLabelAndSource = new HashMap<>();

    Shifts(Collection<Shift> shifts) {
        for (Shift shift : shifts) {
            keys(shift)
                    .forEach(label -> byLabelAndSource
                            .computeIfAbsent(label, any -> new LinkedHashMap<>())
                            .computeIfAbsent(shift.source(), any -> new ArrayList<>())
                            .add(shift));
        }
    }

    private static List<Label> keys(Shift shift) {
        return shift.labels().isEmpty() ? List.of(NO_LABEL) : shift.labels();
    }

    /** Those that go the same way in the same series, or in one that holds it or is a part of it. */
    Stream<Shift> like(Shift shift) {
        return keys(shift).stream()
                .map(label -> byLabelAndSource.getOrDefault(label, Map.of()))
                .flatMap(bySource -> shift.source().isEmpty()
                        ? bySource.values().stream()
                        : Stream.of("", shift.source()).map(source -> bySource.getOrDefault(source, List.of())))
                .flatMap(List::stream)
                .filter(other -> other.direction() == shift.direction()
                        && (other.labels().containsAll(shift.labels())
                                || shift.labels().containsAll(other.labels())));
    }

    /**
     * A change as shifts.
     *
     * @param latest each row's last shift
     * @param earlier the starts of the rows that are spells
     */
    record OfChange(Change change, List<Shift> latest, List<Shift> earlier) {
        Shift lead() {
            return latest.get(0);
        }

        Stream<Shift> all() {
            return Stream.concat(earlier.stream(), latest.stream());
        }
    }

    /** The shifts of a story's changes. */
    static List<OfChange> of(Story story) {

        Iterator<ReportRows.Change> rows = story.rows(0, Optional.empty()).iterator();
        List<OfChange> changes = new ArrayList<>();
        for (Change change : story.changes()) {
            OfChange shifts = new OfChange(change, new ArrayList<>(), new ArrayList<>());
            for (Change.Part part : change.parts()) {
                ReportRows.Change row = rows.next();
                String source = requireNonNullElse(row.source(), "");
                List<Label> labels = labels(row);
                int direction = (int) Math.signum(part.after() - part.before());
                Change.Dates dates = part.dates().orElse(change.dates());
                boolean leads = shifts.latest.isEmpty();
                long start = dates.start();
                long end = dates.end().orElse(start);
                if (dates.isSpell()) {
                    shifts.earlier.add(new Shift(source, labels, direction, start, start, leads));
                    shifts.latest.add(new Shift(source, labels, -direction, end + 1, end + 1, leads));
                } else {
                    shifts.latest.add(new Shift(source, labels, direction, start, end, leads));
                }
            }
            changes.add(shifts);
        }
        return changes;
    }

    private static List<Label> labels(ReportRows.Change row) {
        return Stream.of(
                        new Label(requireNonNullElse(row.column(), ""), requireNonNullElse(row.label(), "")),
                        new Label(requireNonNullElse(row.column2(), ""), requireNonNullElse(row.label2(), "")))
                .filter(label -> !label.equals(NO_LABEL))
                .toList();
    }
}
