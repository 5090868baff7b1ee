package org.groupdyn.spi;

import java.util.Optional;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;

/** Proposes where EM starts. */
public interface Initializer extends Capable {
    /** The starts for one problem. Thread-safe. */
    @FunctionalInterface
    interface Starts {
        /** Start number {@code index}, from 0. It depends on the index and the seed alone. */
        Parameters start(int index);

        /**
         * Present if the starts have settled which sources go together: pseudo-events by source and group, as {@link
         * Prior#hold}. All starts then number their groups alike, and the search does not regroup states.
         */
        default Optional<Matrix> hold() {
            return Optional.empty();
        }
    }

    /** Does the work that all starts share. A start's groups may come in any order. */
    Starts prepare(Fitter fitter, Order order, long seed);
}
