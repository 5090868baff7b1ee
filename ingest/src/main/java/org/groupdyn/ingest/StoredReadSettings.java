package org.groupdyn.ingest;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.groupdyn.data.InputException;
import org.groupdyn.model.Model;

/** What a model, if there is one, remembers of how its data was read. */
final class StoredReadSettings {
    private static final String ONLY_SOURCE = "all";

    private StoredReadSettings() {}

    /** The model's settings under those given. Its time format is left out if the data can tell it. */
    static ReadSettings settings(Optional<Model> model, ReadSettings given) {
        if (given.has(ReadKeys.MEMBERS) && (given.has(ReadKeys.X) || given.has(ReadKeys.Y))) {
            throw new InputException("--members takes the place of --x and --y. Give one or the other.");
        }
        ReadSettings remembered = new ReadSettings(model.map(Model::settings).orElse(Map.of())).only(ReadKeys.DATA);
        boolean undetectable = remembered.get(ReadKeys.TIME_FORMAT).equals(Spelling.EXCEL.flag());
        return (undetectable ? remembered : remembered.without(List.of(ReadKeys.TIME_FORMAT))).overriddenBy(given);
    }

    /** The time format that settles doubts; empty if there is none. */
    static String timeFormat(Optional<Model> model) {
        return model.map(own -> own.settings().get(ReadKeys.TIME_FORMAT.name())).orElse("");
    }

    /** The name of the source of data without a source column. */
    static String onlySource(Optional<Model> model) {
        return model.map(own -> own.axes().sources())
                .filter(sources -> sources.size() == 1)
                .map(sources -> sources.get(0))
                .orElse(ONLY_SOURCE);
    }
}
