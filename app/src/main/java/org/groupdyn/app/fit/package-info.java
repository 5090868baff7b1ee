/** A fit from its inputs to its folder of results, with checkpoints on the way. */
@NullMarked
package org.groupdyn.app.fit;

import org.jspecify.annotations.NullMarked;
