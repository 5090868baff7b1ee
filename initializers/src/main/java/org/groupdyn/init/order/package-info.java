/** Chooses the numbers of groups and states by fitting candidates. */
@NullMarked
package org.groupdyn.init.order;

import org.jspecify.annotations.NullMarked;
