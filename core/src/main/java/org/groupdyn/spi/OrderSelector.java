package org.groupdyn.spi;

import java.util.List;
import java.util.OptionalInt;
import org.groupdyn.model.Order;

/** Chooses the numbers of groups and states. */
public interface OrderSelector extends Capable {
    /** An order that was tried, and its score by the named measure. */
    record Trial(Order order, String measure, double score) {}

    /** The chosen order, and those tried on the way. */
    record Selection(Order order, List<Trial> trials) {}

    /** Selects an order; with {@code groups} present, one with that many groups. */
    Selection select(Fitter fitter, OptionalInt groups, long seed);
}
