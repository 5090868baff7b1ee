/** What a plugin implements, and what it is handed. */
@NullMarked
package org.groupdyn.spi;

import org.jspecify.annotations.NullMarked;
