/** Predicts pairs by mixing the model with past frequencies. */
@NullMarked
package org.groupdyn.predictors.mixture;

import org.jspecify.annotations.NullMarked;
