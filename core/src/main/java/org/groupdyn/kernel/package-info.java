/** The hot loops, behind one interface with a scalar and a vector implementation. */
@NullMarked
package org.groupdyn.kernel;

import org.jspecify.annotations.NullMarked;
