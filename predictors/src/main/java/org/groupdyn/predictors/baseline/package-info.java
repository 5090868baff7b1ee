/** The plain rules that a ranking has to beat. */
@NullMarked
package org.groupdyn.predictors.baseline;

import org.jspecify.annotations.NullMarked;
