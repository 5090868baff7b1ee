/** Named settings, and the messages for a wrong name or an unusable file. Shared by reading and the application. */
@NullMarked
package org.groupdyn.settings;

import org.jspecify.annotations.NullMarked;
