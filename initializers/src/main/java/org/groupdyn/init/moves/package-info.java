/** Edits to a model's states, and the search that tries them. */
@NullMarked
package org.groupdyn.init.moves;

import org.jspecify.annotations.NullMarked;
