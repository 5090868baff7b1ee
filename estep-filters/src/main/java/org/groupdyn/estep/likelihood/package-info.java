/** The density of a slice in each joint state. */
@NullMarked
package org.groupdyn.estep.likelihood;

import org.jspecify.annotations.NullMarked;
