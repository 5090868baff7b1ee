package org.groupdyn.findings.shares;

import java.util.Comparator;
import java.util.List;
import org.groupdyn.spi.Change.Label;

/**
 * The events that have some labels.
 *
 * @param labels in the order of their columns
 */
record Subject(List<Label> labels) {
    static final Subject ALL = new Subject(List.of());

    /** The columns of the labels. Subjects of one family share no events. */
    List<Integer> family() {
        return labels.stream().map(Label::column).toList();
    }

    /** Whether another subject has another value in one of this one's columns. */
    boolean excludes(Subject other) {
        for (Label own : labels) {
            for (Label theirs : other.labels) {
                if (own.column() == theirs.column() && own.value() != theirs.value()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether all of another subject's events are this one's. */
    boolean covers(Subject other) {
        return other.labels.containsAll(labels);
    }

    /** The same events of unordered pairs, whose two columns are swapped. */
    Subject mirrored() {
        return new Subject(labels.stream()
                .map(label -> new Label(1 - label.column(), label.value()))
                .sorted(Comparator.comparingInt(Label::column))
                .toList());
    }
}
