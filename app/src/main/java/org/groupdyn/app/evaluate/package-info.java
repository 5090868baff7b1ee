/** Scores the model beside plain baselines on held-out data. */
@NullMarked
package org.groupdyn.app.evaluate;

import org.jspecify.annotations.NullMarked;
