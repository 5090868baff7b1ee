/** Events drawn from a known model, for experiments and tests. */
@NullMarked
package org.groupdyn.simulation;

import org.jspecify.annotations.NullMarked;
