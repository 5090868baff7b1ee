/** What a fit finds, as typed tables and in words. Groups and states count from 1 here. */
@NullMarked
package org.groupdyn.result;

import org.jspecify.annotations.NullMarked;
