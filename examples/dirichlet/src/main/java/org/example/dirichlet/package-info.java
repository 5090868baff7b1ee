/** A likelihood for over-dispersed counts. */
@NullMarked
package org.example.dirichlet;

import org.jspecify.annotations.NullMarked;
