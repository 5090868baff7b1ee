/** Scores how unusual periods are. */
@NullMarked
package org.groupdyn.predictors.anomaly;

import org.jspecify.annotations.NullMarked;
