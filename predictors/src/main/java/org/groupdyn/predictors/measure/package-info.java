/** Measures predictions and fits. */
@NullMarked
package org.groupdyn.predictors.measure;

import org.jspecify.annotations.NullMarked;
