/** Finds plugins, creates their algorithms and checks what they return. */
@NullMarked
package org.groupdyn.app.plugin;

import org.jspecify.annotations.NullMarked;
