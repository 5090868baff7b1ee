/** Reads one text as a date or a time, as people and programs write them. */
@NullMarked
package org.groupdyn.ingest.time;

import org.jspecify.annotations.NullMarked;
