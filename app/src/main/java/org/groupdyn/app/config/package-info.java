/** Settings: their keys, their values, and the TOML file that holds them. */
@NullMarked
package org.groupdyn.app.config;

import org.jspecify.annotations.NullMarked;
