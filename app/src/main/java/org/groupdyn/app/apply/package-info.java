/** Applies a fitted model to data: scores, states, forecasts and predictions. */
@NullMarked
package org.groupdyn.app.apply;

import org.jspecify.annotations.NullMarked;
