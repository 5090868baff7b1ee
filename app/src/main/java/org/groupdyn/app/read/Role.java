package org.groupdyn.app.read;

import org.groupdyn.app.config.Keys;
import org.groupdyn.settings.Key;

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
