/** Simulated data, and grids of fits that measure the algorithms. */
@NullMarked
package org.groupdyn.app.experiment;

import org.jspecify.annotations.NullMarked;
