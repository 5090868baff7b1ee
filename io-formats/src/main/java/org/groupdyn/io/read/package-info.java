/** Readers of CSV, JSON, xlsx and sparse tensor text. */
@NullMarked
package org.groupdyn.io.read;

import org.jspecify.annotations.NullMarked;
