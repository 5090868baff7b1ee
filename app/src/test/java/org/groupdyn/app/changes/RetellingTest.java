package org.groupdyn.app.changes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.groupdyn.app.store.History.Label;
import org.groupdyn.app.store.History.Shift;
import org.groupdyn.spi.Change;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetellingTest {
    private static final Change ANY =
            new Change(Change.STEP, List.of(new Change.Part(0, List.of(), 0, 1)), Change.Dates.lasting(0, 1, 2), 1);

    private static final Shift TOLD = shift("north", "jam", 1, 100, 100);

    private static Shift shift(String source, String labels, int direction, long start, long end) {
        return new Shift(
                source,
                Arrays.stream(labels.split(" ", -1))
                        .filter(value -> !value.isEmpty())
                        .map(value -> new Label("column", value))
                        .toList(),
                direction,
                start,
                end,
                true);
    }

    private static Shifts.OfChange change(Shift... rows) {
        return new Shifts.OfChange(ANY, List.of(rows), List.of());
    }

    @ParameterizedTest
    @CsvSource({
        "north, jam,      1, 104, 104, true",
        "north, jam,      1,  92,  92, true",
        "north, jam,      1,  95, 118, true",
        "'',    jam,      1, 101, 101, true",
        "north, ann jam,  1, 100, 100, true",
        "north, jam,      1, 117, 117, false",
        "north, jam,     -1, 104, 104, false",
        "south, jam,      1, 100, 100, false",
        "north, tea,      1, 100, 100, false",
        "north, '',       1, 100, 100, false"
    })
    void aChangeStaysToldAsItsDateAndItsExtentMove(
            String source, String labels, int direction, long start, long end, boolean told) {
        Shifts.OfChange found = change(shift(source, labels, direction, start, end));

        assertThat(new Retelling(List.of(TOLD), List.of(found), 120).isTold(found))
                .isEqualTo(told);
    }

    @Test
    void aSecondStepIsNewWhileTheFirstIsStillThere() {
        Shifts.OfChange second = change(shift("north", "jam", 1, 106, 106));

        assertThat(new Retelling(List.of(TOLD), List.of(change(TOLD), second), 120).isTold(second))
                .isFalse();
    }

    @Test
    void aPartOfAToldChangeIsToldAndIsRememberedWhileOnlyTheWholeIsFound() {
        Shift part = shift("north", "ann jam", 1, 103, 103);

        assertThat(new Retelling(List.of(TOLD), List.of(change(TOLD), change(part)), 120).isTold(part))
                .isTrue();
        assertThat(new Retelling(List.of(TOLD, part), List.of(change(TOLD)), 120).lost())
                .containsExactly(part.notLeading());
    }

    @Test
    void anotherLabelIsTheSameChangeOnlyIfItTakesItsPlaceOrItsRows() {
        Shift tea = shift("north", "tea", -1, 101, 101);
        Shifts.OfChange both = change(tea, TOLD);

        assertThat(new Retelling(List.of(TOLD), List.of(change(tea)), 120).replacesTold(tea))
                .isTrue();
        assertThat(new Retelling(List.of(TOLD), List.of(change(TOLD), change(tea)), 120).replacesTold(tea))
                .isFalse();
        assertThat(new Retelling(List.of(TOLD), List.of(both), 120).isTold(both))
                .isTrue();
        assertThat(new Retelling(List.of(TOLD.notLeading()), List.of(both), 120).isTold(both))
                .isFalse();
    }

    @Test
    void aRowThatJoinsWithALaterDateIsNotYetToldAndALostChangeIsRemembered() {
        Shift lost = shift("south", "egg", 1, 50, 50);
        Shift withIt = shift("north", "tea", -1, 101, 101);
        Shifts.OfChange found = change(TOLD, withIt, shift("north", "pie", 1, 112, 112));
        Retelling retelling = new Retelling(List.of(TOLD, lost), List.of(found), 120);

        assertThat(retelling.toldWith(found)).containsExactly(TOLD, withIt);
        assertThat(retelling.lost()).containsExactly(lost.notLeading());
    }
}
