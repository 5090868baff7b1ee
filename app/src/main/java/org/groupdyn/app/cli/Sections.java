package org.groupdyn.app.cli;

import java.util.List;
import java.util.stream.Stream;
import org.groupdyn.app.cli.Command.Section;
import org.groupdyn.app.config.Keys;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.settings.Key;

/** The groups of options that commands share. */
final class Sections {
    static final Section DATA =
            new Section("Data (columns named source, time, x, y and count need no option)", ReadKeys.DATA);
    static final Section REMEMBERED = new Section("Data (the model remembers these)", DATA.keys());
    static final Section ORDER = new Section("Model", join(Keys.SIZE, Keys.KIND));
    static final Section PLUGINS =
            new Section("Plugins ('groupdyn plugins' lists the ids)", join(Keys.ALGORITHMS, Keys.USES));
    static final Section CHANGES = new Section("Changes", join(Keys.FINDING, Keys.LISTING));
    static final Section WATCHED = new Section(CHANGES.heading(), join(CHANGES.keys(), List.of(Keys.HISTORY_CELLS)));
    static final Section RUN = new Section("Run", Keys.RUN);
    static final Section FOLDER = new Section("Output", Keys.OUTPUT);
    static final Section FILE = new Section("Output", List.of(Invocation.OUT_FILE, Keys.FORCE));
    static final Section GENERAL =
            new Section("General", join(List.of(Invocation.CONFIG, Invocation.SET, Invocation.QUIET), Keys.MACHINE));
    static final Section LIMITS = new Section("Limits", Keys.LIMITS);

    private Sections() {}

    static Section own(Key<?>... keys) {
        return new Section("Options", List.of(keys));
    }

    static List<Key<?>> join(List<? extends Key<?>> first, List<? extends Key<?>> second) {
        return Stream.<Key<?>>concat(first.stream(), second.stream()).toList();
    }
}
