/** The jobs that commands and the library ask for, composed from plugins. */
@NullMarked
package org.groupdyn.app.run;

import org.jspecify.annotations.NullMarked;
