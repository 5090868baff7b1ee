/** The E-steps, and the engine that runs them on this machine's threads. */
@NullMarked
package org.groupdyn.estep;

import org.jspecify.annotations.NullMarked;
