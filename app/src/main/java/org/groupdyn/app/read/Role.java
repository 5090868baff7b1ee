package org.groupdyn.app.read;

import org.groupdyn.app.config.Key;
import org.groupdyn.app.config.Keys;

/** What a column is used for. */
enum Role {
    SOURCE(Keys.SOURCE),
    TIME(Keys.TIME),
    X(Keys.X),
    Y(Keys.Y),
    COUNT(Keys.COUNT),
    MEMBERS(Keys.MEMBERS);

    @SuppressWarnings("ImmutableEnumChecker") // A key never changes.
    final Key<String> key;

    Role(Key<String> key) {
        this.key = key;
    }
}
