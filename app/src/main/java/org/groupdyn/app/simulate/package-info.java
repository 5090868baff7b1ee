/** Generated data: for the demo, for {@code simulate} and for experiments. */
@NullMarked
package org.groupdyn.app.simulate;

import org.jspecify.annotations.NullMarked;
