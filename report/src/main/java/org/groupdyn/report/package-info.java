/** Gathers what the report shows, and puts it in one page with its scripts and styles. */
@NullMarked
package org.groupdyn.report;

import org.jspecify.annotations.NullMarked;
