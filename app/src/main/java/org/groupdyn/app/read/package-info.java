/** Turns files and events in memory into counts. */
@NullMarked
package org.groupdyn.app.read;

import org.jspecify.annotations.NullMarked;
