package org.groupdyn.spi;

import org.groupdyn.data.Axes;
import org.groupdyn.data.InputException;

/** Parameters with exact zeros give a source's events probability 0. */
public final class ImpossibleDataException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int source;
    private final long period;

    /** For the first period that no path of states can reach. */
    public ImpossibleDataException(int source, long period) {
        super("source " + source + " has probability 0 in period " + period);
        this.source = source;
        this.period = period;
    }

    /** The same for a source that was worked on under another number. */
    public ImpossibleDataException ofSource(int other) {
        return new ImpossibleDataException(other, period);
    }

    /** The same in the user's words. */
    public InputException explain(Axes axes) {
        return new InputException(
                "The model gives probability 0 to the events of '"
                        + axes.sources().get(source) + "' in period "
                        + axes.time().label(period)
                        + ": no path of states can make them. Replace its zeros by small numbers, or fit with smoothing.",
                this);
    }
}
