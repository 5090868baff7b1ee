package org.groupdyn.app.cli;

import org.groupdyn.spi.Monitor;

/** What a command writes to standard error. */
interface ErrorOutput extends Monitor {
    /** Says why the command failed. */
    void error(String message);

    /** Takes away any progress bar. */
    default void clear() {}
}
