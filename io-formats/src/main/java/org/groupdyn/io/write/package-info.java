/** The model in forms that other tools read. */
@NullMarked
package org.groupdyn.io.write;

import org.jspecify.annotations.NullMarked;
