/** What every job has: its settings, plugins, inputs and messages, and the limits of the machine. */
@NullMarked
package org.groupdyn.app.session;

import org.jspecify.annotations.NullMarked;
