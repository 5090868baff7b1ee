/** The EM loop and the race of starts. Plugins reach it through a {@link org.groupdyn.spi.Fitter}. */
@NullMarked
package org.groupdyn.em;

import org.jspecify.annotations.NullMarked;
