/** Fits on Spark. Library users start at {@link org.groupdyn.spark.SparkGroupDyn}. */
@NullMarked
package org.groupdyn.spark;

import org.jspecify.annotations.NullMarked;
