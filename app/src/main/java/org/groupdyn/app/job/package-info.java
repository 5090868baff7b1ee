/** What every job shares: its inputs, its messages and its limits. */
@NullMarked
package org.groupdyn.app.job;

import org.jspecify.annotations.NullMarked;
