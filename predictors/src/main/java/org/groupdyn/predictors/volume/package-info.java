/** Says how many events each source has in a period. */
@NullMarked
package org.groupdyn.predictors.volume;

import org.jspecify.annotations.NullMarked;
