/** Recursions over independent Markov chains that are seen through joint emissions. */
@NullMarked
package org.groupdyn.estep.chain;

import org.jspecify.annotations.NullMarked;
