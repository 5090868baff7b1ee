package org.groupdyn.spi;

/** Hears what a run is doing. It may be called from any thread; by default it ignores everything. */
public interface Monitor {
    /** Ignores everything. */
    Monitor SILENT = new Monitor() {};

    /** Says how much of a task is done, from 0 to 1. */
    default void progress(String task, double share) {}

    /** Tells of a choice that was made for the user, in a plain sentence. */
    default void note(String message) {}

    /** Tells of a reason to doubt the result, and the mend. */
    default void warn(String message) {}
}
