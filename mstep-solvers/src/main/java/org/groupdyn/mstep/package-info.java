/** The M-steps. */
@NullMarked
package org.groupdyn.mstep;

import org.jspecify.annotations.NullMarked;
