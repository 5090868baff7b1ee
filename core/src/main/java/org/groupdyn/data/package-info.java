/** Sparse event counts with their labels and time grid. */
@NullMarked
package org.groupdyn.data;

import org.jspecify.annotations.NullMarked;
