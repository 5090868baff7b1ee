/** Aids for initializers and order selectors: a free decomposition, and scores on held-out events. */
@NullMarked
package org.groupdyn.fit;

import org.jspecify.annotations.NullMarked;
