/** Turns files and events in memory into counts. */
@NullMarked
package org.groupdyn.ingest;

import org.jspecify.annotations.NullMarked;
