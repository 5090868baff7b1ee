/** Random draws: from a distribution, and of held-out events. */
@NullMarked
package org.groupdyn.sampling;

import org.jspecify.annotations.NullMarked;
