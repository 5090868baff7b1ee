/** Ranks the labels that a given label will pair with, by a small network over features of the past. */
@NullMarked
package org.groupdyn.predictors.ranker;

import org.jspecify.annotations.NullMarked;
