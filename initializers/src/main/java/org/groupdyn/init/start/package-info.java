/** Starts from random numbers, from the static model and from a free tensor decomposition. */
@NullMarked
package org.groupdyn.init.start;

import org.jspecify.annotations.NullMarked;
