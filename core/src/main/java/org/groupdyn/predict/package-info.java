/** Makes tables of a model on data: states, switches and forecasts. It also extends a model to new labels and sources. */
@NullMarked
package org.groupdyn.predict;

import org.jspecify.annotations.NullMarked;
