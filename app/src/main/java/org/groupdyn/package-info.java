/** The library: start at {@link org.groupdyn.GroupDyn}. */
@NullMarked
package org.groupdyn;

import org.jspecify.annotations.NullMarked;
