/** JMH benchmarks. See docs/performance.md for how to run them. */
@NullMarked
package org.groupdyn.benchmarks;

import org.jspecify.annotations.NullMarked;
