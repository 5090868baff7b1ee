/** The kernel on the Vector API. */
@NullMarked
package org.groupdyn.vector;

import org.jspecify.annotations.NullMarked;
