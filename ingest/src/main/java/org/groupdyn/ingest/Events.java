package org.groupdyn.ingest;

import org.groupdyn.data.Counts;

/**
 * What was read.
 *
 * @param counts with labels in their natural order
 * @param settings the columns, period and time format that were found
 */
public record Events(Counts counts, long rows, ReadSettings settings) {}
