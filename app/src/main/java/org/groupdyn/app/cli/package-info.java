/** The command line. */
@NullMarked
package org.groupdyn.app.cli;

import org.jspecify.annotations.NullMarked;
