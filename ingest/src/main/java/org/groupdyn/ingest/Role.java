package org.groupdyn.ingest;

import org.groupdyn.settings.Key;

/** What a column is used for. */
enum Role {
    SOURCE(ReadKeys.SOURCE),
    TIME(ReadKeys.TIME),
    X(ReadKeys.X),
    Y(ReadKeys.Y),
    COUNT(ReadKeys.COUNT),
    MEMBERS(ReadKeys.MEMBERS);

    @SuppressWarnings("ImmutableEnumChecker") // A key never changes.
    final Key<String> key;

    Role(Key<String> key) {
        this.key = key;
    }
}
