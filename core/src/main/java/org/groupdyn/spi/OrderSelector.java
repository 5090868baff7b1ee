package org.groupdyn.spi;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Timeline;

/** Chooses the numbers of groups and states. */
public interface OrderSelector extends Capable {
    /** An order that was tried, and its score by the named measure. */
    record Trial(Order order, String measure, double score) {}

    /**
     * The chosen order, and those tried on the way.
     *
     * @param start if present, the model that was chosen: EM goes on from it, in place of a race of starts
     */
    record Selection(Order order, List<Trial> trials, Optional<Parameters> start) {
        /** An order of the paper's model. */
        public Selection(Order order, List<Trial> trials) {
            this(order, trials, Optional.empty());
        }
    }

    /** What is fixed beforehand. Whatever is empty is the selector's to choose. */
    record Request(
            Optional<Order> order,
            OptionalInt groups,
            Optional<Boolean> habits,
            Optional<Timeline> timeline,
            Optional<Cycle> calendar) {}

    /** Selects an order; with {@code groups} present, one with that many groups. */
    Selection select(Fitter fitter, OptionalInt groups, long seed);

    /**
     * Selects what a request leaves open. By default that is only the order: a selector that declares habits, a shared
     * timeline or a calendar overrides this, and returns such a model as the selection's start.
     */
    default Selection select(Fitter fitter, Request request, long seed) {
        return request.order()
                .map(order -> new Selection(order, List.of()))
                .orElseGet(() -> select(fitter, request.groups(), seed));
    }
}
