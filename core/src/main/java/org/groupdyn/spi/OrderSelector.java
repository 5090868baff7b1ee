package org.groupdyn.spi;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.groupdyn.data.Counts;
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

    /**
     * What is fixed beforehand. Whatever is empty is the selector's to choose.
     *
     * @param totals if the fitter has only a sample, all the data with time folded into {@link #FOLDS} periods: the first
     *     has the first period with events and every fifth after it, and so on. They show what is steady
     */
    record Request(
            Optional<Order> order,
            OptionalInt groups,
            Optional<Boolean> habits,
            Optional<Timeline> timeline,
            Optional<Cycle> calendar,
            Optional<Counts> totals) {
        /** How many periods the totals have. */
        public static final int FOLDS = 5;

        /** A request about all the data. */
        public Request(
                Optional<Order> order,
                OptionalInt groups,
                Optional<Boolean> habits,
                Optional<Timeline> timeline,
                Optional<Cycle> calendar) {
            this(order, groups, habits, timeline, calendar, Optional.empty());
        }

        /** This request with other totals, or none. */
        public Request withTotals(Optional<Counts> others) {
            return new Request(order, groups, habits, timeline, calendar, others);
        }
    }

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
