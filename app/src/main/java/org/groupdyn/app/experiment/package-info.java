/** Runs grids of fits, and measures and plots them. */
@NullMarked
package org.groupdyn.app.experiment;

import org.jspecify.annotations.NullMarked;
