/** The model's parameters, and what follows from them alone. */
@NullMarked
package org.groupdyn.model;

import org.jspecify.annotations.NullMarked;
