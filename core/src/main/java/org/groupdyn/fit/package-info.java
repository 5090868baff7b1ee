/** The EM loop, and the search for its best optimum. */
@NullMarked
package org.groupdyn.fit;

import org.jspecify.annotations.NullMarked;
