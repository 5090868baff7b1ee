/** A contract suite for each kind of plugin, and a {@link org.groupdyn.testkit.Harness} for tests of your own. */
@NullMarked
package org.groupdyn.testkit;

import org.jspecify.annotations.NullMarked;
