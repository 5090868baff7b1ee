package org.groupdyn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.model.Order;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.OrderSelector;
import org.junit.jupiter.api.Test;

/** The contract of an {@link OrderSelector}. */
public abstract class OrderSelectorContract extends PluginContract<OrderSelector> {
    /** For subclasses. */
    protected OrderSelectorContract() {}

    private Order select(Counts counts, OptionalInt groups) {
        return algorithm().select(harness().fitter(counts, 1), groups, 3).order();
    }

    @Test
    public void keepsAGivenNumberOfGroupsAndRepeats() {
        Counts counts = Harness.planted(Order.of(2, 2), 4, 20, 200, 1).counts();
        for (int groups = 1; groups <= 3; groups++) {
            assertEquals(groups, select(counts, OptionalInt.of(groups)).groups());
        }
        assertEquals(select(counts, OptionalInt.empty()), select(counts, OptionalInt.empty()));
    }

    @Test
    public void findsNoStatesWithoutTime() {
        Order order =
                select(Harness.planted(Order.of(2, 2), 6, 5, 200, 2).counts().pooled(), OptionalInt.empty());
        assertEquals(order.groups(), order.components());
    }

    @Test
    public void findsOneStateWhereAllPeriodsAreTheSame() {
        for (Counts counts : Cases.degenerate()) {
            assertEquals(2, select(counts, OptionalInt.of(2)).groups());
        }
        CellTable cells = new CellTable();
        IntStream.range(0, 12).forEach(cell -> cells.add(cell / 4, cell % 4, 20.0 * (1 + cell % 4)));
        Counts flat = new Counts(
                Simulation.axes(1, 3, 4),
                List.of(new Series(
                        0, LongStream.range(0, 30).mapToObj(cells::toSlice).toList())));
        assertEquals(Order.of(1), select(flat, OptionalInt.empty()));
    }
}
