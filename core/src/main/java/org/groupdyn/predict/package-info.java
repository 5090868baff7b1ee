/** Puts a model to use: decoding, prediction, forecasts and anomalies. */
@NullMarked
package org.groupdyn.predict;

import org.jspecify.annotations.NullMarked;
