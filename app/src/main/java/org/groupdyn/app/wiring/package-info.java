/** The composition root: the only package that knows the injector. */
@NullMarked
package org.groupdyn.app.wiring;

import org.jspecify.annotations.NullMarked;
