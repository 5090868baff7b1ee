package org.groupdyn.spi;

import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;

/** Proposes where EM starts. */
public interface Initializer {
    /** The starts for one problem. Thread-safe. */
    @FunctionalInterface
    interface Starts {
        /** Start number {@code index}, from 0. It depends on the index and the seed alone. */
        Parameters start(int index);

        /** Whether the starts have settled which sources go together, so that the search must not regroup states. */
        default boolean settlesGroups() {
            return false;
        }
    }

    /** Does the work that all starts share. A start's groups may come in any order. */
    Starts prepare(Fitter fitter, Order order, long seed);
}
