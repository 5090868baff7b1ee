/** Reads Parquet through an embedded DuckDB. */
@NullMarked
package org.groupdyn.parquet;

import org.jspecify.annotations.NullMarked;
