/** The files that a fit leaves: their formats, and writing them safely. */
@NullMarked
package org.groupdyn.app.store;

import org.jspecify.annotations.NullMarked;
